/** What a view is for, as against its toolbar. */
const BODIES =
  '[role="tree"], [role="listbox"], [role="grid"], [data-body][tabindex="0"], .native-edit-context, .xterm textarea';

export function firstStop(root: Element | null, selector: string): HTMLElement | undefined {
  const stops = [...(root?.querySelectorAll<HTMLElement>(selector) ?? [])];
  return stops.find((stop) => stop.checkVisibility() && stop.tabIndex >= 0 && !stop.matches(':disabled'));
}

/** False where it has no tree, table or picture. */
export function focusBodyOf(root: Element | null): boolean {
  const body = firstStop(root, BODIES);
  body?.focus();
  return body !== undefined;
}

/** A field marked `data-settled` shows the overlay's own value, so Undo there is the overlay's. */
export function isTypingIn(element: Element | null): boolean {
  return element?.matches(':is(textarea, input:not([type="checkbox"])):not([data-settled] *)') ?? false;
}
