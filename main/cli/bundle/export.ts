import { basename } from 'pathe';
import type { ExportRequest } from '../../../core/api/bundle.ts';
import { FIELD_OVERRIDES, MAX_NAME_LENGTH, MAX_NOTES_LENGTH } from '../../../core/bundle/manifest.ts';
import { resolveConfiguration } from '../../../core/bundle/resolve.ts';
import { CannotStartError } from '../../../core/errors.ts';
import { decodeText } from '../../../core/files/encoding.ts';
import { exportBundle, probeToCarry } from '../../bundle/export.ts';
import { readInput } from '../../bundle/files.ts';
import { builtImagePath } from '../../flash/image-file.ts';
import { analyse, type ConfigurationOptions } from '../configuration-options.ts';
import { print, printJson, remark } from '../output.ts';
import { bundleAsJson, printBundle } from './show.ts';

interface ExportOptions extends ConfigurationOptions {
  firmware?: string;
  address?: number;
  probe?: string;
  name?: string;
  notes?: string;
  notesFile?: string;
  allow?: string[];
  json?: boolean;
}

export async function runExport(path: string, app: string | undefined, options: ExportOptions): Promise<void> {
  const analysis = await analyse(app, options);
  const { configuration } = analysis;
  const firmware = options.firmware ?? builtImagePath(configuration);
  if (!firmware) throw new CannotStartError('The app has no built firmware.', 'Build it, or add --firmware.');
  const notes = [options.notes, options.notesFile && decodeText(readInput(options.notesFile)).text];
  const board = options.probe === undefined ? probeToCarry(undefined, configuration) : undefined;
  const request: ExportRequest = {
    name: within('name', options.name?.trim() || basename(configuration.appFolder), MAX_NAME_LENGTH),
    notes: within('notes', notes.filter(Boolean).join('\n\n'), MAX_NOTES_LENGTH),
    firmware,
    address: options.address,
    probe: options.probe ?? board?.probe ?? '',
    allow: (options.allow ?? []).map(overrideNamed),
  };
  const bundle = await exportBundle(path, request, { configuration, resolved: resolveConfiguration(analysis) });
  if (board?.reason) remark(`The board's ${board.reason}.`);
  if (options.json) return printJson({ path, bundle: bundleAsJson(bundle) });
  printBundle(bundle);
  print(`Saved ${path}.`);
}

function within(what: string, text: string, limit: number): string {
  if (text.length <= limit) return text;
  throw new CannotStartError(`The limit for a bundle's ${what} is ${limit} characters.`, 'Shorten the text.');
}

function overrideNamed(name: string): ExportRequest['allow'][number] {
  const override = FIELD_OVERRIDES.find((known) => known === name);
  if (override) return override;
  throw new CannotStartError(`A bundle cannot allow "${name}".`, `Choose from ${FIELD_OVERRIDES.join(', ')}.`);
}
