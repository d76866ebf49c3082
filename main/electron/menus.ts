import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { Menu as MenuDescription } from '../../core/api/app.ts';

const onMac = process.platform === 'darwin';

/** What only the host can do, added to the window's menu of the same title. */
const NATIVE_ITEMS: Record<string, MenuItemConstructorOptions[]> = {
  File: [{ role: onMac ? 'close' : 'quit', accelerator: onMac ? 'Shift+Cmd+W' : 'Ctrl+Q' }],
  Edit: [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }],
  View: [{ role: 'resetZoom' }, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'togglefullscreen' }],
};

export function setMenus(menus: MenuDescription[], run: (command: string) => void): void {
  const titles = new Set([...Object.keys(NATIVE_ITEMS), ...menus.map((menu) => menu.title)]);
  const template = [...titles].map((title): MenuItemConstructorOptions => {
    const own = (menus.find((menu) => menu.title === title)?.groups ?? []).map((group) =>
      group.map(
        ({ command, title: label, shortcut }): MenuItemConstructorOptions => ({
          id: command,
          label,
          accelerator: shortcut,
          registerAccelerator: false,
          click: () => run(command),
        }),
      ),
    );
    const groups = [...own, NATIVE_ITEMS[title] ?? []].filter((group) => group.length > 0);
    return { label: title, submenu: groups.flatMap((group) => [{ type: 'separator' } as const, ...group]).slice(1) };
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(onMac ? [{ role: 'appMenu' }, ...template] : template));
}

/** In place, since making the menus again would close one that is open. */
export function disableCommands(commands: string[]): void {
  for (const menu of Menu.getApplicationMenu()?.items ?? []) {
    for (const item of menu.submenu?.items ?? []) if (item.id) item.enabled = !commands.includes(item.id);
  }
}
