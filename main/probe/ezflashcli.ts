import { UserError } from '../../core/errors.ts';
import { MAX_FLASH_BYTES, settingsOfChipNamed } from '../../core/flash/algorithms/da1470x/flash-chips.ts';
import { FLASH_START, type FlashSettings, SECTOR_BYTES } from '../../core/flash/algorithms/da1470x/headers.ts';
import { withBootHeaders } from '../../core/flash/algorithms/da1470x/lay-out.ts';
import { type FlashDevice, UNKNOWN_CHIP } from '../../core/flash/device.ts';
import { hex } from '../../core/hex.ts';
import { requireTool } from '../tools/find.ts';
import { toolFailure } from '../tools/process.ts';
import type { Probe, ProbeContext } from './probe.ts';
import { FileTool } from './tool-files.ts';

const CHUNK_BYTES = 256 << 10;

const RESETS = { name: 'Firmware', value: 'restarted, as ezFlashCLI does whenever it reads' };
const NO_HEADERS = { name: 'Boot headers', value: 'not added: the image must hold any that the flash lacks' };

/** Uses only `probe`, `read_flash_bin`, `write_flash` and `go`: nothing that touches OTP or erases the whole flash. */
export function openEzFlashCli({ settings, serial, onOutput }: ProbeContext): Probe {
  const tool = new FileTool('ezFlashCLI', requireTool('ezflashcli', settings), onOutput);
  const jlink = serial ? [`--jlink=${serial}`] : [];
  return {
    kind: 'ezflashcli',
    label: 'ezFlashCLI',
    target: undefined,
    gdb: undefined,
    close: () => tool.close(),
    async openDevice([declared]): Promise<FlashDevice> {
      const output = await tool.run('find the chip', [...jlink, 'probe']);
      const name = /Smartbond chip: (.+)/.exec(output)?.[1]?.trim();
      const flashChip = /Device Id: (.+)/.exec(output)?.[1]?.trim();
      if (!name || !flashChip) throw toolFailure('ezFlashCLI found no flash', output);
      if (flashChip === 'Not Found') {
        throw new UserError(
          `ezFlashCLI found a ${name}, but no flash chip that it knows.`,
          'Check that the flash is fitted and powered. On a DA1470x, any debug probe can write other flash chips.',
        );
      }
      const hasHeaders = /DA1470/i.test(name);
      const flash = declared ?? { start: hasHeaders ? FLASH_START : 0, size: MAX_FLASH_BYTES };
      // The tool counts from the start of the flash, wherever the chip maps it.
      const offset = (address: number): string => hex(address - flash.start);
      const read = (address: number, length: number): Promise<Uint8Array> =>
        tool.read(length, (file) => [...jlink, 'read_flash_bin', offset(address), hex(length), file]);
      const headers = {
        read,
        settings: async (): Promise<FlashSettings | undefined> => settingsOfChipNamed(flashChip),
        secureBoot: false,
      };
      return {
        ...(hasHeaders && withBootHeaders(headers)),
        chip: {
          ...UNKNOWN_CHIP,
          name,
          serial,
          facts: [{ name: 'Flash', value: flashChip }, RESETS, ...(hasHeaders ? [] : [NO_HEADERS])],
        },
        regions: [{ ...flash, eraseSize: SECTOR_BYTES }],
        chunkSize: CHUNK_BYTES,
        read,
        program: ({ address, data }) => tool.write(data, (file) => [...jlink, 'write_flash', offset(address), file]),
        begin: async () => {},
        finish: async () => void (await tool.run('start the firmware', [...jlink, 'go'])),
      };
    },
  };
}
