import type { Part } from '../chips/chip.ts';
import { UserError } from '../errors.ts';
import type { BoardLayout } from '../flash/layout.ts';
import { mergeRanges, type Range, rangeEnd, subtractRanges, touches } from '../flash/ranges.ts';
import { algorithmFor, type KnownPart } from '../flash/target-device.ts';
import { hex } from '../hex.ts';
import type { ElfSection } from '../images/elf.ts';
import { identifyParts } from '../registers/identify.ts';
import type { TargetMemory } from '../target/target.ts';
import { type Gdb, GdbError } from './gdb.ts';

/** Memory that a debugger's plain writes must not reach. */
export interface Guard extends Range {
  kind: 'otp' | 'bootloader' | 'flash' | 'code';
}

/** What the project says of the chip, and the parts that Pinwright knows. */
export interface Surroundings {
  part: (Part & { family: string }) | undefined;
  known: readonly KnownPart[];
  layout: BoardLayout;
}

const REFUSALS: Record<Guard['kind'], [what: string, remedy: string]> = {
  otp: ['programs one-time memory, which Pinwright never writes', "To program OTP, use the chip maker's own tool."],
  bootloader: ["is in the bootloader's partition", 'Use Flash, which shows a plan first.'],
  flash: ['is in flash, which a plain write would not change, or would damage', 'Use Flash, which shows a plan first.'],
  code: ["holds the firmware's code", 'To change it, build again and use Flash.'],
};
/** Where a Cortex-M's memory map has its RAM begin. */
const END_OF_CODE_REGION = 0x2000_0000;

const BYPASS = 'would write the flash with no plan, no guard for a bootloader and no verifying';
/** In place of GDB's own, so that an abbreviation or a sourced script meets it too. */
export const FLASH_COMMANDS_SCRIPT = ['load', 'flash-erase']
  .map(
    (name) =>
      `define ${name}\necho Nothing was written: "${name}" ${BYPASS}. Use Flash. For an image in RAM, use "restore FILE".\\n\nend\n`,
  )
  .join('');

/** OpenOCD's, pyOCD's and J-Link's commands that erase or program. */
const SERVER_FLASHING = /\b(?:flash +(?:write|fill|erase(?!_check))\w*|program|load\w*|\w*[_-]?erase|unlock)(?![\w.])/i;

/** The most binding first. A project that names no part may still be on a chip with OTP, so the chip is asked. */
export async function guardsOf(memory: TargetMemory, { part, known, layout }: Surroundings): Promise<Guard[]> {
  const withOtp = known.filter(({ family }) => algorithmFor(family)?.otpAccess);
  const [found] = part
    ? []
    : await identifyParts(
        memory,
        withOtp.map((entry) => entry.part),
      );
  const family = part?.family ?? withOtp.find((entry) => entry.part === found)?.family;
  const regions = (...kinds: string[]): Range[] =>
    (part ?? found)?.memory.filter(({ kind }) => kinds.includes(kind)) ?? [];
  const as = (kind: Guard['kind'], ranges: readonly Range[]): Guard[] =>
    ranges.map(({ start, size }) => ({ kind, start, size }));
  return [
    ...as('otp', [...(algorithmFor(family)?.otpAccess ?? []), ...regions('otp')]),
    ...as(
      'bootloader',
      layout.partitions.filter(({ isBootloader, vacant }) => isBootloader && !vacant),
    ),
    ...as('flash', [...regions('flash', 'config'), ...(layout.flash ? [layout.flash] : [])]),
  ];
}

/** The code that runs from flash, also through an alias. Told that it is read-only, GDB uses the core's breakpoints. */
export function codeGuards(sections: readonly ElfSection[], guards: readonly Guard[]): Guard[] {
  const flash = guards.filter(({ kind }) => kind === 'flash');
  return sections
    .filter(({ allocated, executable, writable, size }) => allocated && executable && !writable && size > 0)
    .map(({ address, size }) => ({ kind: 'code' as const, start: address, size }))
    .filter((code) => rangeEnd(code) <= END_OF_CODE_REGION || touches(flash, code));
}

export function refusalAt(guards: readonly Guard[], range: Range): UserError | undefined {
  const guard = guards.find((one) => touches([one], range));
  if (!guard) return undefined;
  const [what, remedy] = REFUSALS[guard.kind];
  return new UserError(`${hex(Math.max(range.start, guard.start), 8)} ${what}.`, remedy);
}

/** GDB says only that it cannot access an address. */
export function refusalBehind(guards: readonly Guard[], error: unknown): UserError | undefined {
  const address = error instanceof GdbError && /^Cannot access memory at address (0x\w+)/.exec(error.detail)?.[1];
  return address ? refusalAt(bindingInGdb(guards), { start: Number(address), size: 1 }) : undefined;
}

/** A `monitor` command goes past GDB's regions, so it is judged by its words. */
export function checkMonitorCommand(guards: readonly Guard[], line: string): void {
  const command = /^mon\w*\s+(.*)/.exec(line)?.[1];
  if (command === undefined) return;
  if (SERVER_FLASHING.test(command))
    throw new UserError(`That command ${BYPASS}.`, "Use Flash or Erase Chip, or run the probe's tool yourself.");
  const otp = guards.filter(({ kind }) => kind === 'otp');
  for (const word of command.match(/\b(?:0x)?[\da-f]+\b/gi) ?? []) {
    // J-Link takes a bare number for hexadecimal.
    for (const start of [Number(word), Number(`0x${word}`)].filter(Number.isFinite)) {
      const refusal = refusalAt(otp, { start, size: 1 });
      if (refusal) throw refusal;
    }
  }
}

/** Makes GDB refuse writes to all but plain flash. What it already refuses is left alone, so this can be repeated. */
export async function makeReadOnly(gdb: Gdb, guards: readonly Guard[]): Promise<void> {
  const wanted = bindingInGdb(guards);
  if (wanted.length === 0) return;
  const rows = (await gdb.printed('info mem')).matchAll(/^(\d+)\s+([yn])\s+(0x\w+)\s+(0x\w+)\s+(\w+)/gm);
  const refused: Range[] = [];
  for (const [, number, enabled, low, high, mode] of rows) {
    const region = { start: Number(low), size: Number(high) - Number(low) };
    if (enabled === 'y' && (mode === 'ro' || mode === 'flash')) refused.push(region);
    // Regions may not overlap, and what lies in none can be read and written.
    else if (touches(wanted, region)) await gdb.printed(`delete mem ${number}`);
  }
  for (const range of subtractRanges(mergeRanges(wanted), refused))
    await gdb.printed(`mem ${hex(range.start)} ${hex(rangeEnd(range))} ro`);
}

/** Not all of the flash: in a read-only region GDB would give up a server's own breakpoints for the core's few. */
function bindingInGdb(guards: readonly Guard[]): Guard[] {
  return guards.filter(({ kind }) => kind !== 'flash');
}
