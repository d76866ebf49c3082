import { realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter } from 'node:path';
import { basename, dirname, join } from 'pathe';
import type { WorkspaceInfo } from '../../core/zephyr/configuration.ts';
import { disk } from '../files/disk.ts';
import type { Settings } from '../settings/settings.ts';
import { SDK_HOMES } from '../tools/catalogue.ts';
import { expand, findTool, runnable, TOOL_PATHS } from '../tools/find.ts';

/** Where Zephyr's guide has people keep their Python packages: a program started from the desktop has not activated it. */
function pythonPrograms({ zephyr }: WorkspaceInfo): string | undefined {
  if (process.env.VIRTUAL_ENV) return undefined;
  return ['bin', 'Scripts'].map((name) => join(dirname(zephyr), '.venv', name)).find((path) => disk.kind(path));
}

export function findWest(workspace: WorkspaceInfo, settings: Settings): string | undefined {
  const own = settings.get(TOOL_PATHS).west ? undefined : pythonPrograms(workspace);
  return (own && runnable(join(own, 'west'))) || findTool('west', settings);
}

/** West gives its own Python to an app, but a sysbuild's images take the first on PATH. */
function pythonBeside(west: string | undefined): string[] {
  const folder = west && dirname(realpathSync(west));
  return folder && runnable(join(folder, 'python')) ? [folder] : [];
}

/** What a shell that is set up for Zephyr would have. */
export function zephyrEnvironment(workspace: WorkspaceInfo, settings: Settings): Record<string, string> {
  const python = pythonPrograms(workspace);
  const inherited = (process.env.PATH ?? '').split(delimiter);
  // West looks for CMake and Ninja on PATH.
  const tools = (['cmake', 'ninja'] as const).flatMap((id) => findTool(id, settings) ?? []).map(dirname);
  const others = [...pythonBeside(findWest(workspace, settings)), ...tools];
  const added = [...(python ? [python] : []), ...others.filter((folder) => !inherited.includes(folder))];
  return {
    ZEPHYR_BASE: workspace.zephyr,
    PATH: [...added, ...inherited].join(delimiter),
    ...(python ? { VIRTUAL_ENV: dirname(python) } : {}),
    ...toolchainWithoutSdk(settings),
  };
}

/** Zephyr finds its SDK by itself, and any other toolchain only when told. */
function toolchainWithoutSdk(settings: Settings): Record<string, string> {
  const { ZEPHYR_TOOLCHAIN_VARIANT, ZEPHYR_SDK_INSTALL_DIR } = process.env;
  const gcc = findTool('gcc', settings);
  if (ZEPHYR_TOOLCHAIN_VARIANT || ZEPHYR_SDK_INSTALL_DIR || !gcc || !basename(gcc).startsWith('arm-none-eabi'))
    return {};
  const hasSdk = SDK_HOMES.flatMap(expand).length > 0 || disk.kind(join(homedir(), '.cmake/packages/Zephyr-sdk'));
  return hasSdk ? {} : { ZEPHYR_TOOLCHAIN_VARIANT: 'gnuarmemb', GNUARMEMB_TOOLCHAIN_PATH: dirname(dirname(gcc)) };
}
