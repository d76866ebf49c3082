import { attempt } from '../state/notifications.ts';
import type { Command, MenuTitle } from './contribution-types.ts';
import { contributed } from './registry.ts';

const MENU_TITLES: MenuTitle[] = ['File', 'Edit', 'View', 'Go', 'Project', 'Target', 'Debug', 'Help'];

export function findCommand(id: string): Command | undefined {
  return contributed('commands').find((command) => command.id === id);
}

export function isEnabled(command: Command): boolean {
  return command.isEnabled?.() ?? true;
}

/** Each menu that has commands, in the order of the menu bar. A group is a ten of `order`. */
export function menus(): { title: MenuTitle; groups: Command[][] }[] {
  const tenOf = ({ order = 1000 }: Command): number => Math.floor(order / 10);
  return MENU_TITLES.flatMap((title) => {
    const commands = contributed('commands').filter(({ menu }) => menu === title);
    const groups = [...new Set(commands.map(tenOf))].map((ten) => commands.filter((command) => tenOf(command) === ten));
    return groups.length > 0 ? [{ title, groups }] : [];
  });
}

/** Never rejects: a failure becomes a notification. */
export async function runCommand(id: string): Promise<void> {
  const command = findCommand(id);
  if (command && isEnabled(command)) await attempt(command.run);
}
