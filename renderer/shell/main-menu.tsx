import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { Icon, IconButton, type MenuAction } from '../components/index.ts';
import { MenuItems } from '../components/menu.tsx';
import { isEnabled, menus, runCommand } from './commands.ts';
import type { Command } from './contribution-types.ts';
import { shortcutLabel } from './shortcuts.ts';

function actionOf(command: Command): MenuAction {
  const { id, title } = command;
  return { title, hint: shortcutLabel(id), isDisabled: !isEnabled(command), run: () => runCommand(id) };
}

/** The menu bar, for a browser, which has no native one. */
export function MainMenu(): ReactNode {
  return (
    <Aria.MenuTrigger>
      <IconButton icon="menu" label="Pinwright menu" />
      <Aria.Popover className="popover" placement="bottom start" offset={4}>
        <Aria.Menu className="option-list">
          {menus().map(({ title, groups }) => (
            <Aria.SubmenuTrigger key={title}>
              <Aria.MenuItem className="option" textValue={title}>
                <span className="spacer">{title}</span>
                <Icon name="chevron-right" tone="muted" />
              </Aria.MenuItem>
              <Aria.Popover className="popover" offset={4} crossOffset={-5}>
                <MenuItems groups={() => groups.map((group) => group.map(actionOf))} />
              </Aria.Popover>
            </Aria.SubmenuTrigger>
          ))}
        </Aria.Menu>
      </Aria.Popover>
    </Aria.MenuTrigger>
  );
}
