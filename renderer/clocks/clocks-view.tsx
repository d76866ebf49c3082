import type { ReactNode } from 'react';
import type { ClockOverview } from '../../core/api/clocks.ts';
import { Button, Checkbox, Loading, Notice, ProblemState, Toolbar } from '../components/index.ts';
import { usePreference } from '../state/preferences.ts';
import { useQuery } from '../state/query.ts';
import { useSelection } from '../state/selection.ts';
import { ClockGraph } from './clock-graph.tsx';
import { showFrequencyDialog } from './frequency-dialog.tsx';

export function ClocksView(): ReactNode {
  const { data: overview, problem } = useQuery('clocks.overview', {});
  const [showsOff, setShowsOff] = usePreference('clocks.showOff', false);
  const selected = useSelection(({ selection }) => (selection?.kind === 'clock' ? selection.id : undefined));
  if (problem) return <ProblemState problem={problem} />;
  if (!overview) return <Loading />;

  const { family, clocks } = overview;
  const shown = new Set(
    clocks.filter(({ name, state }) => showsOff || state !== 'off' || name === selected).map(({ name }) => name),
  );
  // A set visits what is added to it, so this takes in every clock's sources.
  for (const name of shown) shown.add(clocks.find((clock) => clock.name === name)?.parent ?? name);
  const offCount = clocks.filter(({ state }) => state === 'off').length;
  return (
    <div className="fill">
      {(family || offCount > 0) && (
        <Toolbar label="Clocks">
          {family && (
            <Button icon="wand" onPress={() => showFrequencyDialog(selected ?? 'cpu')}>
              Set frequency…
            </Button>
          )}
          {offCount > 0 && (
            <Checkbox isSelected={showsOff} onChange={setShowsOff}>
              Show those that are off ({offCount})
            </Checkbox>
          )}
        </Toolbar>
      )}
      <Caveat overview={overview} />
      <ClockGraph clocks={clocks.filter(({ name }) => shown.has(name))} selected={selected} />
    </div>
  );
}

function Caveat({ overview: { family, kconfig } }: { overview: ClockOverview }): ReactNode {
  if (!family)
    return (
      <Notice tone="info">
        Pinwright has no model of this chip's clock tree. These are the frequencies that its devicetree states.
      </Notice>
    );
  if (!kconfig) return null;
  return (
    <Notice tone="info">
      Zephyr sets these clocks from Kconfig, read here from{' '}
      {kconfig === 'build' ? "the last build's .config" : "the board's defconfig and the app's .conf files"}. Choose a
      clock to see where each value is set.
    </Notice>
  );
}
