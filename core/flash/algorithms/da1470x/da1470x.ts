import { identifyParts } from '../../../registers/identify.ts';
import { readValue, type Target, writeValue } from '../../../target/target.ts';
import type { FlashAlgorithm } from '../../algorithm.ts';
import type { ChipReport, FlashWriter } from '../../device.ts';
import { ExternalFlash } from './external-flash.ts';
import { settingsOfChipWithId } from './flash-chips.ts';
import { FLASH_START, type FlashSettings, SECTOR_BYTES } from './headers.ts';
import { withBootHeaders } from './lay-out.ts';

const FAMILY = 'DA1470x';
const CHIP_REVISION = 0x50040014;
const SECURE_BOOT = 0x500000cc;
const SYS_CTRL = 0x50000024;
/** The debugger stays on, and the ROM is at address 0. */
const BOOT_FROM_ROM = 0x80;

export const da1470x: FlashAlgorithm = {
  family: FAMILY,
  // A tool's own driver would write no headers.
  insistsOnWriter: true,
  otpAccess: [0x10070000, 0x30070000].map((start) => ({ start, size: 0x20000 })),

  async inspect(target, parts): Promise<ChipReport | undefined> {
    const [part] = await identifyParts(target, parts);
    if (!part) return undefined;
    const facts = [
      { name: 'Revision', value: String.fromCharCode((await readValue(target, CHIP_REVISION)) & 0xff) },
      { name: 'Secure boot', value: (await hasSecureBoot(target)) ? 'on' : 'off' },
    ];
    // No register tells the four parts apart.
    return { name: FAMILY, part, serial: undefined, locked: false, protections: [], facts };
  },

  async writer(target): Promise<FlashWriter> {
    const flash = new ExternalFlash(target);
    const read = flash.read.bind(flash);
    const settings = async (): Promise<FlashSettings | undefined> => settingsOfChipWithId(await flash.id());
    return {
      ...withBootHeaders({ read, settings, secureBoot: await hasSecureBoot(target) }),
      regions: [{ start: FLASH_START, size: await flash.findSize(), eraseSize: SECTOR_BYTES }],
      chunkSize: SECTOR_BYTES,
      readSize: 16 * SECTOR_BYTES,
      read,
      prepare: () => flash.prepare(),
      program: (sector) => flash.program(sector),
      // A probe's reset is often a software reset, which would skip the boot ROM and so the new headers.
      beforeStart: () => writeValue(target, SYS_CTRL, BOOT_FROM_ROM),
    };
  },
};

async function hasSecureBoot(target: Target): Promise<boolean> {
  return ((await readValue(target, SECURE_BOOT)) & 1) !== 0;
}
