import { hasProject } from '../state/project.ts';
import type { Command, View } from './contribution-types.ts';
import { focusView } from './focus.ts';
import { contributed } from './registry.ts';

/** "Show …" for each view that has no such command of its own. The chip views are numbered from the left. */
export function viewCommands(): Command[] {
  const taken = new Set(contributed('commands').flatMap(({ id, title }) => [id, title.toLowerCase()]));
  const commandOf = ({ id, title, shortcut }: View, order: number, numbered?: string): Command => ({
    id: `show.${id}`,
    title: `Show ${title.replace(/ [a-z]/g, (start) => start.toUpperCase())}`,
    menu: 'View',
    order,
    shortcut: shortcut ?? numbered,
    isEnabled: hasProject,
    run: () => focusView(id),
  });
  return [
    ...contributed('sidebar').map((view) => commandOf(view, 100)),
    ...contributed('pictures').map((view, index) => commandOf(view, 110, `CmdOrCtrl+${index + 2}`)),
    ...contributed('panels').map((view) => commandOf(view, 120)),
  ].filter(({ id, title }) => !taken.has(id) && !taken.has(title.toLowerCase()));
}
