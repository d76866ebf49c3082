import { relative } from 'pathe';
import type { StackFault, StackFile, UnusedFile } from './configuration.ts';
import { TargetFiles } from './file-names.ts';
import type { BuildPlan } from './plan.ts';
import type { Setting } from './variables.ts';

export interface AppOverlays {
  applied: (StackFile & { setting?: Setting })[];
  ignored: UnusedFile[];
  faults: StackFault[];
}

/** The overlays that make up DTC_OVERLAY_FILE: those that it lists, or else the first kind that the app has. */
export function appOverlays(plan: BuildPlan): AppOverlays {
  const finder = new TargetFiles(plan.surroundings.files, plan, plan.fileSuffix);
  const kinds = overlaysByKind(plan, finder);
  const present = kinds.flat();
  const listed = listedOverlays(plan, [...present, ...finder.replaced]);
  if (listed.length > 0) {
    const cause = `DTC_OVERLAY_FILE is set ${listed[0]?.where}`;
    return {
      applied: listed.map((setting) => ({ path: setting.value, role: 'app', reason: `${cause}.`, setting })),
      ignored: present
        .filter(({ path }) => !listed.some(({ value }) => value === path))
        .map(({ path }) => ({ path, reason: `${cause}, so Zephyr does not look for overlays by name.` })),
      faults: [],
    };
  }

  const applied = kinds.find((kind) => kind.length > 0) ?? [];
  const winners = applied.map(({ path }) => relative(plan.configFolder, path)).join(' and ');
  const passedOver = present
    .filter((file) => !applied.includes(file))
    .map(({ path }) => ({ path, reason: `Zephyr stops looking for overlays once it has found ${winners}.` }));
  return {
    applied,
    ignored: [...finder.replaced, ...passedOver],
    faults: [...finder.faults, ...staleBuild(plan, applied)],
  };
}

function overlaysByKind(plan: BuildPlan, finder: TargetFiles): StackFile[][] {
  const { configFolder, target, fileSuffix, surroundings } = plan;
  const because = (paths: string[], reason: string): StackFile[] =>
    paths.map((path) => ({ path, role: 'app', reason }));
  const forSoc = finder.forSoc(`${configFolder}/socs`, '.overlay');
  const forBoard = finder.forBoard(`${configFolder}/boards`, '.overlay');
  // Beside prj.conf, the suffix counts for app.overlay alone, and a bad name is not met once boards/ has served.
  const unsuffixed = new TargetFiles(surroundings.files, plan);
  const besideApp = unsuffixed.forBoard(configFolder, '.overlay');
  if (forSoc.length + forBoard.length === 0) finder.faults.push(...unsuffixed.faults);
  const suffix = fileSuffix ? ` FILE_SUFFIX is "${fileSuffix}".` : '';
  return [
    [
      ...because(forSoc, `It is in socs/ and named after ${target.qualifiers.join('/')}.${suffix}`),
      ...because(forBoard, `It is in boards/ and named after ${target.target}.${suffix}`),
    ],
    because(besideApp, `It is named after ${target.target}, and socs/ and boards/ have no overlay for that.`),
    because(
      finder.named(configFolder, 'app', '.overlay'),
      `The app has no overlay named after ${target.target}.${suffix}`,
    ),
  ];
}

function listedOverlays(plan: BuildPlan, findable: readonly { path: string }[]): Setting[] {
  const { variables, files } = plan.surroundings;
  const handed = variables.paths(variables.inSysbuild('DTC_OVERLAY_FILE'));
  if (handed.length > 0) return handed;
  // A build also caches the overlays that it found by name, and those are no choice of the user's.
  const cached = variables.paths(variables.inCache('DTC_OVERLAY_FILE'));
  const isChoice = ({ value }: Setting): boolean => !!files.kind(value) && !findable.some(({ path }) => path === value);
  const sources = [variables.inEnvironment('DTC_OVERLAY_FILE'), variables.inScript('DTC_OVERLAY_FILE')];
  const written = variables.paths(sources.find((items) => items.length > 0) ?? []);
  const isWritten = ({ value }: Setting): boolean => written.some((item) => item.value === value);
  return cached.some((item) => isChoice(item) && !isWritten(item)) ? cached : written;
}

function staleBuild({ surroundings }: BuildPlan, applied: readonly StackFile[]): StackFault[] {
  const { variables, appFolder, files } = surroundings;
  const cached = variables.paths(variables.inCache('DTC_OVERLAY_FILE')).filter(({ value }) => files.kind(value));
  const names = cached.map(({ value }) => relative(appFolder, value)).join(' and ');
  return applied
    .filter(({ path }) => cached.length > 0 && !cached.some(({ value }) => value === path))
    .map(({ path }) => ({
      kind: 'stale-build',
      file: path,
      message: `The last build does not read this overlay: DTC_OVERLAY_FILE is still ${names} ${cached[0]?.where}. Build afresh, with "west build --pristine".`,
    }));
}
