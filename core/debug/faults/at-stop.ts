import type { FaultReport, Frame, ZephyrThread } from '../../api/debug.ts';
import { placeAt } from '../code.ts';
import type { Debuggee } from '../debuggee.ts';
import { registersOf } from '../gdb-access.ts';
import { symbolNamed } from '../symbols.ts';
import { listThreads } from '../threads.ts';
import { activeFault, examineFault } from './explain.ts';
import { processStackInQemu } from './process-stack.ts';
import {
  activeException,
  type HandlerEntry,
  isExcReturn,
  type Registers,
  readFrame,
  registersBefore,
  searchEntry,
  usesProcessStack,
} from './stacked-frame.ts';
import { fatalFrames, readFatalError, reportFatalError, withFatalError } from './zephyr-fatal.ts';

/** What the firmware has stopped for. */
export interface Failure {
  /** Given the whole call stack, with the frames that `interrupted` leads to. */
  report(frames: readonly Frame[]): Promise<{ fault: FaultReport; frame: Frame | undefined }>;
  /** The registers of the code that failed, where GDB does not unwind to it. Zephyr's handlers do not tell it how. */
  interrupted: Registers | undefined;
}

const SUPERVISOR_CALL = 11;
const SUPERVISOR_CALL_BYTES = 2;

/** The fault or fatal error that the stopped core is in, by the frames that GDB found. */
export async function failureAtStop(debuggee: Debuggee, own: readonly Frame[]): Promise<Failure | undefined> {
  const { gdb, memory, symbols, segments, scopeOf } = debuggee;
  const now = await registersOf(gdb, scopeOf(0));
  const fatal = await readFatalError(gdb, fatalFrames(own), scopeOf);
  const isPanic = fatal !== undefined && activeException(now) === SUPERVISOR_CALL;
  const isInHandler = isPanic || activeFault(now) !== undefined;
  const tellsPsp = now.has('psp');
  const psp = isInHandler && !tellsPsp ? await processStackInQemu(gdb, segments, now) : undefined;
  if (psp !== undefined) now.set('psp', psp);

  const unwound = isInHandler ? await unwindHandler(debuggee, own, now) : undefined;
  const examined = await examineFault(memory, now, symbols, unwound);
  if (!examined && !fatal) return undefined;
  const entry = examined?.entry ?? unwound;
  const isInThread = entry !== undefined && usesProcessStack(entry.excReturn);
  const { threads } = await listThreads(gdb, memory, symbols);
  const running = isInThread ? threads.find(({ state }) => state === 'running') : undefined;
  // In a system call a user thread is on another stack.
  const threadPointer = symbolNamed(symbols, 'CONFIG_USERSPACE') ? undefined : now.get('psp');
  const isUnwound = own.some(({ isException }) => isException) && (tellsPsp || !isInThread);
  return {
    interrupted: isPanic ? await atSupervisorCall(debuggee, entry, now) : isUnwound ? undefined : examined?.interrupted,
    async report(frames): ReturnType<Failure['report']> {
      const failed = frames.slice(frames.findIndex(({ isException }) => isException) + 1);
      const fault = examined
        ? withFatalError(examined.report, fatal)
        : reportFatalError(fatal, isPanic && failed.length < frames.length ? failed : []);
      return locate(debuggee, withThreads(fault, threads, running, threadPointer), failed);
    },
  };
}

/** Adds the line of source, and finds the frame. */
async function locate(
  { gdb, sources }: Debuggee,
  fault: FaultReport,
  frames: readonly Frame[],
): ReturnType<Failure['report']> {
  if (!fault.place) return { fault, frame: undefined };
  const { address } = fault.place;
  // A frame also knows the function that was inlined there. After a wild jump, the place is just before a frame's.
  const frame =
    frames.find((one) => one === fault.place) ??
    frames.find((one) => one.address === address && one.location) ??
    frames.slice(1).find((one) => one.address === address + 2);
  const { location, function: name } = frame?.location ? frame : await placeAt(gdb, sources, address);
  const place = { address, location, function: name ?? fault.place.function };
  return { fault: { ...fault, place, source: sources.lineAt(location) }, frame };
}

/** From the frame where GDB sees the exception begin, or else from the outermost that it could name. */
async function unwindHandler(
  { gdb, memory, scopeOf }: Debuggee,
  frames: readonly Frame[],
  now: Registers,
): Promise<HandlerEntry | undefined> {
  const boundary = frames.find(({ isException }) => isException);
  const outermost = boundary ?? frames.findLast((frame) => frame.function);
  if (!outermost) return undefined;
  const registers = await registersOf(gdb, scopeOf(outermost.level));
  const [excReturn = 0, sp] = [registers.get('lr'), registers.get('sp')];
  if (boundary && isExcReturn(excReturn) && sp !== undefined) return { excReturn, sp, registers };
  const found = await searchEntry(memory, new Map([...registers, ...stackPointers(now)]));
  return found && { ...found, registers };
}

/** The banked ones, which a handler leaves alone and GDB may not know in an outer frame. */
function stackPointers(now: Registers): [string, number][] {
  return [...now].filter(([name]) => /^(?:psp|[mp]sp_n?s)$/.test(name));
}

/** The stacked PC is past the call, and may be on the next line. */
async function atSupervisorCall(
  { memory }: Debuggee,
  entry: HandlerEntry | undefined,
  now: Registers,
): Promise<Registers | undefined> {
  const frame = entry && (await readFrame(memory, entry, now));
  if (!frame) return undefined;
  return registersBefore(entry, frame).set('pc', (frame.stacked.get('pc') ?? 0) - SUPERVISOR_CALL_BYTES);
}

/** An overflow with no guard shows up later, as some other fault. `psp` is that of the thread that `failed`. */
function withThreads(
  fault: FaultReport,
  threads: readonly ZephyrThread[],
  failed: ZephyrThread | undefined,
  psp = Number.POSITIVE_INFINITY,
): FaultReport {
  const full = threads.filter(
    (one) => one.stack && (one.stack.peak === one.stack.size || (one === failed && psp < one.stack.start)),
  );
  return {
    ...fault,
    causes: [...fault.causes, ...full.map(({ name }) => `The stack of ${name} is used up, which may be the cause.`)],
    thread: failed?.name ?? null,
  };
}
