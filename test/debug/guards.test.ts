import { expect, test } from 'vitest';
import { checkMonitorCommand, type Guard, guardsOf, refusalAt } from '../../core/debug/guards.ts';
import { NO_LAYOUT } from '../../core/flash/layout.ts';
import { readValue, type Target } from '../../core/target/target.ts';
import { openChipLibrary } from '../../main/chips/library.ts';
import { runningSimulator } from '../support/bench.ts';
import { needTools } from '../support/outside.ts';
import { da1470xFirmware } from '../support/simulated-chip.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';
import { windowOn } from './support.ts';

const OTP_WORD = 0x3007000c;
const NEVER = 'programs one-time memory, which Pinwright never writes';

test("GDB cannot write a DA1470x's OTP controller, even for a project that names no chip", async (context) => {
  needTools(context, 'gdb-multiarch');
  const simulator = await runningSimulator({ part: 'DA14706' });
  const folder = temporaryFolder({ 'word.bin': 'word' });
  const { call, choose, printed, bench, values } = await windowOn(folder);
  await call('bench.chooseProbe', { spec: `gdb:127.0.0.1:${simulator.gdbPort}` });
  await choose('image', da1470xFirmware);
  await call('debug.start', { mode: 'attach' });
  const typed = async (command: string) => {
    printed.debug = '';
    await call('debug.console', { command });
    return printed.debug;
  };
  for (const before of ['echo', 'mem auto', 'delete mem', 'disable mem']) {
    await typed(before);
    expect(await typed(`set var *(int *)${OTP_WORD} = 1`), before).toContain(`0x3007000c ${NEVER}`);
  }
  expect(await typed('set {int}0x1007000c = 1')).toContain(NEVER);
  expect(await typed(`restore ${folder}/word.bin binary ${OTP_WORD}`)).toMatch(/failed/);
  expect(await typed('load')).toContain('Nothing was written');
  await expect(call('debug.assign', { expression: `*(int *)${OTP_WORD}`, value: '1' })).rejects.toThrow(NEVER);
  await expect(call('debug.writeMemory', { address: OTP_WORD, bytes: [1] })).rejects.toThrow(NEVER);
  await expect(call('debug.console', { command: 'monitor mww 0x3007000C 1' })).rejects.toThrow(NEVER);
  await values([`*(int *)${OTP_WORD} = 1`]);
  expect(await readValue(bench.target() as Target, OTP_WORD)).toBe(0);

  await typed('set var *(int *)0x20000100 = 7');
  expect(await values(['*(int *)0x20000100', `*(int *)${OTP_WORD}`])).toEqual(['7', '0']);
});

test('every register that programs OTP is guarded, and so is a boot partition that is in use', async () => {
  const library = openChipLibrary();
  const boot = { name: 'boot', start: 0x38003000, size: 0x1000, isBootloader: true };
  const layout = { ...NO_LAYOUT, partitions: [boot, { ...boot, start: 0x38010000, vacant: true }] };
  const guards = await guardsOf({} as Target, { part: library.find('DA14708'), known: [], layout });
  const messageAt = (start: number) => refusalAt(guards, { start, size: 4 })?.message;
  const registers = library.registers('DA14708')?.peripherals.flatMap((peripheral) => peripheral.registers) ?? [];
  const messages = registers.filter(({ programsOtp }) => programsOtp).map(({ address }) => messageAt(address));
  expect(messages).toEqual(Array(5).fill(expect.stringContaining(NEVER)));
  expect([messageAt(0x38002ffe), messageAt(0x38010000)]).toEqual([
    "0x38003000 is in the bootloader's partition.",
    undefined,
  ]);
});

test.for([
  ['monitor flash write_image erase app.hex', true],
  ['monitor program app.elf verify', true],
  ['monitor nrf5 mass_erase', true],
  ['monitor flash erase_sector 0 0 last', true],
  ['mon loadbin app.bin 0', true],
  ['monitor w4 3007000c 1', true],
  ['monitor mww 805765132 1', true],
  ['monitor flash banks', false],
  ['monitor flash erase_check 0', false],
  ['monitor flash breakpoints = 1', false],
  ['monitor reset halt', false],
  ['monitor mww 0x20000000 1', false],
  ['print program', false],
] as const)('"%s" is refused: %s', ([line, isRefused]) => {
  const guards: Guard[] = [{ kind: 'otp', start: 0x30070000, size: 0x100 }];
  const check = expect(() => checkMonitorCommand(guards, line));
  isRefused ? check.toThrow() : check.not.toThrow();
});
