import { basename } from 'pathe';
import { CannotStartError, withCommandLine } from '../errors.ts';
import { resolve } from '../files/paths.ts';
import { remedyForName } from './errors.ts';
import { findShield, listShields, type ShieldInfo } from './shields.ts';
import { appendedBy, findSnippet, listSnippets, type SnippetPart } from './snippets.ts';
import type { Surroundings } from './surroundings.ts';
import type { ChosenTarget } from './target.ts';
import type { Setting } from './variables.ts';

/** One build, with every name resolved: what the lists of files and folders are made from. */
export interface BuildPlan extends ChosenTarget {
  surroundings: Surroundings;
  shields: ShieldInfo[];
  snippets: { name: string; parts: SnippetPart[] }[];
  /** Where the app's overlays and `.conf` files are looked for. */
  configFolder: string;
  fileSuffix: string | undefined;
  /** The `boards/extensions/<board>` folders. */
  extensionFolders: string[];
  /** Applied last. */
  chosenOverlays: string[];
}

export function planBuild(surroundings: Surroundings, chosen: ChosenTarget, chosenOverlays: string[]): BuildPlan {
  const { files, variables, appFolder } = surroundings;
  const fileSuffix = variables.text('FILE_SUFFIX');
  const configFolder = resolve(appFolder, variables.text('APPLICATION_CONFIG_DIR') ?? '.');
  const extensible = !/^(0|off|no?|false)$/i.test(variables.text('BOARD_EXTENSIONS') ?? '');
  return {
    ...chosen,
    surroundings,
    shields: variables.names('SHIELD').map((name) => shieldNamed(surroundings, name)),
    snippets: variables.names('SNIPPET').map((name) => ({ name, parts: snippetNamed(surroundings, name) })),
    configFolder: files.kind(configFolder) ? configFolder : appFolder,
    fileSuffix,
    extensionFolders: (extensible ? surroundings.roots('board') : [])
      .map((root) => `${root}/boards/extensions/${basename(chosen.target.folder)}`)
      .filter((folder) => files.kind(folder) === 'folder'),
    chosenOverlays,
  };
}

function shieldNamed(surroundings: Surroundings, name: string): ShieldInfo {
  const roots = surroundings.roots('board');
  return findShield(surroundings.files, roots, name) ?? refuse('shield', name, listShields(surroundings.files, roots));
}

function snippetNamed(surroundings: Surroundings, name: string): SnippetPart[] {
  const roots = surroundings.snippetRoots();
  const parts = findSnippet(surroundings.files, roots, name);
  return parts.length > 0 ? parts : refuse('snippet', name, listSnippets(surroundings.files, roots));
}

function refuse(kind: string, name: string, known: readonly { name: string }[]): never {
  throw new CannotStartError(
    `This workspace has no ${kind} named "${name}".`,
    remedyForName(
      name,
      known.map((item) => item.name),
      withCommandLine(`Choose one of the workspace's ${kind}s.`, `"pinwright boards --${kind}s" lists them.`),
    ),
  );
}

export interface Appended extends Setting {
  snippet?: string;
}

/** A variable that every source adds to, with the strongest source last. */
export function accumulated(plan: BuildPlan, name: string): Appended[] {
  const { variables } = plan.surroundings;
  const holdsPaths = name.endsWith('_FILE') || name === 'OVERLAY_CONFIG';
  const normal = (items: Setting[]): Setting[] => (holdsPaths ? variables.paths(items) : items);
  const fromSnippets = plan.snippets.flatMap((snippet) =>
    appendedBy(snippet.parts, name, plan.target).map(({ value, folder }) => ({
      value: holdsPaths ? resolve(folder, value) : value,
      where: `by the snippet ${snippet.name}`,
      snippet: snippet.name,
    })),
  );
  const cached = normal(variables.inCache(name));
  const items = [
    ...normal(variables.inScript(name)),
    ...normal(variables.inEnvironment(name)),
    ...fromSnippets,
    ...cached,
    ...normal(variables.inSysbuild(name)),
  ];
  return items.filter((item, index) => items.findLastIndex(({ value }) => value === item.value) === index);
}
