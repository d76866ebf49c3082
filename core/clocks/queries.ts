import type { Analysis } from '../analysis/analysis.ts';
import type { Queries } from '../analysis/query.ts';
import type { clockCalls } from '../api/clocks.ts';
import { overlayChange } from '../edits/overlay.ts';
import { UserError, withCommandLine } from '../errors.ts';
import { type Clock, settingsOf } from './clock.ts';
import { parseHz } from './frequency.ts';
import { clockTree } from './model.ts';
import { describeLegalValues, isInRange, type Setting, type Value } from './setting.ts';
import { settingsById } from './solver.ts';
import { clockDetail, clockOptions, clockOverview } from './views.ts';
import { writeValues } from './writing.ts';

const MAX_CELL = 0xffffffff;

export const clockQueries: Queries<typeof clockCalls> = {
  'clocks.overview': clockOverview,

  'clocks.clock': (analysis, { name }) => {
    const clock = clockTree(analysis).byName.get(name);
    return clock ? clockDetail(analysis, clock) : null;
  },

  'clocks.related': (analysis, input) => {
    const { clocks, byName } = clockTree(analysis);
    const clock = byName.get(input.clock ?? '');
    return {
      clocks: clocks.filter(({ node }) => node && node.path === input.node).map(({ name }) => name),
      nodes: clock?.node ? [clock.node.path] : [],
      locations: (clock ? settingsOf(clock) : []).flatMap(({ span }) => (span ? analysis.locate(span) : [])),
    };
  },

  'clocks.set': (analysis, { setting: id, text }) => {
    const tree = clockTree(analysis);
    const found = settingsById(tree).get(id);
    if (!found)
      throw new UserError(
        'That setting is no longer there.',
        'The text may have changed since. Choose the clock again.',
      );
    const values = { [id]: parseValue(found.setting, text.trim()) };
    return overlayChange(analysis, `Change ${found.clock.name}`, (overlay) => writeValues(overlay, tree, values));
  },

  'clocks.solve': (analysis, { clock, frequency }) =>
    clockOptions(analysis, clockNamed(analysis, clock), requireHz(frequency)),

  'clocks.apply': (analysis, { clock, values }) =>
    overlayChange(analysis, `Change the frequency of ${clock}`, (overlay) =>
      writeValues(overlay, clockTree(analysis), values),
    ),
};

function clockNamed(analysis: Analysis, name: string): Clock {
  const clock = clockTree(analysis).byName.get(name);
  if (!clock)
    throw new UserError(
      `There is no clock named ${name}.`,
      withCommandLine('Choose one in the Clocks view.', '"pinwright clocks --all" lists them.'),
    );
  return clock;
}

function requireHz(text: string): number {
  const hz = parseHz(text);
  if (hz === undefined)
    throw new UserError(`"${text}" is not a frequency.`, 'Write it as 48 MHz, 32.768 kHz or 12000000.');
  return hz;
}

function parseValue(setting: Setting, text: string): Value {
  const { title, value, unit, choices } = setting;
  if (typeof value === 'boolean') return text === 'true';
  if (choices) {
    const choice = choices.find((candidate) => String(candidate) === text);
    if (choice === undefined)
      throw new UserError(`${title} cannot be "${text}".`, `Choose one of ${choices.join(', ')}.`);
    return choice;
  }
  if (typeof value === 'string') return text;
  const number = unit ? Math.round(requireHz(text)) : /^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : Number.NaN;
  if (number <= MAX_CELL && isInRange(setting, number)) return number;
  throw new UserError(
    `${title} cannot be "${text}".`,
    `Give a whole number from ${describeLegalValues(setting) || `0 to ${MAX_CELL}`}.`,
  );
}
