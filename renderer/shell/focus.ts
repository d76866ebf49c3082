import { firstStop, focusBodyOf } from '../components/focus-stops.ts';
import { type Area, setAreaOpen, showView } from './layout.ts';
import { contributed } from './registry.ts';

const AREA_NAMES = { sidebar: 'sidebar', pictures: 'pictures', panels: 'panels', pages: 'editor' } as const;
const CONTROLS = '[tabindex="0"], input, textarea, button';
const MOST_FRAMES_TO_WAIT = 180;

/** Waits for what is still loading, unless the user takes the keyboard elsewhere meanwhile. */
function focusWhenLoaded(selector: string): void {
  const holder = document.activeElement;
  const attempt = (framesLeft: number): void => {
    // The keyboard falls to the body when the view that had it is hidden.
    if (document.activeElement !== holder && document.activeElement !== document.body) return;
    const root = document.querySelector(selector);
    if (focusBodyOf(root)) return;
    // A view with nothing to press leaves the keyboard on its tab.
    const isLoaded = root && !root.querySelector('.loading');
    const control = isLoaded && (firstStop(root, CONTROLS) ?? firstStop(root.closest('[data-area]'), CONTROLS));
    if (control) control.focus();
    else if (framesLeft > 0) requestAnimationFrame(() => attempt(framesLeft - 1));
  };
  requestAnimationFrame(() => attempt(MOST_FRAMES_TO_WAIT));
}

/** Shows a view or a page, and gives it the keyboard. */
export function focusView(id: string): void {
  showView(id);
  const kind = (['sidebar', 'pictures', 'panels', 'pages'] as const).find((name) =>
    contributed(name).some((view) => view.id === id),
  );
  if (kind) focusWhenLoaded(`[data-area="${AREA_NAMES[kind]}"] [role="tabpanel"]:not([hidden])`);
}

export function focusInspector(): void {
  setAreaOpen('inspector', true);
  requestAnimationFrame(() => document.querySelector<HTMLElement>('.inspector-body')?.focus());
}

/** Moves the keyboard to the next or the previous area of the window. */
export function stepFocus(step: 1 | -1): void {
  const areas = [...document.querySelectorAll<HTMLElement>('.title-bar, [data-area], .status-bar')].filter((area) =>
    area.checkVisibility(),
  );
  const current = areas.findIndex((area) => area.contains(document.activeElement));
  enter(areas.at((current + step) % areas.length) ?? null);
}

/** An area that closes with the keyboard in it hands it to the text, or else to the chip views. */
export function leaveArea(area: Area): void {
  if (!document.activeElement?.closest(`[data-area="${area}"]`)) return;
  const others = [...document.querySelectorAll('[data-area="editor"], [data-area="pictures"]')];
  enter(others.find((other) => other.checkVisibility()) ?? null);
}

function enter(area: Element | null): void {
  if (!focusBodyOf(area)) firstStop(area, CONTROLS)?.focus();
}
