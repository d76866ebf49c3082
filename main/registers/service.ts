import type { registerCalls, Sample } from '../../core/api/registers.ts';
import type { RegisterMap } from '../../core/chips/register-map.ts';
import type { Register } from '../../core/chips/registers.ts';
import { UserError } from '../../core/errors.ts';
import { compareSnapshots } from '../../core/registers/compare.ts';
import { coreState, whileHalted } from '../../core/registers/halting.ts';
import { linkNodes } from '../../core/registers/links.ts';
import { RegisterReader, type Unread } from '../../core/registers/reader.ts';
import { takeSample } from '../../core/registers/sample.ts';
import { takeSnapshot } from '../../core/registers/snapshot.ts';
import { type Variable, variablesOf } from '../../core/registers/variables.ts';
import { chipRegisters, openSnapshot } from '../../core/registers/views.ts';
import { parseValue, writeRegister } from '../../core/registers/write.ts';
import { ConnectionLostError, type Target } from '../../core/target/target.ts';
import type { BenchService } from '../bench/service.ts';
import type { ChipService } from '../chips/service.ts';
import type { ProjectService } from '../project/service.ts';
import type { Service, ServiceContext } from '../service.ts';
import type { TaskService } from '../tasks/service.ts';
import { requirePart } from '../verify/part-guard.ts';
import { readSnapshotFile, writeSnapshotFile } from './snapshot-files.ts';
import { SnapshotStore } from './snapshot-store.ts';

export type RegisterService = Service<typeof registerCalls>;

const SERVER_NEEDS_HALT: Unread = {
  state: 'needs-halt',
  reason: 'This server reaches memory only while the core is halted.',
};

export function createRegisterService(
  context: ServiceContext,
  project: ProjectService,
  chips: ChipService,
  bench: BenchService,
  tasks: TaskService,
): RegisterService {
  const snapshots = new SnapshotStore();
  let variables: Promise<Map<string, Variable>> | undefined;
  // A flash takes the target away and gives it back, and may have moved every variable.
  const stopListening = bench.onTarget(() => {
    variables = undefined;
  });

  async function readVariables(): Promise<Map<string, Variable>> {
    const symbols = (await bench.image())?.image.elf?.symbols ?? [];
    return new Map(variablesOf(symbols).map((variable) => [variable.name, variable]));
  }

  async function variablesNamed(names: string[]): Promise<Variable[]> {
    if (names.length === 0) return [];
    variables ??= readVariables().catch(() => new Map());
    const known = await variables;
    return names.flatMap((name) => known.get(name) ?? []);
  }

  function described(): { part: string; map: RegisterMap } {
    const { part, map } = chips.registers();
    if (part && map) return { part, map };
    throw new UserError(
      `Pinwright has no registers for ${part ?? 'this project'}.`,
      'Import the chip’s SVD file or pack.',
    );
  }

  function registerNamed(id: string): Register {
    const register = described().map.register(id);
    if (!register) throw new UserError(`The chip has no register ${id}.`, 'Choose one in the Registers view.');
    return register;
  }

  /** Rejects where another chip is connected. A server that must halt first is asked when it has. */
  async function checked(target: Target): Promise<Target> {
    const { part } = chips.registers();
    if (part && (target.readsWhileRunning || (await coreState(target)) === 'halted'))
      await requirePart(target, part, chips.library());
    return target;
  }

  /** Runs what the user asked for. It halts the core only if they allowed that. */
  async function onRequest<Result>(
    mayHalt: boolean,
    work: (target: Target, core: 'halted' | 'running') => Promise<Result>,
  ): Promise<Result | Unread> {
    const target = await bench.connect();
    if (!mayHalt && (await coreState(target)) === 'running') {
      return target.readsWhileRunning ? work(await checked(target), 'running') : SERVER_NEEDS_HALT;
    }
    // A poll must not see a window that is moved for the moment.
    return bench.exclusively('Accessing a register', (alone) =>
      whileHalted(alone, async () => work(await checked(alone), 'halted')),
    );
  }

  return {
    dispose: async () => stopListening(),
    handlers: {
      'registers.chip': () => chipRegisters(chips.registers()),
      'registers.links': async () => {
        const { map } = chips.registers();
        const isReady = project.state()?.status === 'ready';
        return map && isReady ? linkNodes(map, await project.handlers['registers.mappedNodes']({})) : [];
      },
      'registers.poll': async (wanted) => {
        const watched = await variablesNamed(wanted.variables);
        const target = bench.target();
        const sample = async (): Promise<Sample> =>
          takeSample(target && (await checked(target)), chips.registers().map, { ...wanted, variables: watched });
        return sample().catch((error: unknown) => {
          // A flash that begins in the middle of a poll takes the target away.
          if (bench.target() === target && !(error instanceof ConnectionLostError)) throw error;
          return takeSample(undefined, undefined, { ...wanted, variables: [] });
        });
      },
      'registers.read': ({ id, mayHalt }) =>
        onRequest(mayHalt, (target, core) =>
          new RegisterReader(target, described().map).request(registerNamed(id), core),
        ),
      'registers.write': ({ id, field: fieldName, value, confirmed, mayHalt }) => {
        const register = registerNamed(id);
        const field = register.fields.find(({ name }) => name === fieldName);
        if (fieldName && !field) throw new UserError(`${id} has no field ${fieldName}.`, 'Choose one of its fields.');
        const write = { register, field, value: parseValue(value, register, field), confirmed };
        return onRequest(mayHalt, (target, core) => writeRegister(target, described().map, write, core));
      },
      'registers.variables': async () => [...(await readVariables()).values()],

      'snapshots.list': () => snapshots.list(),
      'snapshots.take': async ({ name = `Snapshot ${snapshots.list().length + 1}` }) => {
        const { part, map } = described();
        const target = await checked(await bench.connect());
        return snapshots.add(
          await tasks.run('Taking a snapshot', (onProgress) => takeSnapshot(target, map, { name, part }, onProgress)),
        );
      },
      'snapshots.get': ({ id }) => {
        const snapshot = snapshots.get(id);
        return openSnapshot(id, snapshot, chips.registers(snapshot.part).map);
      },
      'snapshots.compare': ({ before, after }) => {
        const later = snapshots.get(after);
        return compareSnapshots(snapshots.get(before), later, chips.registers(later.part).map);
      },
      'snapshots.open': ({ path }) => snapshots.add(readSnapshotFile(context.access.readable(path))),
      'snapshots.export': async ({ id, path }) => {
        const snapshot = snapshots.get(id);
        await writeSnapshotFile(context.access.writable(path), snapshot, chips.registers(snapshot.part).map);
        return null;
      },
      'snapshots.delete': ({ id }) => snapshots.delete(id).then(() => null),
    },
  };
}
