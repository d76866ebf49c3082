import type { Analysis } from '../../analysis/analysis.ts';
import type { DecodedSymbol } from '../../api/language.ts';
import type { DeviceNode } from '../../devicetree/device.ts';
import { linkTo } from '../inspector/nodes.ts';
import type { Explanation } from './explanation.ts';
import { explainMacro } from './macros.ts';
import { explainOrdinal } from './missing-device.ts';

const SYMBOL = /\b(?:__device_dts_ord_\w+|DT_N_\w+|DT_CHOSEN_[a-z0-9]\w*)/g;
const DEVICE_PREFIX = '__device_dts_ord_';
const MOST_SYMBOLS = 50;

/** Finds the devicetree's symbols in a compiler's or linker's output, and says why each is missing. */
export function decodeErrors(analysis: Analysis, output: string): DecodedSymbol[] {
  const lines = output
    // biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colours come along when output is copied
    .replace(/\u001b\[[\d;]*[mK]/g, '')
    .split(/[\r\n]+/)
    .map((line) => line.replace(/did you mean .*/, ''));
  // Notes name the sound macros that led to the fault, so they count only where no line reports an error.
  const errors = lines.filter((line) => /error|undefined|undeclared/i.test(line) && line.match(SYMBOL));
  const symbols = new Set((errors.length > 0 ? errors : lines).join('\n').match(SYMBOL));
  // One slip in the code makes several errors.
  const byCause = new Map<string, DecodedSymbol>();
  for (const symbol of [...symbols].slice(0, MOST_SYMBOLS)) {
    const { node, cause, remedy, fixes = [] } = explain(analysis, symbol);
    if (byCause.has(cause)) continue;
    const changes = fixes.map((fix) => analysis.changeOf(fix));
    const names = node ? namesInC(analysis, node) : [];
    byCause.set(cause, { symbol, node: node ? linkTo(node) : null, names, cause, remedy, fixes: changes });
  }
  return [...byCause.values()];
}

function namesInC({ devicetree: { devices } }: Analysis, node: DeviceNode): string[] {
  const others = [...devices.aliases, ...devices.chosen].flatMap(([name, named]) => (named === node ? name : []));
  return [...node.labels, ...others, ...node.compatibles].map((name) => name.toLowerCase().replace(/\W/g, '_'));
}

function explain(analysis: Analysis, symbol: string): Explanation {
  const inner = symbol.startsWith(DEVICE_PREFIX) ? symbol.slice(DEVICE_PREFIX.length) : symbol;
  if (/^\d+$/.test(inner)) return explainOrdinal(analysis, Number(inner));
  if (/^DT_(?:N|CHOSEN)_/.test(inner)) return explainMacro(analysis, inner);
  return {
    cause:
      'DEVICE_DT_GET was given something that is no node, such as what is left when a search for a compatible finds none.',
    remedy:
      'Check that a node with that compatible is enabled, and that the argument is a node identifier such as DT_NODELABEL(name).',
  };
}
