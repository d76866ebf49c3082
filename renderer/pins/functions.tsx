import { type ReactNode, useRef, useState } from 'react';
import * as Aria from 'react-aria-components';
import type { PadChoice, PadDetail } from '../../core/api/pins.ts';
import { Icon, SearchField, Section, search, Tooltip } from '../components/index.ts';
import { edit } from './actions.ts';

/** A routing matrix offers hundreds of functions on every pad. */
const MOST_SHOWN = 30;
const SEARCHED_FROM = 14;

/** What the pad can do. A function that several nodes or roles could have gets a button for each. */
export function Functions({ pad }: { pad: PadDetail }): ReactNode {
  const [query, setQuery] = useState('');
  const clickCount = useRef(0);
  const rank = ({ state }: PadChoice): number => ['current', 'available', 'unavailable'].indexOf(state);
  const ordered = pad.choices
    .toSorted((a, b) => rank(a) - rank(b))
    .map((choice) => ({ ...choice, detail: choice.effect }));
  const found = search(ordered, query);
  const titles = [...new Set(found.map(({ title }) => title))];
  const accessOf = (choice: PadChoice): Aria.ButtonProps => ({
    'aria-label': `${choice.title} ${choice.effect}${choice.state === 'current' ? ', in use' : ''}`,
    isDisabled: choice.state !== 'available',
    onPress: ({ pointerType }) => {
      // The first click's edit moves the buttons, so the second of a double click would press another.
      if (pointerType !== 'mouse' || clickCount.current < 2)
        void edit('pins.assign', { pad: pad.name, choice: choice.id });
    },
  });

  return (
    <Section title="Functions">
      {new Set(ordered.map(({ title }) => title)).size >= SEARCHED_FROM && (
        <SearchField label="Find a function" value={query} onChange={setQuery} />
      )}
      <div
        className="pin-choices"
        onMouseDownCapture={({ detail }) => {
          clickCount.current = detail;
        }}
      >
        {titles.slice(0, MOST_SHOWN).map((title) => {
          const choices = found.filter((choice) => choice.title === title);
          const [first] = choices;
          if (!first) return null;
          if (choices.length === 1) {
            return (
              <Aria.Button key={title} {...accessOf(first)} className="pin-choice" data-state={first.state}>
                <Heading choice={first} detail={first.effect} />
              </Aria.Button>
            );
          }
          const isMixed = choices.some((choice) => choice.class !== first.class);
          return (
            <div key={title} className="pin-choice-group">
              <div className="pin-choice">
                <Heading choice={isMixed ? { ...first, class: 'other' } : first} />
              </div>
              <div>
                {choices.map((choice) => (
                  <Tooltip key={choice.id} text={choice.effect}>
                    <Aria.Button
                      {...accessOf(choice)}
                      className="pin-role"
                      data-pin-tone={choice.class}
                      data-state={choice.state}
                    >
                      {choice.brief}
                    </Aria.Button>
                  </Tooltip>
                ))}
              </div>
            </div>
          );
        })}
      </div>
      {titles.length > MOST_SHOWN && (
        <p className="muted">{titles.length - MOST_SHOWN} more. Type to narrow the list.</p>
      )}
    </Section>
  );
}

function Heading({ choice, detail }: { choice: PadChoice; detail?: string }): ReactNode {
  return (
    <>
      {choice.state === 'current' ? (
        <Icon name="check" />
      ) : (
        <span className="pin-swatch" data-pin-tone={choice.class} />
      )}
      <span>
        <span className="mono">{choice.title}</span> <span className="muted">{detail}</span>
      </span>
      <span className="mono muted">{choice.select}</span>
    </>
  );
}
