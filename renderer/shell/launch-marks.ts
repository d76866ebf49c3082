const marked = new Set<string>();

/** Notes in the page's timeline when a part of the window was first painted. The launch benchmark reads it. */
export function markFirstPaint(part: 'text' | 'pins'): void {
  if (marked.has(part)) return;
  marked.add(part);
  requestAnimationFrame(() => setTimeout(() => performance.mark(part)));
}
