import { create } from 'zustand';
import { showTab } from '../editor/tabs.ts';
import { preference, setPreference, usePreference } from '../state/preferences.ts';
import type { View } from './contribution-types.ts';
import { contributed } from './registry.ts';

const VIEW_AREAS = ['sidebar', 'pictures', 'panels'] as const;

export type ViewArea = (typeof VIEW_AREAS)[number];
export type Area = ViewArea | 'inspector';

/** The id of the screen that has the whole window, if any. */
export const useScreen = create<string | null>(() => null);

/** The area that has been given the room of the text, if any. */
export const useMaximized = create<ViewArea | null>(() => null);

/** The inspector has given its room to other work for a while. Its preference stays as it is. */
export const useInspectorAside = create<boolean>(() => false);

export function closeScreen(): void {
  useScreen.setState(null, true);
}

/** Four columns leave the text too little room in a narrow window, so there the sidebar waits to be asked for. */
const STARTS_NARROW = innerWidth < 1360;

function startsOpen(area: Area): boolean {
  return area !== 'sidebar' || !STARTS_NARROW;
}

/** Maximized chip views take the panel's room too: a package needs height as much as width. */
export function useAreaOpen(area: Area): boolean {
  const isCovered = useMaximized((maximized) => maximized === 'pictures' && area === 'panels');
  const isAside = useInspectorAside((aside) => aside && area === 'inspector');
  return usePreference(`layout.${area}.open`, startsOpen(area))[0] && !isCovered && !isAside;
}

export function setAreaOpen(area: Area, isOpen: boolean): void {
  const maximized = useMaximized.getState();
  const restores = isOpen ? maximized === 'pictures' && area === 'panels' : maximized === area;
  if (restores) useMaximized.setState(null, true);
  if (area === 'inspector') useInspectorAside.setState(false, true);
  setPreference(`layout.${area}.open`, isOpen);
}

export function toggleMaximized(area: ViewArea): void {
  setAreaOpen(area, true);
  useMaximized.setState((now) => (now === area ? null : area), true);
}

export function toggleArea(area: Area): void {
  const isCovered = area === 'panels' && useMaximized.getState() === 'pictures';
  const isAside = area === 'inspector' && useInspectorAside.getState();
  setAreaOpen(area, isCovered || isAside || !preference(`layout.${area}.open`, startsOpen(area)));
}

/** Brings forward the sidebar view, picture, panel, page or screen with this id. */
export function showView(id: string): void {
  const hasId = (view: { id: string }): boolean => view.id === id;
  const area = VIEW_AREAS.find((name) => contributed(name).some(hasId));
  const page = contributed('pages').find(hasId);
  if (area) {
    if (useMaximized.getState() === 'panels' && area === 'pictures') useMaximized.setState(null, true);
    setPreference(`layout.${area}.view`, id);
    setAreaOpen(area, true);
  } else if (page) {
    useMaximized.setState(null, true);
    showTab({ kind: 'page', id, title: page.title });
  } else if (contributed('screens').some(hasId)) {
    useScreen.setState(id, true);
  }
}

export function resetLayout(): void {
  for (const area of [...VIEW_AREAS, 'inspector'] as const) {
    setPreference(`layout.${area}.size`, null);
    setAreaOpen(area, startsOpen(area));
  }
  useMaximized.setState(null, true);
}

/** The view that is in front in an area. */
export function useFrontView(area: ViewArea): View | undefined {
  const [id] = usePreference(`layout.${area}.view`, '');
  const views = contributed(area);
  return views.find((view) => view.id === id) ?? views[0];
}
