import type { Target } from '../../core/target/target.ts';

/** The same target, whose calls first pass a check. It cannot be closed: the connection is not its user's to end. */
export function gatedTarget(target: Target, check: () => void): Target {
  const gate =
    <Args extends unknown[], Result>(call: (...args: Args) => Promise<Result>) =>
    async (...args: Args): Promise<Result> => {
      check();
      return call.apply(target, args);
    };
  return {
    simulated: target.simulated,
    readsWhileRunning: target.readsWhileRunning,
    readMemory: gate(target.readMemory),
    writeMemory: gate(target.writeMemory),
    state: gate(target.state),
    halt: gate(target.halt),
    resume: gate(target.resume),
    pause: target.pause && gate(target.pause),
    reset: gate(target.reset),
    readCoreRegisters: gate(target.readCoreRegisters),
    writeCoreRegister: gate(target.writeCoreRegister),
    onLost: (listener) => target.onLost(listener),
    close: async () => {},
  };
}
