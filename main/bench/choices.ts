import { z } from 'zod';
import type { ProbeChoice, ProbeOption } from '../../core/api/bench.ts';
import type { ProjectState } from '../../core/api/project.ts';
import { type Runners, readRunners } from '../../core/runners/runners.ts';
import { simulatedParts } from '../../core/simulator/models.ts';
import { openChipLibrary } from '../chips/library.ts';
import { disk } from '../files/disk.ts';
import { builtImagePath } from '../flash/image-file.ts';
import { findProbes } from '../probe/discover.ts';
import { listPorts } from '../serial/ports.ts';
import type { Setting, Settings } from '../settings/settings.ts';
import { findTool } from '../tools/find.ts';
import { defaultProbe, probeOptions } from './probe-options.ts';

const choicesSchema = z.object({
  probe: z.object({ spec: z.string(), serial: z.string().nullable() }).optional(),
  image: z.string().optional(),
});

type Chosen = z.output<typeof choicesSchema>;

/** By project folder. They are the user's and not the project's: they name this computer's devices and files. */
const BENCH_CHOICES: Setting<Record<string, Chosen>> = {
  key: 'bench',
  schema: z.record(z.string(), choicesSchema),
  fallback: {},
};

/** Which probe and which image a project uses: what the user chose, or else what suits it. */
export class BenchChoices {
  private readonly settings: Settings;
  private readonly project: ProjectState | null;
  private readonly library = openChipLibrary();

  constructor(settings: Settings, project: ProjectState | null) {
    this.settings = settings;
    this.project = project;
  }

  async options(): Promise<ProbeOption[]> {
    return probeOptions({
      simulated: this.simulatedPart(),
      runners: this.runnerNames(),
      probes: await findProbes(),
      ports: await listPorts(),
      isInstalled: (kind) => findTool(kind, this.settings) !== undefined,
    });
  }

  async probe(): Promise<ProbeChoice | undefined> {
    const { probe } = this.chosen();
    const simulated = this.simulatedPart();
    // The simulator follows the project from one board to the next.
    if (probe?.spec.startsWith('sim:') && simulated) return { spec: `sim:${simulated}`, serial: null };
    if (probe && !(probe.spec.startsWith('sim:') && this.project?.configuration)) return probe;
    return defaultProbe(await this.options(), this.runnerNames());
  }

  image(): string | undefined {
    const configuration = this.project?.configuration;
    return this.chosen().image ?? (configuration ? builtImagePath(configuration) : undefined);
  }

  isImageChosen(): boolean {
    return this.chosen().image !== undefined;
  }

  remember(changes: Chosen): Promise<void> {
    const all = this.settings.get(BENCH_CHOICES);
    return this.settings.set(BENCH_CHOICES, { ...all, [this.project?.folder ?? '']: { ...this.chosen(), ...changes } });
  }

  private chosen(): Chosen {
    return this.settings.get(BENCH_CHOICES)[this.project?.folder ?? ''] ?? {};
  }

  private simulatedPart(): string | undefined {
    const name = this.project?.part ? this.library.find(this.project.part)?.name : undefined;
    return simulatedParts(this.library).find((part) => part === name);
  }

  /** Whether connecting would run a script that the project may have chosen. */
  runsScripts(spec: string): boolean {
    const tool = spec.toLowerCase().split(':')[0];
    if (tool !== 'jlink') return tool === 'openocd';
    return /-jlinkscriptfile/i.test(this.runners()?.args.get(tool)?.join() ?? '');
  }

  private runnerNames(): string[] {
    return [...(this.runners()?.args.keys() ?? [])];
  }

  private runners(): Runners | undefined {
    const configuration = this.project?.configuration;
    try {
      return configuration ? readRunners(disk, configuration) : undefined;
    } catch {
      // Connecting reports a damaged runners.yaml.
      return undefined;
    }
  }
}
