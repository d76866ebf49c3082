import { dirname } from 'pathe';
import { type LintRequest, lintBindings, lintChecks } from '../../core/binding-lint/lint.ts';
import { resolve } from '../../core/files/paths.ts';
import { counted } from '../../core/rules/wording.ts';
import { readAppSettings } from '../../core/zephyr/app-settings.ts';
import { WorkspaceError } from '../../core/zephyr/errors.ts';
import { findZephyr, moduleCandidates } from '../../core/zephyr/workspace.ts';
import { disk } from '../files/disk.ts';
import { remark } from './output.ts';
import { reportFindings } from './report-findings.ts';
import type { ReportOptions } from './report-options.ts';

export function lintBindingsCommand(given: string[], options: ReportOptions & { zephyr?: string }): void {
  const paths = given.map((path) => resolve(path));
  const owner = ownerOf(paths[0] ?? resolve('.'));
  const settings = readAppSettings(disk, owner);
  const zephyr = zephyrFor(owner, options.zephyr && resolve(options.zephyr), settings.zephyr);
  const result = lintBindings(disk, { paths, zephyr, silenced: settings.silenced ?? [] });
  if (!zephyr)
    remark("No Zephyr was found, so vendor prefixes and Zephyr's included files are not checked. Give --zephyr.");
  reportFindings({ ...result, subject: counted(result.files.length, 'binding'), checks: lintChecks }, options);
}

/** The app or module that a binding is part of. */
function ownerOf(path: string): string {
  const folder = disk.kind(path) === 'folder' ? path : dirname(path);
  return folder.replace(/\/dts(?:\/bindings(?:\/.*)?)?$/, '') || folder;
}

function zephyrFor(appFolder: string, chosen: string | undefined, saved: string | undefined): LintRequest['zephyr'] {
  try {
    const { zephyr, version } = findZephyr(disk, {
      appFolder,
      chosen,
      saved,
      build: undefined,
      environment: process.env,
    });
    return { folder: zephyr, version, moduleFolders: moduleCandidates(disk, zephyr, undefined) };
  } catch (error) {
    if (error instanceof WorkspaceError && !chosen) return undefined;
    throw error;
  }
}
