import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useMemo,
  useRef,
  useState,
} from 'react';
import { Icon } from './icon.tsx';
import { ContextMenu, type ContextMenuProps, type MenuAction } from './menu.tsx';
import { ancestorsOf, type TreeItem, type TreeRow, visibleRows } from './tree-rows.ts';

const ROW_HEIGHT = 24;
const INDENT = 12;

export interface TreeProps<Item> {
  label: string;
  /** Each has an `id`, and maybe `children`. With none it is a virtual list. */
  items: readonly Item[];
  /** The content of one 24 px flex row. */
  children(item: Item): ReactNode;
  /** When it changes, its ancestors open and it is scrolled to. */
  selectedId?: string | null;
  isLit?(item: Item): boolean;
  /** Is opened to and scrolled to in the same way, while none is selected. */
  litId?: string;
  /** How many levels are open until the user says otherwise. Pass Infinity while searching. */
  openLevels?: number;
  /** A click, or Space. */
  onSelect?(item: Item): void;
  /** Whether the arrow keys select as they move. */
  selectOnFocus?: boolean;
  /** A double click, or Enter. Without it, Enter selects. */
  onActivate?(item: Item): void;
  onToggle?(item: Item, isExpanded: boolean): void;
  /** Its context menu, for a right click or the menu key. */
  menuOf?(item: Item): MenuAction[][];
  /** Further keys, by `KeyboardEvent.key`, that act on the row with the focus. */
  keys?: Record<string, (item: Item) => unknown>;
  /** The rows on screen, whenever they change. */
  onVisibleChange?(items: Item[]): void;
}

/** A virtual tree that fills a flex column, with the keys of a native one. */
export function Tree<Item extends TreeItem<Item>>(props: TreeProps<Item>): ReactNode {
  const { items, selectedId, openLevels = 0, selectOnFocus = true } = props;
  const treeId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  // What the user opened and closed is kept apart for each `openLevels`, so that a search leaves it as it was.
  const [toggles, setToggles] = useState<Record<string, boolean>>({});
  const [focusedId, setFocusedId] = useState<string>();
  const [menu, setMenu] = useState<Omit<ContextMenuProps, 'onClose'>>();
  const rows = useMemo(
    () => visibleRows(items, (item, level) => toggles[`${openLevels} ${item.id}`] ?? level <= openLevels),
    [items, toggles, openLevels],
  );
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
  });
  const indexOf = (id: string | null | undefined): number => rows.findIndex(({ item }) => item.id === id);
  const focused = Math.max(0, indexOf(focusedId));

  const setExpanded = (item: Item, isExpanded: boolean): void => {
    setToggles((old) => ({ ...old, [`${openLevels} ${item.id}`]: isExpanded }));
    props.onToggle?.(item, isExpanded);
  };

  const openTo = useEffectEvent((id: string) => {
    if (indexOf(id) < 0) for (const ancestor of ancestorsOf(items, id) ?? []) setExpanded(ancestor, true);
    setFocusedId(id);
  });
  const soughtId = selectedId ?? props.litId;
  // The item may arrive after its id, as folders load.
  const hasSought = useMemo(() => !!soughtId && !!ancestorsOf(items, soughtId), [items, soughtId]);
  useEffect(() => {
    if (soughtId && hasSought) openTo(soughtId);
  }, [soughtId, hasSought]);

  const scrollTo = useEffectEvent((id: string) => virtual.scrollToIndex(indexOf(id)));
  const shownSoughtId = indexOf(soughtId) >= 0 ? soughtId : null;
  useEffect(() => {
    if (shownSoughtId) scrollTo(shownSoughtId);
  }, [shownSoughtId]);

  const { startIndex = 0, endIndex = -1 } = virtual.range ?? {};
  const onScreen = rows.slice(startIndex, endIndex + 1).map(({ item }) => item);
  const onScreenKey = onScreen.map(({ id }) => id).join('\n');
  const tellVisible = useEffectEvent((_key: string) => props.onVisibleChange?.(onScreen));
  useEffect(() => {
    tellVisible(onScreenKey);
  }, [onScreenKey]);

  const moveTo = (index: number): void => {
    const within = Math.max(0, Math.min(rows.length - 1, index));
    const { item } = rows[within] as TreeRow<Item>;
    setFocusedId(item.id);
    virtual.scrollToIndex(within);
    if (selectOnFocus) props.onSelect?.(item);
  };
  const activate = ({ item, isExpanded }: TreeRow<Item>): void => {
    if (isExpanded !== undefined) setExpanded(item, !isExpanded);
    (props.onActivate ?? props.onSelect)?.(item);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const row = rows[focused];
    if (!row || event.target !== event.currentTarget || event.ctrlKey || event.metaKey || event.altKey) return;
    const page = Math.max(1, endIndex - startIndex);
    const action = {
      ArrowDown: () => moveTo(indexOf(focusedId) + 1),
      ArrowUp: () => moveTo(focused - 1),
      PageDown: () => moveTo(focused + page),
      PageUp: () => moveTo(focused - page),
      Home: () => moveTo(0),
      End: () => moveTo(rows.length),
      ArrowRight: () =>
        row.isExpanded === false ? setExpanded(row.item, true) : row.isExpanded && moveTo(focused + 1),
      ArrowLeft: () => (row.isExpanded ? setExpanded(row.item, false) : row.parent >= 0 && moveTo(row.parent)),
      Enter: () => activate(row),
      ' ': () => props.onSelect?.(row.item),
    }[event.key];
    const custom = props.keys?.[event.key];
    if (!action && !custom) return;
    event.preventDefault();
    if (custom) custom(row.item);
    else action?.();
  };
  const onContextMenu = (event: MouseEvent): void => {
    // The menu key names no row, and its position is the tree's.
    const clicked = (event.target as Element).closest<HTMLElement>('.tree-row');
    const element = clicked ?? document.getElementById(`${treeId}-${focused}`);
    const item = rows[Number(element?.dataset.index)]?.item;
    if (!props.menuOf || !element || !item || menu) return;
    event.preventDefault();
    setFocusedId(item.id);
    const { left, bottom } = element.getBoundingClientRect();
    const at = clicked ? { left: event.clientX, top: event.clientY } : { left: left + 24, top: bottom };
    setMenu({ at, groups: props.menuOf(item) });
  };

  const drawn = virtual.getVirtualItems();
  const isFlat = !items.some((item) => item.children);
  return (
    <div
      ref={scroller}
      className="tree scroll"
      role="tree"
      aria-label={props.label}
      aria-activedescendant={drawn.some(({ index }) => index === focused) ? `${treeId}-${focused}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onContextMenu={onContextMenu}
    >
      {menu && <ContextMenu {...menu} onClose={() => setMenu(undefined)} />}
      <div className="virtual-space" style={{ height: virtual.getTotalSize() }}>
        {drawn.map(({ index, start }) => {
          const row = rows[index] as TreeRow<Item>;
          const { item, level, isExpanded } = row;
          return (
            // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the tree keeps the focus and takes the keys.
            <div
              key={item.id}
              id={`${treeId}-${index}`}
              className="tree-row virtual-row"
              style={{ top: start, paddingLeft: (isFlat ? 12 : 4) + (level - 1) * INDENT }}
              role="treeitem"
              aria-level={level}
              aria-expanded={isExpanded}
              aria-selected={item.id === selectedId}
              data-index={index}
              data-focused={index === focused || undefined}
              data-lit={props.isLit?.(item) || undefined}
              onClick={(event) => {
                setFocusedId(item.id);
                const onTwisty = (event.target as Element).closest('.tree-twisty') && isExpanded !== undefined;
                // A click opens a branch, but closes it only if it is not on its way to being selected.
                const toggles = onTwisty || !isExpanded || item.id === selectedId || !selectOnFocus;
                if (isExpanded !== undefined && toggles && event.detail < 2) setExpanded(item, !isExpanded);
                if (!onTwisty) props.onSelect?.(item);
              }}
              onDoubleClick={() => props.onActivate?.(item)}
            >
              {!isFlat && (
                <span className="tree-twisty">
                  {isExpanded !== undefined && <Icon name={isExpanded ? 'chevron-down' : 'chevron-right'} />}
                </span>
              )}
              {props.children(item)}
            </div>
          );
        })}
      </div>
    </div>
  );
}
