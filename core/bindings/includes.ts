import type { Span } from '../source/location.ts';
import type { BindingFault } from './yaml.ts';
import { isList, Mapping, sameYaml, type Yaml } from './yaml-value.ts';

/** A binding's text with all that it includes merged in. */
export interface Flattened {
  readonly mapping: Mapping;
  readonly includedFiles: readonly string[];
  readonly faults: readonly BindingFault[];
}

/** Gives the file that an `include:` names, itself flattened, or else the reason why it cannot. */
export type IncludeLoader = (name: string) => (Flattened & { file: string }) | string;

const FILTER_KEYS = ['property-allowlist', 'property-blocklist', 'child-binding'];

export function flatten(own: Mapping, load: IncludeLoader, top: Span): Flattened {
  const include = own.get('include');
  if (include === undefined) return { mapping: own, includedFiles: [], faults: [] };
  const span = own.spans.get('include') ?? top;
  const faults: BindingFault[] = [];
  const fault = (message: string): void => void faults.push({ message, span });
  const includedFiles = new Set<string>();
  let inherited = new Mapping();
  for (const entry of isList(include) ? include : [include]) {
    const filter = entry instanceof Mapping && isList(include) ? entry : undefined;
    const name = filter ? filter.get('name') : entry;
    const included =
      typeof name === 'string' ? load(name) : 'Each include must be a file name, or a map with a "name".';
    if (typeof included === 'string') {
      fault(included);
      continue;
    }
    for (const file of [included.file, ...included.includedFiles]) includedFiles.add(file);
    for (const inner of included.faults) if (!faults.includes(inner)) faults.push(inner);
    const contents = applyFilter(
      included.mapping,
      filter?.filtered((key) => key !== 'name'),
      fault,
    );
    inherited = combine(inherited, contents, { faults, span, isOwn: false });
  }
  const mapping = combine(
    own.filtered((key) => key !== 'include'),
    inherited,
    { faults, span, isOwn: true },
  );
  return { mapping, includedFiles: [...includedFiles], faults };
}

function applyFilter(binding: Mapping, filter: Mapping | undefined, fault: (message: string) => void): Mapping {
  if (!filter) return binding;
  for (const key of filter.keys()) if (!FILTER_KEYS.includes(key)) fault(`An include takes no "${key}".`);
  const allowed = filter.get('property-allowlist') ?? undefined;
  const blocked = filter.get('property-blocklist') ?? undefined;
  if (allowed && blocked) fault('An include cannot have both a property-allowlist and a property-blocklist.');
  const names = allowed ?? blocked;
  const properties = binding.mapping('properties');
  let result = binding;
  if (properties && isList(names)) {
    result = result.with(
      'properties',
      properties.filtered((name) => names.includes(name) === (names === allowed)),
    );
  } else if (properties && names !== undefined) fault('A property-allowlist or property-blocklist must be a list.');
  const child = binding.mapping('child-binding');
  const filteredChild = applyFilter(child ?? new Mapping(), filter.mapping('child-binding'), fault);
  return child ? result.with('child-binding', filteredChild) : result;
}

interface Combination {
  faults: BindingFault[];
  span: Span;
  /** The upper side is the including file itself, which may not make a required property optional. */
  isOwn: boolean;
}

function combine(upper: Mapping, lower: Mapping, how: Combination, parent = ''): Mapping {
  if (upper.size === 0 || upper === lower) return lower;
  const result = upper.filtered(() => true);
  for (const [key, below] of lower) {
    const above = upper.get(key);
    if (above === undefined) result.put(key, below, lower.spans.get(key));
    else if (above instanceof Mapping && below instanceof Mapping) result.set(key, combine(above, below, how, key));
    else if (conflicts(key, above, below, how.isOwn)) {
      const message = `"${key}"${parent && ` of ${parent}`} is already set otherwise by an included file, and cannot be changed.`;
      how.faults.push({ message, span: (how.isOwn && upper.spans.get(key)) || how.span });
    } else if (key === 'required') result.set(key, above || below);
  }
  return result;
}

function conflicts(key: string, above: Yaml, below: Yaml, isOwn: boolean): boolean {
  if (sameYaml(above, below) || ['title', 'description', 'compatible', 'examples', 'dependency-mode'].includes(key))
    return false;
  return key !== 'required' || (isOwn && below === true);
}
