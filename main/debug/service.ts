import type { debugCalls } from '../../core/api/debug.ts';
import type { Register } from '../../core/chips/registers.ts';
import { disassemble } from '../../core/debug/code.ts';
import { examineFault } from '../../core/debug/faults/explain.ts';
import { evaluateNumber, unlessGdbRefuses } from '../../core/debug/gdb.ts';
import { guardsOf, refusalAt } from '../../core/debug/guards.ts';
import { readBlock, writeBlock } from '../../core/debug/memory.ts';
import { quote, textsAt } from '../../core/debug/mi.ts';
import { symbolNamed } from '../../core/debug/symbols.ts';
import { listThreads } from '../../core/debug/threads.ts';
import { VariableReader } from '../../core/debug/variables.ts';
import { problemOf, UserError } from '../../core/errors.ts';
import { touches } from '../../core/flash/ranges.ts';
import type { ElfSymbol } from '../../core/images/elf.ts';
import { ADDRESS_SPACE } from '../../core/images/image.ts';
import type { Target } from '../../core/target/target.ts';
import type { BenchService } from '../bench/service.ts';
import type { ChipService } from '../chips/service.ts';
import type { ProjectService } from '../project/service.ts';
import type { Service, ServiceContext } from '../service.ts';
import { requireTool } from '../tools/find.ts';
import { Debugger } from './debugger.ts';
import { loadFirmware } from './firmware.ts';
import type { Session } from './session.ts';

export function createDebugService(
  context: ServiceContext,
  project: ProjectService,
  bench: BenchService,
  chips: ChipService,
): Service<typeof debugCalls> {
  const debug = new Debugger(context, project, bench, chips);
  const stopFollowing = project.onState(() => debug.announce());
  const done = (work: Promise<unknown>): Promise<null> => work.then(() => null);

  function session(): Session {
    if (!debug.session) throw new UserError('There is no debug session.', 'Start one with Debug or Attach.');
    return debug.session;
  }

  function stopped<Result>(work: (now: Session) => Promise<Result>): Promise<Result> {
    const now = session();
    return now.whileStopped(() => work(now));
  }

  function target(): Target {
    const connected = bench.target();
    if (!connected) throw new UserError('The target is not connected, or the probe is busy.', 'Connect, or wait.');
    return connected;
  }

  async function symbols(): Promise<readonly ElfSymbol[]> {
    return debug.session?.symbols ?? (await loadFirmware(bench).catch(() => undefined))?.elf.symbols ?? [];
  }

  async function addressOf(text: string, frame: number): Promise<number> {
    const plain = /^(?:0x[\da-f]+|\d+)$/i.test(text) ? Number(text) : symbolNamed(await symbols(), text)?.address;
    const evaluate = ({ stack }: Session): Promise<number | undefined> => {
      const [gdb, scope] = stack.at(frame);
      return evaluateNumber(gdb, text, scope);
    };
    const address = plain ?? (debug.session && (await stopped(evaluate)));
    if (address !== undefined && address < ADDRESS_SPACE) return address;
    throw new UserError(
      `${text} is not an address.`,
      'Give a number, a symbol, or while debugging an expression such as $sp.',
    );
  }

  async function writeMemory(address: number, bytes: Uint8Array): Promise<void> {
    const range = { start: address, size: bytes.length };
    const refusal = refusalAt(await guardsOf(target(), await debug.surroundings()), range);
    if (refusal) throw refusal;
    const grave = (chips.registers().map?.peripherals ?? [])
      .flatMap(({ registers }) => registers)
      .find((one) => isGrave(one) && touches([range], { start: one.address, size: one.bits / 8 }));
    if (grave)
      throw new UserError(
        `A write to ${grave.id} may not be undone.`,
        'Use the Registers view, which says why and asks first.',
      );
    await writeBlock(target(), address, bytes);
    // The views must read again: it may have been a variable, or a return address.
    if (debug.session?.stop) await debug.session.changing(async () => debug.session?.gdb.forgetRegisters());
  }

  return {
    handlers: {
      'debug.state': () => debug.state(),
      'debug.lack': () => {
        try {
          requireTool('gdb', context.settings);
          return null;
        } catch (error) {
          return problemOf(error);
        }
      },
      'debug.holdsImage': async () => debug.holdsImage(await loadFirmware(bench)),
      'debug.start': ({ mode }) => done(debug.start(mode)),
      'debug.stop': () => done(debug.stop()),
      'debug.control': ({ action, frame }) => {
        const now = session();
        const control = (): Promise<void> =>
          now.control(action, frame).catch((error) => {
            // The end of the session says why, and better.
            if (now.isStarted) throw error;
          });
        // A poll that has seen a block's clock running must not go on to read the block after a reset.
        return done(action === 'reset' ? bench.exclusively('Resetting', control) : control());
      },
      'debug.setBreakpoints': ({ breakpoints, frame }) => done(debug.setBreakpoints(breakpoints, frame)),
      'debug.variables': ({ frame, watches, expanded }) =>
        stopped(async ({ stack }) => {
          const reader = new VariableReader(...stack.at(frame), expanded);
          return { locals: await reader.locals(), watches: await reader.read('watch', watches) };
        }),
      'debug.hover': ({ frame, expression }) =>
        stopped(async ({ stack }) => (await new VariableReader(...stack.at(frame)).plain(expression)) ?? null),
      'debug.assign': ({ frame, expression, value }) => {
        const now = session();
        const reader = new VariableReader(...now.stack.at(frame));
        return done(now.changing(() => reader.evaluate(`(${expression}) = (${value})`)));
      },
      'debug.disassemble': ({ address }) => stopped(({ gdb, sources }) => disassemble(gdb, sources, address)),
      'debug.threads': () => stopped((now) => listThreads(now.gdb, now.memory, now.symbols)),
      'debug.chooseThread': ({ address }) => {
        const now = session();
        return done(now.changing(async () => (address === null ? now.stack.forget() : now.stack.choose(address))));
      },
      'debug.console': ({ command, frame }) => done(session().console(command, frame)),
      'debug.complete': async ({ command }) =>
        textsAt(
          (await session()
            .gdb.ask(`-complete ${quote(command)}`)
            .catch(unlessGdbRefuses)) ?? {},
          'matches',
        ),
      'debug.core': async () => {
        const registers = await target().readCoreRegisters();
        if (debug.session) return { registers, fault: debug.session.stop?.fault ?? null };
        const byName = new Map(registers.map(({ name, value }) => [name, value]));
        return { registers, fault: (await examineFault(target(), byName, await symbols()))?.report ?? null };
      },
      'debug.writeRegister': ({ name, value }) => done(target().writeCoreRegister(name, value)),
      'debug.memory': async ({ at, frame, length }) => readBlock(target(), await addressOf(at.trim(), frame), length),
      'debug.writeMemory': ({ address, bytes }) => done(writeMemory(address, Uint8Array.from(bytes))),
    },
    async dispose(): Promise<void> {
      stopFollowing();
      await debug.stop();
    },
  };
}

function isGrave({ irreversible, programsOtp, fields }: Register): boolean {
  return !!(irreversible || programsOtp || fields.some((field) => field.irreversible));
}
