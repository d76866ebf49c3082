import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactNode, useId, useMemo, useRef, useState } from 'react';
import * as Aria from 'react-aria-components';
import { Tooltip } from './button.tsx';
import { Icon } from './icon.tsx';
import { search } from './search.ts';
import type { Option } from './select.tsx';

const OPTION_HEIGHT = 26;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };

export interface SearchListProps {
  label: string;
  /** Undefined while they load. */
  options: readonly Option[] | undefined;
  /** These have a tick. */
  chosen?: readonly string[];
  onPick(id: string): void;
  placeholder?: string;
  emptyText?: string;
}

/** A search box over a virtual list, for thousands of options. Enter picks the marked one, at first the best match. */
export function SearchList({
  label,
  options,
  chosen = [],
  onPick,
  placeholder,
  emptyText,
}: SearchListProps): ReactNode {
  const listId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [query, setQuery] = useState('');
  const [marked, setMarked] = useState(0);
  const matches = useMemo(() => search(options ?? [], query), [options, query]);
  const rows = useVirtualizer({
    count: matches.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => OPTION_HEIGHT,
    overscan: 8,
  });

  const mark = (index: number): void => {
    const within = Math.max(0, Math.min(matches.length - 1, index));
    setMarked(within);
    rows.scrollToIndex(within);
  };
  const pick = (option: Option | undefined): void => {
    if (option && !option.isDisabled) onPick(option.id);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if (step) mark(marked + step);
    else if (event.key === 'Enter') pick(matches[marked]);
    else return;
    event.preventDefault();
  };

  return (
    <div className="search-list">
      <div className="search-field">
        <Icon name="search" tone="muted" />
        <input
          className="input"
          role="combobox"
          aria-label={label}
          aria-expanded={matches.length > 0}
          aria-controls={listId}
          aria-activedescendant={matches[marked] ? `${listId}-${marked}` : undefined}
          // biome-ignore lint/a11y/noAutofocus: it opens only when the user asks to search.
          autoFocus
          spellCheck={false}
          placeholder={placeholder ?? 'Search'}
          value={query}
          onChange={(event) => {
            setQuery(event.target.value);
            mark(0);
          }}
          onKeyDown={onKeyDown}
        />
      </div>
      {matches.length === 0 && (
        <p className="search-list-empty muted" role="status">
          {options ? (options.length === 0 && emptyText) || 'Nothing matches.' : 'Loading…'}
        </p>
      )}
      <div ref={scroller} id={listId} className="search-list-options" role="listbox" aria-label={label} tabIndex={-1}>
        <div className="virtual-space" style={{ height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ index, start }) => {
            const option = matches[index] as Option;
            return (
              // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the search box keeps the focus and takes the keys.
              <div
                key={option.id}
                id={`${listId}-${index}`}
                className="option virtual-row"
                style={{ top: start }}
                role="option"
                aria-selected={chosen.includes(option.id)}
                aria-disabled={option.isDisabled}
                data-focused={index === marked || undefined}
                onMouseDown={(event) => event.preventDefault()}
                onClick={() => pick(option)}
              >
                {option.icon && <Icon name={option.icon} />}
                <span className="option-title truncate">{option.title}</span>
                <span className="option-detail muted truncate">{option.detail}</span>
                {option.hint && <span className="option-hint muted">{option.hint}</span>}
                {chosen.includes(option.id) && <Icon name="check" />}
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}

export interface PickerProps extends SearchListProps {
  /** What the button says. */
  children: ReactNode;
  icon?: string;
  variant?: 'normal' | 'quiet';
  isDisabled?: boolean;
  /** Stays open after a pick, for choosing several. */
  multiple?: boolean;
  /** The moment to load the options. */
  onOpen?(): void;
  /** Right below the list, for what is wrong with it. */
  notice?: ReactNode;
  /** Below the list: buttons, a note. */
  footer?(close: () => void): ReactNode;
}

/** A button that drops a {@link SearchList}. */
export function Picker(props: PickerProps): ReactNode {
  const { children, icon, variant = 'normal', isDisabled, multiple, onOpen, notice, footer, ...list } = props;
  return (
    <Aria.DialogTrigger onOpenChange={(isOpen) => isOpen && onOpen?.()}>
      <Tooltip
        text={variant === 'quiet' ? `${list.label}${typeof children === 'string' ? `: ${children}` : ''}` : undefined}
      >
        <Aria.Button className="button select-button" data-variant={variant} isDisabled={isDisabled}>
          {icon && <Icon name={icon} />}
          <Aria.VisuallyHidden elementType="span">{list.label}: </Aria.VisuallyHidden>
          <span className="truncate">{children}</span>
          <Icon name="chevron-down" />
        </Aria.Button>
      </Tooltip>
      <Aria.Popover className="popover picker" placement="bottom start" offset={4}>
        <Aria.Dialog aria-label={list.label}>
          {({ close }) => (
            <>
              <SearchList
                {...list}
                onPick={(id) => {
                  if (!multiple) close();
                  list.onPick(id);
                }}
              />
              {notice}
              {footer && <div className="picker-footer">{footer(close)}</div>}
            </>
          )}
        </Aria.Dialog>
      </Aria.Popover>
    </Aria.DialogTrigger>
  );
}
