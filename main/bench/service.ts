import type { BenchState, benchCalls } from '../../core/api/bench.ts';
import type { ProjectState } from '../../core/api/project.ts';
import { UserError } from '../../core/errors.ts';
import { type BoardLayout, NO_LAYOUT } from '../../core/flash/layout.ts';
import type { Range } from '../../core/flash/ranges.ts';
import type { Image } from '../../core/images/image.ts';
import { parseProbeSpec } from '../../core/target/probe-spec.ts';
import type { Target } from '../../core/target/target.ts';
import { openChipLibrary } from '../chips/library.ts';
import { loadImage } from '../flash/image-file.ts';
import { createFlashService } from '../flash/service.ts';
import { cannotDebug, openProbe } from '../probe/open.ts';
import { isStockScript } from '../probe/openocd.ts';
import type { GdbEndpoint, Probe } from '../probe/probe.ts';
import type { ProjectService } from '../project/service.ts';
import { rttPlaces } from '../serial/rtt-line.ts';
import { createTerminalService } from '../serial/service.ts';
import type { Service, ServiceContext } from '../service.ts';
import { toolHandlers } from '../tools/service.ts';
import { isTrusted, requireTrust, setTrusted } from '../tools/trust.ts';
import { BenchChoices } from './choices.ts';
import { Connection, type Driver } from './connection.ts';
import { probeTitle } from './probe-options.ts';

export interface BenchService extends Service<typeof benchCalls> {
  /**
   * The connected target. Undefined while there is none, and while a flash has it to itself: ask on every use, and
   * do not keep it. Calls on one that was kept reject during a flash.
   */
  target(): Target | undefined;
  /** The open probe, for its label and its simulator. */
  probe(): Probe | undefined;
  /** Connects the chosen probe unless it is connected, for work that the user asked for. */
  connect(): Promise<Target>;
  /** Called when `target()` changes. Returns the function that stops listening. */
  onTarget(listener: (target: Target | undefined) => void): () => void;
  /** The file that Flash would write, read afresh, or undefined where there is none. */
  image(): Promise<{ path: string; image: Image } | undefined>;
  /** What the project's devicetree says of the chip's memory. */
  layout(): Promise<BoardLayout>;
  /** Runs work that nothing else may interleave with. `what` is shown to the user: `Flashing`. */
  exclusively<Result>(what: string, work: (target: Target) => Promise<Result>): Promise<Result>;
  /**
   * Connects, and gives GDB the server for as long as `work` lasts. If it takes one client only, `target()` is away
   * until `takeOver` supplies another. A flash or a disconnection stops the driver first.
   */
  withGdbServer<Result>(work: GdbWork<Result>): Promise<Result>;
  /** Call when the core has started or stopped, so that the window need not wait to notice. */
  lookAgain(): void;
}

type GdbWork<Result> = (endpoint: GdbEndpoint, takeOver: (driver: Driver) => void) => Promise<Result>;

export function createBenchService(context: ServiceContext, project: ProjectService): BenchService {
  const { settings, access } = context;
  const projectState = async (): Promise<ProjectState | null> => project.handlers['project.state']({});
  const choices = async (): Promise<BenchChoices> => new BenchChoices(settings, await projectState());
  const connection = new Connection({
    open,
    onChange: announce,
    onRestart: (problem) => context.emit('bench.restarted', { problem }),
    // Before any firmware can print. With too many terminals open, the user opens this one.
    onOpen: async ({ simulator }) => simulator && terminals.open({ kind: 'simulator' }).catch(() => undefined),
  });
  /** What the open connection was made for. */
  let connected: { spec: string; serial: string | null; project: string } | undefined;

  async function layout(): Promise<BoardLayout> {
    return (await projectState())?.status === 'ready' ? project.handlers['bench.layout']({}) : NO_LAYOUT;
  }

  async function open(): Promise<Probe> {
    const now = await projectState();
    const chosen = await choices();
    const choice = await chosen.probe();
    if (!choice) throw new UserError('No probe is chosen.', 'Choose one in the title bar.');
    if (now && chosen.runsScripts(choice.spec)) requireTrust(settings, now.folder, "A probe's script");
    connected = { ...choice, project: identityOf(now) };
    return openProbe(choice.spec, {
      settings,
      serial: choice.serial ?? undefined,
      configuration: now?.configuration ?? undefined,
      projectFolder: now?.folder,
      part: now?.part ?? undefined,
      layout: await layout(),
      onOutput: (text) => context.emit('bench.output', { text }),
    });
  }

  async function state(): Promise<BenchState> {
    const now = await projectState();
    const chosen = new BenchChoices(settings, now);
    const choice = connection.probe ? connected : await chosen.probe();
    const trusted = now !== null && isTrusted(settings, now.folder);
    const { probe, run, busy, problem, isConnecting } = connection;
    return {
      probe: choice ? { spec: choice.spec, serial: choice.serial, title: probeTitle(choice.spec) } : null,
      connection: isConnecting ? 'connecting' : probe ? 'connected' : 'disconnected',
      simulated: probe?.target?.simulated ?? choice?.spec.startsWith('sim:') ?? false,
      readsWhileRunning: (connection.driver ?? probe)?.target?.readsWhileRunning ?? false,
      needsTrust: now !== null && !trusted && chosen.runsScripts(choice?.spec ?? ''),
      image: chosen.image() ?? null,
      isImageChosen: chosen.isImageChosen(),
      run,
      busy,
      problem,
      trusted,
    };
  }

  let announcing: Promise<unknown> = Promise.resolve();
  function announce(): void {
    // In order, so that an older state never arrives last. Once the project has closed there is nobody to tell.
    announcing = announcing.then(async () => context.emit('bench.changed', await state())).catch(() => undefined);
  }

  /** A connection belongs to one project and board. */
  async function leaveOtherProject(): Promise<void> {
    const isStale = connection.probe && connected?.project !== identityOf(project.state());
    if (isStale && !connection.busy) await connection.disconnect();
  }
  const stopFollowing = project.onState(() => void leaveOtherProject().then(announce));

  async function exclusively<Result>(what: string, work: (probe: Probe) => Promise<Result>): Promise<Result> {
    await leaveOtherProject();
    return connection.exclusively(what, async (probe) => {
      const handBack = probe.port ? await terminals.borrowPort(probe.port) : undefined;
      return work(probe).finally(handBack);
    });
  }

  const drivenTarget = (probe: Probe): Target => connection.driver?.target ?? targetOf(probe);

  async function connect(): Promise<Target> {
    connection.assertFree();
    await leaveOtherProject();
    const probe = await connection.connect();
    if (!probe.target) await connection.disconnect();
    return connection.target() ?? targetOf(probe);
  }

  async function image(): Promise<{ path: string; image: Image } | undefined> {
    const path = (await choices()).image();
    return path === undefined ? undefined : { path, image: await loadImage(path) };
  }

  async function places(): Promise<Range[]> {
    const part = (await projectState())?.part;
    const firmware = await image().catch(() => undefined);
    return rttPlaces(firmware?.image, await layout(), part ? openChipLibrary().find(part) : undefined);
  }

  const terminals = createTerminalService(context, {
    target: () => connection.target(),
    simulator: () => connection.probe?.simulator,
    places,
    consoleBaud: async () => (await layout()).consoleBaud,
  });
  const flash = createFlashService(context, {
    exclusively: async (what, work) => {
      await connection.driver?.stop();
      return exclusively(what, work);
    },
    image,
    project: async () => ({ part: (await projectState())?.part ?? undefined, layout: await layout() }),
  });

  const thenAnnounce = async (work: Promise<unknown>): Promise<null> => {
    await work.finally(announce);
    return null;
  };
  return {
    target: () => connection.target(),
    probe: () => connection.probe,
    onTarget: (listener) => connection.onTarget(listener),
    exclusively: (what, work) => exclusively(what, (probe) => work(drivenTarget(probe))),
    lookAgain: () => void connection.refresh(),
    connect,
    image,
    layout,
    async withGdbServer<Result>(work: GdbWork<Result>): Promise<Result> {
      await connect();
      const { gdb, lendGdb, label } = await connection.connect();
      if (!gdb) throw new UserError(`${label} has no GDB server for this chip.`, 'Unlock the chip, and connect again.');
      let handBack: (() => void) | undefined;
      const serve = (): Promise<Result> =>
        work(gdb, (driver) => (handBack = connection.drive(driver))).finally(() => handBack?.());
      if (!gdb.exclusive || !lendGdb) return serve();
      return connection.exclusively('Debugging', async (probe) => {
        const attachAgain = await lendGdb();
        return serve().finally(() =>
          attachAgain().then(
            () => connection.adopt(probe),
            () => connection.disconnect(),
          ),
        );
      });
    },
    handlers: {
      ...flash.handlers,
      ...terminals.handlers,
      ...toolHandlers(context),
      'bench.state': state,
      'bench.probes': async () => (await choices()).options(),
      'bench.connect': () => thenAnnounce(connect()),
      'bench.disconnect': () => {
        connection.assertFree();
        connection.problem = null;
        return thenAnnounce(connection.disconnect());
      },
      'bench.chooseProbe': async (probe) => {
        connection.assertFree();
        const spec = parseProbeSpec(probe.spec);
        const script = spec.kind === 'openocd' ? spec.config : undefined;
        if (script && !isStockScript(script)) access.readable(script);
        if (probe.spec !== connected?.spec || probe.serial !== connected.serial) await connection.disconnect();
        connection.problem = null;
        return thenAnnounce((await choices()).remember({ probe }));
      },
      'bench.chooseImage': async ({ path }) =>
        thenAnnounce((await choices()).remember({ image: path === null ? undefined : access.readable(path) })),
      'bench.control': async ({ action }) => {
        const target = await connect();
        // A reset turns clocks and power domains off, so a poll that has found them on must not go on.
        if (action === 'reset') await exclusively('Resetting', (probe) => drivenTarget(probe).reset('run'));
        else await target[action]();
        return thenAnnounce(connection.refresh());
      },
      'bench.trust': async ({ trusted }) => {
        const now = await projectState();
        if (!now) throw new UserError('No project is open.', 'Open one first.');
        return thenAnnounce(setTrusted(settings, now.folder, trusted));
      },
    },
    async dispose(): Promise<void> {
      stopFollowing();
      await flash.dispose();
      await terminals.dispose();
      await connection.disconnect();
    },
  };
}

function identityOf(project: ProjectState | null): string {
  return JSON.stringify([project?.folder, project?.configuration?.target.target, project?.part]);
}

function targetOf({ target, label }: Probe): Target {
  if (!target) throw cannotDebug(label);
  return target;
}
