import { fromHexDigits, toHexDigits, toLittleEndian } from '../bytes.ts';
import { UserError } from '../errors.ts';
import type { TargetMemory } from '../target/target.ts';
import type { Registers } from './faults/stacked-frame.ts';

const numbered = (prefix: string, count: number): string[] => Array.from({ length: count }, (_, at) => prefix + at);
const CORE = [...numbered('r', 13), 'sp', 'lr', 'pc', 'xpsr'];
/** In the order of the description, where two singles make each double. */
const WORDS = [...CORE, ...numbered('s', 32), 'fpscr'];
const TYPES: Record<string, string> = { sp: 'data_ptr', pc: 'code_ptr' };
const DESCRIPTION = [
  '<?xml version="1.0"?><target version="1.0"><architecture>arm</architecture>',
  '<feature name="org.gnu.gdb.arm.m-profile">',
  ...CORE.map((name) => `<reg name="${name}" bitsize="32" type="${TYPES[name] ?? 'int'}"/>`),
  '</feature><feature name="org.gnu.gdb.arm.vfp">',
  ...numbered('d', 16).map((name) => `<reg name="${name}" bitsize="64" type="ieee_double"/>`),
  '<reg name="fpscr" bitsize="32"/></feature></target>',
].join('');
const UNKNOWN_WORD = 'xxxxxxxx';
const REFUSED = 'E01';
const PACKET_BYTES = 0x1000;

/**
 * Answers GDB's remote protocol as a core would that stood in a waiting thread: with the thread's saved registers,
 * and the chip's memory. It can neither run nor set a register, so the real core is never touched.
 */
export async function answerAsThread(packet: string, registers: Registers, memory: TargetMemory): Promise<string> {
  const [, request, first = '', second = '', digits = ''] =
    /^(m|M|qXfer:features:read:target\.xml:)([\da-f]+),([\da-f]+):?(.*)$/.exec(packet) ?? [];
  const [start, length] = [Number.parseInt(first, 16), Math.min(Number.parseInt(second, 16), PACKET_BYTES)];
  const refused = (error: unknown): string => {
    if (error instanceof UserError) return REFUSED;
    throw error;
  };
  if (request === 'm') return memory.readMemory(start, length).then(toHexDigits, refused);
  if (request === 'M') {
    const bytes = fromHexDigits(digits);
    return bytes ? memory.writeMemory(start, bytes).then(() => 'OK', refused) : REFUSED;
  }
  if (request) return (start + length < DESCRIPTION.length ? 'm' : 'l') + DESCRIPTION.slice(start, start + length);
  if (packet.startsWith('qSupported')) return `PacketSize=${PACKET_BYTES.toString(16)};qXfer:features:read+`;
  if (packet === '?') return 'S05';
  if (packet === 'g') return WORDS.map((name) => wordOf(registers.get(name))).join('');
  if (/^[GPcs]/.test(packet)) return REFUSED;
  return packet.startsWith('H') ? 'OK' : '';
}

function wordOf(value: number | undefined): string {
  return value === undefined ? UNKNOWN_WORD : toHexDigits(toLittleEndian(value, 4));
}
