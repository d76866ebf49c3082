import { basename } from 'pathe';
import type { Completion } from '../../api/language.ts';
import type { DeviceNode } from '../../devicetree/device.ts';
import type { Macro, MacroEnvironment } from '../../devicetree/preprocessed.ts';
import type { Cell } from '../../devicetree/syntax.ts';
import { isCommon } from '../binding-lookup.ts';
import { specifierSpaceOf } from '../cell-names.ts';
import { includeEdit } from '../fixes/missing-include.ts';
import { byLikenessToChip, headersOf } from '../headers.ts';
import { definitionText } from '../hover.ts';
import { argumentAt, pastedPrefixOf } from '../macro-calls.ts';
import { codeBlock } from '../markdown.ts';
import type { Token } from '../text/tokens.ts';
import { type Candidate, type Site, TabStops } from './candidates.ts';

const MOST_FROM_OTHER_HEADERS = 300;
/** A header's guard, or a part of its own workings. */
const PRIVATE = /^_|_H_*$/;

const FIELD_GEOMETRY = /_(?:POS|MSK|MASK|SHIFT)$/i;

/** From this rank on, a macro is offered only once its name is begun. */
export const UNLIKELY = 4;

/** What the tree writes in such a place, and the headers that more of the kind are in. */
export interface Habits {
  macros: Set<string>;
  files: Set<string>;
}

/** The macros in force, the habitual ones first. */
export function macroCandidates({ analysis }: Site, habits?: Habits): Candidate[] {
  const { macros } = analysis.devicetree.preprocessed;
  const own = new Set(analysis.devicetree.preprocessed.files.filter((file) => analysis.isUserFile(file)));
  const rankOf = ({ name, span }: Macro): number => {
    if (habits?.macros.has(name)) return 2;
    if (!span || FIELD_GEOMETRY.test(name)) return 6;
    if (habits?.files.has(span.file)) return 3;
    return own.has(span.file) ? UNLIKELY : 5;
  };
  return Array.from(macros.all())
    .filter(({ name }) => !PRIVATE.test(name))
    .map((macro) => ({
      label: macro.name,
      kind: 'macro',
      rank: rankOf(macro),
      details: () => detailsOf(macros, macro),
    }));
}

/** For an argument that becomes the end of a macro's name: `UART_TX` for `NRF_FUN_UART_TX`. */
export function pastedCandidates({ analysis, structure, offset }: Site, group: Token): Candidate[] | undefined {
  const { macros } = analysis.devicetree.preprocessed;
  const argument = argumentAt(macros, structure.text, group, offset);
  const prefix = argument && pastedPrefixOf(macros, argument);
  if (!prefix) return undefined;
  return Array.from(macros.all())
    .filter(({ name }) => name.startsWith(prefix) && !FIELD_GEOMETRY.test(name))
    .map((macro) => {
      const label = macro.name.slice(prefix.length);
      return { label, kind: 'macro', rank: 0, details: () => ({ ...detailsOf(macros, macro), snippet: label }) };
    });
}

function detailsOf(macros: MacroEnvironment, macro: Macro): Partial<Completion> {
  const value = macro.parameters ? undefined : macros.evaluate(macro.name);
  const stops = new TabStops();
  const call = macro.parameters?.map((name) => stops.next(name.replace('__VA_ARGS__', '...'))).join(', ');
  return {
    snippet: call === undefined ? macro.name : `${macro.name}(${call})`,
    continues: Boolean(macro.parameters && pastedPrefixOf(macros, { macro, index: 0 })),
    detail: [value, macro.span && basename(macro.span.file)].filter((part) => part !== undefined).join(' · '),
    documentation: codeBlock(definitionText(macro), 'c'),
  };
}

/** Macros that begin with `typed` in headers that are not included yet. Choosing one includes its header. */
export function unincludedCandidates({ analysis, file }: Site, typed: string): Candidate[] {
  const { macros } = analysis.devicetree.preprocessed;
  const beginning = ` ${typed.toUpperCase()}`;
  const candidates = new Map<string, Candidate>();
  const headers = headersOf(analysis).filter((header) => header.macros.includes(beginning));
  for (const header of byLikenessToChip(analysis, headers)) {
    for (const [match] of header.macros.matchAll(new RegExp(`${beginning}\\w*`, 'g'))) {
      const label = match.trim();
      if (candidates.has(label) || macros.get(label) || PRIVATE.test(label)) continue;
      const details = (): Partial<Completion> => ({
        detail: `includes ${header.name}`,
        extraEdits: analysis.changeOf({ title: '', edits: [includeEdit(analysis, file, header.name)] }).edits,
      });
      candidates.set(label, { label, kind: 'macro', rank: 7, details });
    }
    if (candidates.size > MOST_FROM_OTHER_HEADERS) break;
  }
  return [...candidates.values()];
}

/** Those of the same property in like nodes, and the macros and headers that are named for it or in its description. */
export function habitsOf({ analysis, scope }: Site, property: string): Habits {
  const { devices, preprocessed } = analysis.devicetree;
  const spec = scope.binding?.properties.get(property);
  const space = specifierSpaceOf(property, spec);
  const topics = [space, ...(property === 'clock-frequency' ? (scope.binding?.buses ?? []) : [])];
  const habits = habitsIn(
    devices.nodes.flatMap((node) => (space || node.binding === scope.binding ? node.cells(property) : [])),
  );
  for (const [name] of spec?.description?.matchAll(/\b[A-Z][A-Z\d]*_\w+/g) ?? [])
    if (preprocessed.macros.get(name)) habits.macros.add(name);
  // Where nothing else is known, a child's own values may be in the header that is named for its parent's model.
  const isUnguided = habits.macros.size === 0 && !space && spec && !isCommon(spec);
  const isChild = scope.binding === scope.parent?.binding?.childBinding;
  const model = isUnguided && isChild ? scope.parent?.compatible?.replace(/.*,/, '') : undefined;
  for (const file of preprocessed.files) {
    const name = basename(file);
    const isNamed = topics.some((topic) => name === `${topic}.h`) || (model && name.startsWith(model));
    if (isNamed || spec?.description?.includes(`/${name}`)) habits.files.add(file);
  }
  return habits;
}

/** The names that a connector's map gives its own pins. */
export function connectorHabits(connector: DeviceNode, map: string): Habits {
  return habitsIn(connector.cells(map));
}

function habitsIn(cells: readonly Cell[]): Habits {
  const used = cells.flatMap(({ macro }) => macro?.macro ?? []);
  return {
    macros: new Set(used.map(({ name }) => name)),
    files: new Set(used.flatMap(({ span }) => span?.file ?? [])),
  };
}
