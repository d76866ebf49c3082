import { parse, YAMLError } from 'yaml';
import { readSimpleYaml } from '../bindings/simple-yaml.ts';
import { isList, Mapping, type Yaml } from '../bindings/yaml-value.ts';
import { LIMITS } from '../devicetree/limits.ts';
import { CannotStartError, messageOf } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';

export type YamlMap = Record<string, unknown>;

// Zephyr's largest such file, its west.yml, is 13 KB.
const LONGEST_TEXT = 1_000_000;
const TOO_DEEP = `it is nested more than ${LIMITS.nesting} deep, or an alias holds itself`;

/** Reads one of the YAML files that describe a workspace. Every scalar stays text; a missing file is empty. */
export function readYamlFile(files: FileSystem, path: string): YamlMap {
  // The library does not take a lone carriage return for the end of a line, as PyYAML does.
  const text = (files.readText(path, LONGEST_TEXT) ?? '').replace(/\r(?!\n)/g, '\n');
  if (text.length > LONGEST_TEXT) {
    throw new CannotStartError(`${path} is over 1 MB, too large for such a file.`, 'Check that it is the right file.');
  }
  const simple = readSimpleYaml(path, text);
  if (simple) return mapOf(asText(simple));
  try {
    const value = parse(text, { schema: 'failsafe', uniqueKeys: false, merge: true, logLevel: 'error' });
    checkDepth(value, 0);
    return mapOf(value);
  } catch (error) {
    const ranOutOfStack = error instanceof YAMLError && error.code === 'RESOURCE_EXHAUSTION';
    const [cause] = ranOutOfStack ? [TOO_DEEP] : messageOf(error).split('\n');
    throw new CannotStartError(`${path} is not valid YAML: ${cause?.replace(/:$/, '')}.`, 'Correct the file.');
  }
}

function checkDepth(value: unknown, depth: number): void {
  if (depth > LIMITS.nesting) throw new Error(TOO_DEEP);
  if (typeof value === 'object' && value !== null)
    for (const inner of Object.values(value)) checkDepth(inner, depth + 1);
}

function asText(value: Yaml): unknown {
  if (value instanceof Mapping) return Object.fromEntries([...value].map(([key, inner]) => [key, asText(inner)]));
  return isList(value) ? value.map(asText) : String(value ?? '');
}

export function mapOf(value: unknown): YamlMap {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as YamlMap) : {};
}

/** A list as it is, and a lone value as a list of one. */
export function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  return value === undefined || value === null || value === '' ? [] : [value];
}

export function mapsOf(value: unknown): YamlMap[] {
  return listOf(value).map(mapOf);
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

export function textsOf(value: unknown): string[] {
  return listOf(value).flatMap((item) => textOf(item) ?? []);
}

export function namesOf(value: unknown): string[] {
  return mapsOf(value).flatMap((item) => textOf(item.name) ?? []);
}

export function isTrue(value: unknown): boolean {
  return /^(true|yes|on)$/i.test(textOf(value) ?? '');
}
