import { concatBytes, fromHexDigits, toHexDigits } from '../bytes.ts';
import { hex } from '../hex.ts';
import { floatOf, SINGLE } from '../target/float-registers.ts';
import { type AccessWidth, MemoryAccessError, type TargetMemory } from '../target/target.ts';
import { type Gdb, GdbError, type Scope } from './gdb.ts';
import { numberAt, quote, textAt, textsAt, tuplesAt } from './mi.ts';

/** GDB's wider views of the floating-point registers, and its stand-ins for those of older Arm cores. */
const NOT_CORE = /^(?:[dqf]\d+|fps|)$/;

/** Memory through GDB, which reaches it only while the core is halted. */
export function memoryThrough(gdb: Gdb): TargetMemory {
  /** GDB has no access size: servers use the largest that the address and length allow. */
  const stepOf = (length: number, width: AccessWidth | undefined): number =>
    width === 1 || width === 2 ? width : length;
  const refusal =
    (action: 'read' | 'write', address: number) =>
    (error: unknown): never => {
      throw error instanceof GdbError ? new MemoryAccessError(action, address, 'GDB cannot reach it') : error;
    };
  return {
    async readMemory(address, length, width): Promise<Uint8Array> {
      const step = stepOf(length, width);
      const parts: Uint8Array[] = [];
      for (let at = address; at < address + length; at += step) {
        const reply = await gdb.ask(`-data-read-memory-bytes ${hex(at)} ${step}`).catch(refusal('read', at));
        const bytes = fromHexDigits(textAt(tuplesAt(reply, 'memory')[0] ?? {}, 'contents') ?? '');
        if (bytes?.length !== step) throw new MemoryAccessError('read', at, 'GDB reaches only a part of it');
        parts.push(bytes);
      }
      return concatBytes(parts);
    },
    async writeMemory(address, bytes, width): Promise<void> {
      const step = stepOf(bytes.length, width);
      for (let done = 0; done < bytes.length; done += step) {
        const digits = toHexDigits(bytes.subarray(done, done + step));
        await gdb
          .ask(`-data-write-memory-bytes ${hex(address + done)} ${digits}`)
          .catch(refusal('write', address + done));
      }
    },
  };
}

/** The core's registers as they are in one frame, by their names in lower case. */
export async function registersOf(gdb: Gdb, scope: Scope, withFloats = false): Promise<Map<string, number>> {
  const names = textsAt(await gdb.ask('-data-list-register-names'), 'register-names');
  const numbers = names.flatMap((name, number) =>
    NOT_CORE.test(name) || (SINGLE.test(name) && !withFloats) ? [] : number,
  );
  const reply = await gdb.ask(`-data-list-register-values ${scope} --skip-unavailable r ${numbers.join(' ')}`);
  return new Map(
    tuplesAt(reply, 'register-values').flatMap((register): [string, number][] => {
      const [name, value] = [names[numberAt(register, 'number') ?? -1], numberAt(register, 'value')];
      return name && value !== undefined ? [[name.toLowerCase(), value]] : [];
    }),
  );
}

export async function writeRegister(gdb: Gdb, scope: Scope, name: string, value: number): Promise<void> {
  const names = textsAt(await gdb.ask('-data-list-register-names'), 'register-names');
  // Any other name would make a convenience variable, and seem to succeed.
  const spelt = names.find((other) => other.toLowerCase() === name);
  if (!spelt) throw new GdbError(`This core has no register named ${name}.`);
  const literal = SINGLE.test(name) ? floatLiteral(floatOf(value)) : hex(value);
  await gdb.ask(`-data-evaluate-expression ${scope} ${quote(`$${spelt} = ${literal}`)}`);
}

function floatLiteral(value: number): string {
  if (Number.isFinite(value)) return Object.is(value, -0) ? '-1.0 * 0.0' : value.toExponential();
  return `${Math.sign(value) || 0}.0 / 0.0`;
}
