import { firstDifference } from '../../../bytes.ts';
import { UserError } from '../../../errors.ts';
import { hex } from '../../../hex.ts';
import type { Segment } from '../../../images/image.ts';
import { whileHalted } from '../../../registers/halting.ts';
import { ConnectionLostError, type Target, unlessRefused } from '../../../target/target.ts';
import { describeSize } from '../../ranges.ts';
import { MAX_FLASH_BYTES, usableBytes } from './flash-chips.ts';
import { FLASH_START, HEADER_SECTORS, parseProductHeader } from './headers.ts';
import { installLoader, rewriteSectorByLoader } from './loader.ts';
import { rewriteSector, wakeFlash } from './nor.ts';
import { Oqspi } from './oqspi.ts';

const HEADER_BYTES = 256;
const SMALLEST_FLASH_BYTES = 64 << 10;

/**
 * The flash chip behind the OQSPI controller. Firmware runs from it, so looking at it must not change the controller's
 * mode. Only where that cannot be avoided is the core halted, for a moment, and everything put back.
 */
export class ExternalFlash {
  private readonly target: Target;
  private readonly bus: Oqspi;
  private jedecId: number | undefined;
  /** The controller is known to read this flash rightly while it is in auto mode. */
  private trusted = false;
  private hasLoader = false;

  constructor(target: Target) {
    this.target = target;
    this.bus = new Oqspi(target);
  }

  async findSize(): Promise<number> {
    const header = (await this.bus.showsFlash()) ? await this.findProductHeader() : undefined;
    this.trusted = header !== undefined;
    return header ? this.sizeByRepeats(header) : sizeOf(await this.id());
  }

  async id(): Promise<number> {
    return this.jedecId ?? this.borrowed(async (id) => id);
  }

  async read(address: number, length: number): Promise<Uint8Array> {
    if (this.trusted && (await this.bus.showsFlash())) return this.target.readMemory(address, length);
    return this.borrowed(() => this.target.readMemory(address, length));
  }

  /** Takes the controller for good. The core must be halted. */
  async prepare(): Promise<void> {
    // First, since a trial that fails may let the firmware run and set the controller up its own way.
    this.hasLoader = await installLoader(this.target);
    await this.bus.takeOver();
    await this.wake();
    this.trusted = true;
  }

  /** A sector that already holds its bytes is left alone: that is quicker, and spares the flash. */
  async program({ address, data }: Segment): Promise<void> {
    const size = sizeOf(await this.id());
    if (address - FLASH_START >= size) {
      throw new UserError(`The flash chip has only ${describeSize(size)}.`, 'Check the address, and the image.');
    }
    if (firstDifference(data, await this.target.readMemory(address, data.length)) < 0) return;
    if (this.hasLoader) return rewriteSectorByLoader(this.target, address - FLASH_START, data);
    await this.bus.enterManualMode();
    await rewriteSector(this.bus, address - FLASH_START, data);
    await this.bus.enterAutoMode();
  }

  private async wake(): Promise<number> {
    this.jedecId = await wakeFlash(this.bus);
    await this.bus.enterAutoMode();
    return this.jedecId;
  }

  private async borrowed<Result>(work: (jedecId: number) => Promise<Result>): Promise<Result> {
    try {
      return await whileHalted(this.target, async () => {
        const restore = await this.bus.takeOver();
        return this.wake().then(work).finally(restore);
      });
    } catch (error) {
      if (!(error instanceof ConnectionLostError)) throw error;
      throw new ConnectionLostError(`${error.message} The core may be halted until the board is reset.`);
    }
  }

  private async findProductHeader(): Promise<Segment | undefined> {
    for (const address of HEADER_SECTORS.map((offset) => FLASH_START + offset)) {
      const data = await this.target.readMemory(address, HEADER_BYTES).catch(unlessRefused);
      if (data && parseProductHeader(data)) return { address, data };
    }
    return undefined;
  }

  /** A flash ignores the address bits that it has no use for, so its header shows again just past its end. */
  private async sizeByRepeats({ address, data }: Segment): Promise<number> {
    let size = MAX_FLASH_BYTES;
    while (size > SMALLEST_FLASH_BYTES) {
      const there = await this.target.readMemory(address + size / 2, data.length).catch(unlessRefused);
      if (!there || firstDifference(data, there) >= 0) break;
      size /= 2;
    }
    return size;
  }
}

function sizeOf(jedecId: number): number {
  const size = usableBytes(jedecId);
  if (size !== undefined) return size;
  throw new UserError(
    `The size of the flash chip with the id ${hex(jedecId, 6)} is not known.`,
    "Program it with the chip maker's own tool.",
  );
}
