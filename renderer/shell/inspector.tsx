import { type ReactNode, useEffect, useRef } from 'react';
import { EmptyState, IconButton, InspectorHeader } from '../components/index.ts';
import { type Selection, useSelection } from '../state/selection.ts';
import { Guard } from './guard.tsx';
import { setAreaOpen, useAreaOpen } from './layout.ts';
import { contributed } from './registry.ts';

export function Inspector(): ReactNode {
  const selection = useSelection((state) => state.selection);
  const isOpen = useAreaOpen('inspector');
  const body = useRef<HTMLDivElement>(null);
  const key = selection && `${selection.kind} ${selection.id}`;
  useEffect(() => {
    if (!key) return;
    body.current?.scrollTo(0, 0);
    if (document.activeElement === document.body) body.current?.focus({ preventScroll: true });
  }, [key]);
  return (
    <section className="fill area" data-area="inspector" aria-label="Inspector">
      <div className="area-bar">
        <h2 className="area-title truncate">Inspector</h2>
        <IconButton icon="close" label="Hide inspector" onPress={() => setAreaOpen('inspector', false)} />
      </div>
      {/* It outlives the sections, so the keyboard has somewhere to be when a change of selection replaces them. */}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <div ref={body} className="scroll inspector-body" tabIndex={0} data-body>
        {selection && isOpen ? (
          <Sections key={key} selection={selection} />
        ) : (
          <EmptyState
            icon="inspect"
            title="Nothing is selected"
            description="Choose a pad, node, clock, partition, register or problem to see it here."
          />
        )}
      </div>
    </section>
  );
}

function Sections({ selection }: { selection: Selection }): ReactNode {
  const sections = contributed('inspector').filter(({ kinds }) => kinds.includes(selection.kind));
  return (
    <div>
      {sections.length === 0 && <InspectorHeader icon="inspect" title={selection.id} subtitle={selection.kind} />}
      {sections.map((section) => (
        <Guard key={section.id}>
          <section.component selection={selection} />
        </Guard>
      ))}
    </div>
  );
}
