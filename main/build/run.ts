import { rm, writeFile } from 'node:fs/promises';
import { join } from 'pathe';
import type { BuildResult } from '../../core/api/build.ts';
import { recordFileOf, recordOf } from '../../core/build/cmake-arguments.ts';
import { type BuildSurroundings, buildFindings } from '../../core/build/findings.ts';
import { MessageReader, withoutColours } from '../../core/build/messages.ts';
import { type BuildRequest, isZephyrApp, recipeFor } from '../../core/build/recipe.ts';
import type { Finding } from '../../core/source/finding.ts';
import type { Configuration } from '../../core/zephyr/configuration.ts';
import { userFileTest } from '../../core/zephyr/ownership.ts';
import { disk } from '../files/disk.ts';
import { openProject } from '../project/open.ts';
import type { Settings } from '../settings/settings.ts';
import { requireTool } from '../tools/find.ts';
import { runProcess } from '../tools/process.ts';
import { requireTrust } from '../tools/trust.ts';
import { backUpConfig } from './backup.ts';
import { findWest, zephyrEnvironment } from './environment.ts';

export interface BuildOptions extends BuildRequest, Pick<BuildSurroundings, 'decode'> {
  settings: Settings;
  /** The folder whose trust counts. */
  openedFolder: string;
  signal: AbortSignal;
  onOutput(text: string): void;
}

export interface FinishedBuild extends Pick<BuildResult, 'outcome' | 'folder'> {
  findings: Finding[];
}

/** Throws a `CannotStartError` where the project is not trusted, or a tool is missing. */
export async function runBuild(chosen: Configuration, options: BuildOptions): Promise<FinishedBuild> {
  const { settings, signal, onOutput, decode } = options;
  requireTrust(settings, options.openedFolder, 'A build');
  const configuration = mainImageOf(chosen);
  const west = findWest(configuration.workspace, settings);
  const { folder, cwd, steps, discard, remark, backUp, cmakeArguments } = recipeFor(disk, configuration, options, {
    hasWest: west !== undefined,
    ninja: () => requireTool('ninja', settings),
    armGcc: () => requireTool('gcc', settings),
  });
  const env = {
    ...(isZephyrApp(configuration) ? zephyrEnvironment(configuration.workspace, settings) : {}),
    // Messages and progress are read in this form.
    LANGUAGE: 'en',
    NINJA_STATUS: '[%f/%t] ',
    PYTHONUNBUFFERED: '1',
  };
  const reader = new MessageReader();
  const take = (text: string): void => {
    reader.push(text);
    onOutput(withoutColours(text));
  };

  if (remark) onOutput(`${remark}\n`);
  for (const config of backUp ?? []) {
    const copy = await backUpConfig(config, configuration.projectFolder);
    onOutput(`The old ${config}, with any changes made in menuconfig, is kept as ${copy}\n`);
  }
  for (const path of discard) await rm(path, { recursive: true, force: true });
  let failed = false;
  for (const { tool, args } of steps) {
    const program = (tool === 'west' && west) || requireTool(tool, settings);
    onOutput(`> ${[tool, ...args].map(shown).join(' ')}\n`);
    failed = (await runProcess(program, args, { cwd, env, signal, onOutput: take })).status !== 0;
    if (failed) break;
  }
  await record(folder, cmakeArguments);
  if (failed && signal.aborted) return { outcome: 'cancelled', folder, findings: [] };
  const { projectFolder: appFolder, workspace, kconfigFiles } = configuration;
  const isUserFile = userFileTest(workspace, appFolder);
  const surroundings = { files: disk, appFolder, buildFolder: folder, kconfigFiles, isUserFile, decode };
  const findings = await buildFindings(reader.end(), failed, surroundings);
  return {
    outcome: failed ? 'failed' : 'built',
    folder,
    findings: findings.filter(({ code, blocksBuild }) => blocksBuild || !chosen.silenced.includes(code)),
  };
}

async function record(folder: string, args: string[]): Promise<void> {
  if (args.length === 0) await rm(recordFileOf(folder), { force: true });
  else if (disk.kind(join(folder, 'CMakeCache.txt'))) await writeFile(recordFileOf(folder), recordOf(args));
}

/** A sysbuild is built whole, whichever of its images is being looked at. */
function mainImageOf(configuration: Configuration): Configuration {
  const { appFolder, projectFolder, workspace } = configuration;
  if (appFolder === projectFolder) return configuration;
  return openProject(projectFolder, { zephyr: workspace.zephyr, image: '' }).analysis().configuration;
}

function shown(argument: string): string {
  return /^[\w@%+=:,./-]+$/.test(argument) ? argument : JSON.stringify(argument);
}
