import type { RegisterMap } from '../chips/register-map.ts';
import { hex } from '../hex.ts';
import type { OnProgress } from '../progress.ts';
import { registerText } from '../registers/bits.ts';
import { whileHalted } from '../registers/halting.ts';
import { RegisterReader } from '../registers/reader.ts';
import { sparingRefusals } from '../registers/refusals.ts';
import { type Target, type TargetMemory, unlessRefused } from '../target/target.ts';
import { builtInParts, compareRegisters, type KnownChips, registersFor, type Scope } from './compare.ts';
import { comparePart } from './compare-part.ts';
import type { Expectation, FlashBlock } from './expectation.ts';
import { familyOf } from './families/index.ts';
import type { ChipFamily } from './family.ts';
import { Findings } from './findings.ts';
import { flashBlock } from './image.ts';
import { type ChipReading, READING_VERSION } from './reading.ts';
import type { Difference } from './report.ts';
import { Values } from './values.ts';

export interface ReadOptions {
  /** The user allows a short halt, to read what lies behind an index. Without it nothing is written. */
  halt?: boolean;
  scope?: Scope;
  /** Follows the reading of the firmware, which is the long part. */
  onProgress?: OnProgress;
}

/** From here on, a read may reach a peripheral, or a memory whose controller is off. */
const END_OF_OWN_MEMORY = 0x40000000;

/** Reads what questions need, through the safe reader, until they need no more. */
export class ChipReader {
  readonly reading: ChipReading;
  private readonly memory: TargetMemory;
  private readonly map: RegisterMap;

  constructor(target: Target, map: RegisterMap) {
    this.memory = sparingRefusals(target);
    this.map = map;
    const about = { takenAt: new Date().toISOString(), simulated: target.simulated };
    this.reading = { formatVersion: READING_VERSION, ...about, registers: [], windows: null, flash: [] };
  }

  /** Given a family, it also reads behind indexes, for which the core must be halted. */
  async answer<Result>(question: (values: Values, findings: Findings) => Result, halted?: ChipFamily): Promise<Result> {
    for (;;) {
      const values = new Values(this.map, this.reading);
      const result = question(values, new Findings(this.map));
      if (values.lacking.size > 0) await this.readRegisters(values);
      else if (halted && values.lackingWindows.size > 0) await this.readWindows(values, halted);
      else return result;
    }
  }

  private async readRegisters({ lacking }: Values): Promise<void> {
    // A mode is read through any one layout's register, and questions go on only in the right one.
    const wanted = [...lacking.values()].map((register) => ({
      ...register,
      id: hex(register.address),
      layout: undefined,
    }));
    const readings = await new RegisterReader(this.memory, this.map).poll(wanted);
    for (const register of lacking.values()) {
      const reading = readings.get(hex(register.address)) ?? { state: 'failed', reason: 'The probe gave no value.' };
      const place = { id: register.id, address: hex(register.address, 8), bits: register.bits };
      this.reading.registers.push({
        ...place,
        ...(typeof reading === 'number' ? { value: registerText(register, reading) } : reading),
      });
    }
  }

  private async readWindows({ lackingWindows }: Values, family: ChipFamily): Promise<void> {
    this.reading.windows ??= {};
    for (const key of lackingWindows) {
      const [, id = '', index] = /^(.*)\[(\d+)\]$/.exec(key) ?? [];
      const register = this.map.register(id);
      const reading = register && (await family.readWindow?.(this.memory, this.map, register, Number(index)));
      this.reading.windows[key] = typeof reading === 'number' ? reading : (reading?.reason ?? `${id} cannot be read.`);
    }
  }
}

/** Reads all that a comparison needs, and no more. After a wrong id it reads nothing but other ids. */
export async function readChip(
  target: Target,
  expectation: Expectation,
  chips: KnownChips,
  { halt = false, scope = 'all', onProgress }: ReadOptions = {},
): Promise<ChipReading> {
  const reader = new ChipReader(target, registersFor(expectation, chips));
  if (await wrongPart(reader, expectation.part, chips)) return reader.reading;
  const family = familyOf(expectation);
  const question = (values: Values, findings: Findings): unknown =>
    compareRegisters(expectation, values, findings, scope);
  await reader.answer(question);
  if (scope === 'all') reader.reading.flash = await readFlash(target, reader, expectation, family, onProgress);
  if (halt && family?.readWindow) await whileHalted(target, () => reader.answer(question, family));
  return reader.reading;
}

/** The difference, where the chip is known not to be the part. */
export function wrongPart(
  reader: ChipReader,
  part: Expectation['part'],
  chips: KnownChips,
): Promise<Difference | undefined> {
  return reader.answer((values, findings) => {
    comparePart(part, builtInParts(chips), values, findings);
    return findings.differences[0];
  });
}

async function readFlash(
  memory: TargetMemory,
  reader: ChipReader,
  { image }: Expectation,
  family: ChipFamily | undefined,
  onProgress: OnProgress | undefined,
): Promise<FlashBlock[]> {
  const readable = await reader.answer((values) =>
    (image?.blocks ?? []).filter(
      ({ address, size }) =>
        values.ask(() => family?.opensMemory?.(address, values) || address + size <= END_OF_OWN_MEMORY).value,
    ),
  );
  const blocks: FlashBlock[] = [];
  for (const [index, { address, size }] of readable.entries()) {
    onProgress?.(index / readable.length);
    const bytes = await memory.readMemory(address, size).catch(unlessRefused);
    if (bytes) blocks.push(flashBlock(address, bytes));
  }
  return blocks;
}
