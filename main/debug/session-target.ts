import { registersOf, writeRegister } from '../../core/debug/gdb-access.ts';
import type { CoreRegister, Target } from '../../core/target/target.ts';
import type { Session } from './session.ts';

/**
 * The chip as the rest of the window reaches it during a session. Run control goes through GDB, which would otherwise
 * lose track. `beside` is the probe's own connection, where the server allows one: it also reads a running core.
 */
export function sessionTarget(session: Session, beside: Target | undefined, simulated: boolean): Target {
  const { gdb, memory, scopeOf } = session;
  return {
    simulated,
    readsWhileRunning: beside?.readsWhileRunning ?? false,
    readMemory: (...args) => beside?.readMemory(...args) ?? session.whileStopped(() => memory.readMemory(...args)),
    writeMemory: (...args) => beside?.writeMemory(...args) ?? session.whileStopped(() => memory.writeMemory(...args)),
    state: async () => (session.isRunning ? 'running' : 'halted'),
    halt: () => session.control('halt'),
    resume: () => session.control('continue'),
    pause: () => session.pause(),
    async reset(then): Promise<void> {
      await session.reset();
      if (then === 'run') await session.control('continue');
    },
    async readCoreRegisters(): Promise<CoreRegister[]> {
      const registers = await session.whileStopped(() => registersOf(gdb, scopeOf(0), true));
      return [...registers].map(([name, value]) => ({ name, value }));
    },
    writeCoreRegister: (name, value) => session.changing(() => writeRegister(gdb, scopeOf(0), name, value)),
    onLost: (listener) => beside?.onLost(listener) ?? (() => {}),
    close: async () => {},
  };
}
