import type { InitializeParams } from 'vscode-languageserver';
import { UserError } from '../../core/errors.ts';
import { resolve } from '../../core/files/paths.ts';
import type { Choices } from '../../core/zephyr/configuration.ts';
import { pathOf } from './documents.ts';

const REMEDY = 'Give {"zephyr": "FOLDER", "board": "TARGET", "overlays": ["FILE"]}. Each may be left out.';

export function rootOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string {
  const uri = workspaceFolders?.[0]?.uri ?? rootUri;
  return resolve(uri ? pathOf(uri) : (rootPath ?? '.'));
}

/** Checked by hand, as loading a schema library would add a good part to the server's start. */
export function choicesOf(options: unknown, root: string): Choices {
  const given: Record<string, unknown> = { ...(typeof options === 'object' ? options : undefined) };
  const text = (key: string): string | undefined => {
    const value = given[key] ?? '';
    if (typeof value === 'string') return value || undefined;
    throw new UserError(`The option "${key}" must be a string.`, REMEDY);
  };
  const list = (key: string): string[] | undefined => {
    const value = given[key] ?? [];
    if (Array.isArray(value) && value.every((each) => typeof each === 'string'))
      return value.length > 0 ? value : undefined;
    throw new UserError(`The option "${key}" must be a list of strings.`, REMEDY);
  };
  const zephyr = text('zephyr');
  const choices: Choices = {
    zephyr: zephyr && resolve(root, pathOf(zephyr)),
    board: text('board'),
    overlays: list('overlays')?.map((file) => resolve(root, pathOf(file))),
    shields: list('shields'),
    snippets: list('snippets'),
    part: text('part'),
  };
  return Object.fromEntries(Object.entries(choices).filter(([, value]) => value !== undefined));
}
