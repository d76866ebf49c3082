import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import { Icon } from './icon.tsx';

export interface Column<Item> {
  title: string;
  cell(item: Item): ReactNode;
  width?: number | string;
  mono?: boolean;
  align?: 'end';
}

export interface TableProps<Item> {
  label: string;
  columns: Column<Item>[];
  items: readonly Item[];
  idOf(item: Item): string;
  selectedId?: string | null;
  isLit?(item: Item): boolean;
  /** Makes the rows selectable, by click and by the arrow keys. */
  onSelect?(item: Item): void;
  /** How the caller has sorted the items. `column` is a column's title. */
  sort?: { column: string; descending: boolean };
  /** Makes each heading a button. */
  onSort?(column: string): void;
}

/** Scrolls under its header. It draws every row, so past a few hundred use `Tree`. */
export function Table<Item>(props: TableProps<Item>): ReactNode {
  const { label, columns, items, idOf, selectedId, isLit, onSelect, sort, onSort } = props;
  const direction = sort?.descending ? 'descending' : 'ascending';
  const body = useRef<HTMLTableSectionElement>(null);
  const selectedIndex = items.findIndex((item) => idOf(item) === selectedId);
  const soughtIndex = selectedIndex < 0 && isLit ? items.findIndex(isLit) : selectedIndex;
  useEffect(() => {
    body.current?.rows[soughtIndex]?.scrollIntoView({ block: 'nearest' });
  }, [soughtIndex]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity }[event.key];
    if (!step || event.target !== event.currentTarget) return;
    const next = items[Math.max(0, Math.min(items.length - 1, selectedIndex + step))];
    if (!next || !onSelect) return;
    event.preventDefault();
    onSelect(next);
  };

  return (
    <div className="scroll">
      <table className="table" role={onSelect && 'grid'} aria-label={label} tabIndex={0} onKeyDown={onKeyDown}>
        <thead>
          <tr>
            {columns.map(({ title, width, align }) => (
              <th
                key={title}
                scope="col"
                style={{ width, textAlign: align }}
                aria-sort={sort?.column === title ? direction : undefined}
              >
                {onSort && title ? (
                  <button type="button" onClick={() => onSort(title)}>
                    {title}
                    {sort?.column === title && <Icon name={sort.descending ? 'arrow-small-down' : 'arrow-small-up'} />}
                  </button>
                ) : (
                  title
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody ref={body}>
          {items.map((item, index) => (
            <tr
              key={idOf(item)}
              aria-selected={onSelect && index === selectedIndex}
              data-lit={isLit?.(item) || undefined}
              onClick={() => onSelect?.(item)}
            >
              {columns.map(({ title, cell, mono, align }) => (
                <td key={title} className={mono ? 'mono' : undefined} style={{ textAlign: align }}>
                  {cell(item)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
