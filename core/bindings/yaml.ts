import { isAlias, isMap, isScalar, isSeq, parseDocument, type Scalar } from 'yaml';
import { LIMITS } from '../devicetree/limits.ts';
import { UserError } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import { TooLargeError } from '../files/size.ts';
import type { Span } from '../source/location.ts';
import { readSimpleYaml } from './simple-yaml.ts';
import { isList, Mapping, plainScalar, type Yaml } from './yaml-value.ts';

export interface BindingFault {
  message: string;
  span: Span;
  isLimit?: boolean;
}

class Refusal extends Error {}

/** A binding that cannot be read has a fault of its own, and does not stop the others. */
export function readYamlAt(system: FileSystem, file: string): { value: Yaml } | BindingFault {
  try {
    return readYaml(file, system.readText(file, LIMITS.bindingSize) ?? '');
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { message: error.message, span: { file, start: 0, end: 0 }, isLimit: error instanceof TooLargeError };
  }
}

/** Reads a binding's text as PyYAML, which Zephyr uses, would. */
export function readYaml(file: string, text: string): { value: Yaml } | BindingFault {
  const top = { file, start: 0, end: 0 };
  if (text.length > LIMITS.bindingSize) {
    return { message: `The binding is larger than ${LIMITS.bindingSize / 2 ** 20} MB.`, span: top, isLimit: true };
  }
  // The library does not take a lone carriage return for the end of a line, as PyYAML does.
  const lines = text.replace(/\r(?!\n)/g, '\n');
  const simple = readSimpleYaml(file, lines);
  return simple ? { value: simple } : readAnyYaml(file, lines);
}

export function readAnyYaml(file: string, text: string): { value: Yaml } | BindingFault {
  const top = { file, start: 0, end: 0 };
  try {
    const document = parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
    const [error] = document.errors;
    if (!error) return { value: new Converter(file).convert(document.contents, 0) };
    if (error.code === 'RESOURCE_EXHAUSTION') return { message: tooDeep(), span: top, isLimit: true };
    return {
      message: `This is not valid YAML: ${error.message}.`,
      span: { file, start: Math.min(error.pos[0], text.length), end: Math.min(error.pos[1], text.length) },
    };
  } catch (error) {
    if (error instanceof Refusal) return { message: error.message, span: top, isLimit: true };
    if (error instanceof RangeError) return { message: tooDeep(), span: top, isLimit: true };
    throw error;
  }
}

function tooDeep(): string {
  return `The binding is nested more than ${LIMITS.nesting} deep, or an alias holds itself.`;
}

class Converter {
  private readonly file: string;
  private readonly anchors = new Map<string, unknown>();
  private count = 0;

  constructor(file: string) {
    this.file = file;
  }

  convert(node: unknown, depth: number): Yaml {
    if (depth > LIMITS.nesting) throw new Refusal(tooDeep());
    if (++this.count > LIMITS.bindingValues) {
      throw new Refusal(
        `With its aliases, the binding has more than ${LIMITS.bindingValues.toLocaleString('en')} values.`,
      );
    }
    if (isAlias(node)) return this.convert(this.anchors.get(node.source), depth + 1);
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return null;
    if (node.anchor) this.anchors.set(node.anchor, node);
    if (isScalar(node)) return node.tag === '!include' ? [String(node.value)] : scalarOf(node);
    if (isSeq(node)) return node.items.map((item) => this.convert(item, depth + 1));
    const mapping = new Mapping();
    for (const { key, value } of node.items) {
      const name = isScalar(key) ? String(key.value) : '';
      const range = isScalar(key) ? key.range : undefined;
      const converted = this.convert(value, depth + 1);
      if (name === '<<') inherit(mapping, converted);
      else mapping.put(name, converted, range ? { file: this.file, start: range[0], end: range[1] } : undefined);
    }
    return mapping;
  }
}

function inherit(mapping: Mapping, bases: Yaml): void {
  for (const base of isList(bases) ? bases : [bases]) {
    if (!(base instanceof Mapping)) continue;
    for (const [key, value] of base) if (!mapping.has(key)) mapping.put(key, value, base.spans.get(key));
  }
}

function scalarOf(node: Scalar): Yaml {
  const text = String(node.value ?? '');
  return node.type === 'PLAIN' && !node.tag?.endsWith(':str') ? plainScalar(text) : text;
}
