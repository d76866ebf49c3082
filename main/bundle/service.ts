import { basename } from 'pathe';
import type {
  bundleCalls,
  ExportRequest,
  FieldProbe,
  FieldState,
  OpenUnitSnapshot,
  ProbePreview,
} from '../../core/api/bundle.ts';
import { drawPadSheet } from '../../core/bundle/pads.ts';
import { consentNeededFor, describeProbe, namedInFull } from '../../core/bundle/probe.ts';
import { logCsv } from '../../core/bundle/unit.ts';
import { RegisterMap } from '../../core/chips/register-map.ts';
import { problemOf, UserError } from '../../core/errors.ts';
import { openSnapshot } from '../../core/registers/views.ts';
import { simulatedParts } from '../../core/simulator/models.ts';
import { parseProbeSpec } from '../../core/target/probe-spec.ts';
import type { Configuration } from '../../core/zephyr/configuration.ts';
import { probeOptions, probeTitle } from '../bench/probe-options.ts';
import type { BenchService } from '../bench/service.ts';
import { openChipLibrary } from '../chips/library.ts';
import { saveFile } from '../files/save.ts';
import { findProbes } from '../probe/discover.ts';
import { isStockScript } from '../probe/openocd.ts';
import type { ProjectService } from '../project/service.ts';
import { SnapshotStore } from '../registers/snapshot-store.ts';
import { listPorts } from '../serial/ports.ts';
import type { Service, ServiceContext } from '../service.ts';
import { findTool } from '../tools/find.ts';
import { checkExport, chosenProbe, exportBundle, probeToCarry } from './export.ts';
import { infoOf, loadBundle, loadUnitSnapshot, saveReport } from './files.ts';
import { Station } from './station.ts';

const CONSOLE_MILLISECONDS = 100;

export function createBundleService(
  { access, settings, emit }: ServiceContext,
  project: ProjectService,
  bench: BenchService,
): Service<typeof bundleCalls> {
  let open: Station | undefined;
  let consoleNotice: NodeJS.Timeout | undefined;

  function station(): Station {
    if (!open) throw new UserError('No field bundle is open.', 'Open one first.');
    return open;
  }

  function configuration(): Configuration {
    const found = project.state()?.configuration;
    if (!found) throw new UserError('No board is chosen.', 'Open an app and choose its board first.');
    return found;
  }

  function noticeConsole(): void {
    consoleNotice ??= setTimeout(() => {
      consoleNotice = undefined;
      if (open) emit('field.console', open.console.state());
    }, CONSOLE_MILLISECONDS);
  }

  async function close(): Promise<null> {
    const closing = open;
    open = undefined;
    await closing?.close();
    clearTimeout(consoleNotice);
    consoleNotice = undefined;
    return null;
  }

  async function probes(): Promise<FieldProbe[]> {
    const { manifest } = station().bundle;
    const { probe, part } = manifest;
    const here = probeOptions({
      simulated: simulatedParts(openChipLibrary()).find((name) => name === part),
      runners: [],
      probes: await findProbes(),
      ports: await listPorts(),
      isInstalled: (kind) => findTool(kind, settings) !== undefined,
    });
    const own = probe ? [{ spec: probe, serial: null, title: probeTitle(probe), detail: 'from the bundle' }] : [];
    const others = here.flatMap((option) => {
      // With no project, OpenOCD has only the bundle to take its set-up from.
      if (option.spec === 'openocd' && !probe?.startsWith('openocd')) return [];
      const spec = probe && option.spec === 'openocd' ? probe : namedInFull(manifest, option.spec);
      return spec !== probe || option.serial ? { ...option, spec } : [];
    });
    return [...own, ...others].map((option) => ({ ...option, consent: consentFor(option.spec) }));
  }

  function consentFor(spec: string): string | null {
    const { manifest } = station().bundle;
    const isBundles = spec === manifest.probe || (manifest.probe === 'openocd' && /^openocd:?$/i.test(spec));
    return (isBundles && consentNeededFor(manifest)) || null;
  }

  /** A script of the user's is read only where the window may read. */
  function checkScript(spec: string): { stockScriptOnly: boolean } {
    const parsed = spec ? parseProbeSpec(spec) : undefined;
    const script = parsed?.kind === 'openocd' ? parsed.config : undefined;
    const stockScriptOnly = !script || isStockScript(script);
    if (!stockScriptOnly) access.readable(script);
    return { stockScriptOnly };
  }

  async function checked(request: ExportRequest): Promise<ExportRequest> {
    checkScript(request.probe);
    return { ...request, firmware: await firmwareAt(request.firmware) };
  }

  function preview(spec: string): ProbePreview {
    try {
      checkScript(spec);
      if (spec)
        return { travels: true, text: `The field is offered ${describeProbe(chosenProbe(spec, configuration()))}.` };
      const { reason } = probeToCarry(undefined, configuration());
      return { travels: true, text: `The field chooses its own.${reason ? ` The board's ${reason}.` : ''}` };
    } catch (error) {
      const { message, remedy } = problemOf(error);
      return { travels: false, text: `${message} ${remedy}` };
    }
  }

  /** The build's own firmware may lie outside the app. */
  async function firmwareAt(path: string): Promise<string> {
    return path === (await bench.handlers['bench.state']({})).image ? path : access.readable(path);
  }

  return {
    dispose: async () => void (await close()),
    handlers: {
      'bundle.defaults': async () => {
        const { probe, image } = await bench.handlers['bench.state']({});
        const board = probeToCarry(undefined, configuration()).probe;
        // With no probe attached the window falls back on the simulator, which is of no use in the field.
        const chosen = board && probe?.spec.startsWith('sim:') ? undefined : probe?.spec;
        const travels = chosen && preview(chosen).travels;
        return { name: basename(configuration().appFolder), firmware: image, probe: travels ? chosen : (board ?? '') };
      },
      'bundle.probe': ({ probe }) => preview(probe),
      'bundle.check': async (request) => {
        await checkExport(await checked(request), configuration());
        await project.handlers['bundle.configuration']({});
        return null;
      },
      'bundle.export': async ({ path, ...request }) => {
        const source = { configuration: configuration(), resolved: await project.handlers['bundle.configuration']({}) };
        return exportBundle(access.writable(path), await checked(request), source);
      },
      'bundle.openSnapshot': ({ path }) => openUnitSnapshot(access.readable(path)),

      'field.open': async ({ path }) => {
        open?.assertIdle();
        const bundle = loadBundle(access.readable(path));
        await close();
        const opened: Station = new Station(bundle, {
          onUnit: (state) => emit('field.unit', state),
          onLogged: () => emit('field.logged', opened.log.read().units),
          onConsole: noticeConsole,
        });
        open = opened;
        return stateOf(opened);
      },
      'field.state': () => (open ? stateOf(open) : null),
      'field.close': () => {
        open?.assertIdle();
        return close();
      },
      'field.probes': probes,
      'field.namedProbe': ({ spec }) => {
        checkScript(spec);
        return { spec, serial: null, title: probeTitle(spec), detail: '', consent: consentFor(spec) };
      },
      'field.connect': async ({ spec, probeSerial, consented, serial }) => {
        const current = station();
        const consent = consentFor(spec);
        if (consent && !consented) throw new UserError(`The bundle asks to ${consent}.`, 'Agree, or choose a probe.');
        const { stockScriptOnly } = checkScript(spec);
        // The project behind the screen may hold the same probe.
        await bench.handlers['bench.disconnect']({});
        await current
          .connect(spec, { settings, stockScriptOnly, serial: probeSerial ?? undefined }, serial)
          .catch((error) => current.state.steps.connect.status === 'failed' || Promise.reject(error));
        return null;
      },
      'field.run': ({ flash, serial }) => thenNull(station().run(flash, serial)),
      'field.cancel': () => thenNull(open?.cancel()),
      'field.next': () => thenNull(station().next()),
      'field.watch': ({ port }) => thenNull(station().console.watchPort(port)),
      'field.saveReport': ({ path }) => {
        const current = station();
        return saveReport(access.writable(path), infoOf(current.bundle), current.log.read().units, current.latest());
      },
      'field.saveLog': ({ path }) => {
        // Without a byte-order mark, Excel garbles every letter beyond ASCII.
        return thenNull(saveFile(access.writable(path), `\ufeff${logCsv(station().log.read().units)}`));
      },
    },
  };
}

async function thenNull(work: unknown): Promise<null> {
  await work;
  return null;
}

function stateOf({ bundle, state, log, console }: Station): FieldState {
  return { bundle: infoOf(bundle), unit: state, log: log.read().units, console: console.state() };
}

/** Its registers join the user's own snapshots, so that they can be compared with a unit on the bench. */
async function openUnitSnapshot(path: string): Promise<OpenUnitSnapshot> {
  const { values, chip, peripherals, ...snapshot } = loadUnitSnapshot(path);
  const map = peripherals ? new RegisterMap(peripherals) : undefined;
  return {
    ...snapshot,
    drawing: drawPadSheet(snapshot.pads, chip),
    isPackage: snapshot.pads.package !== null,
    registers: values && openSnapshot((await new SnapshotStore().add(values)).id, values, map),
  };
}
