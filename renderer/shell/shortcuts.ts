import { isTypingIn } from '../components/focus-stops.ts';
import { call, onEvent } from '../connection/api.ts';
import { useDialogs } from '../state/dialogs.ts';
import { reportIfConnected } from '../state/notifications.ts';
import { describe, matches } from './accelerator.ts';
import { findCommand, isEnabled, menus, runCommand } from './commands.ts';
import type { Command } from './contribution-types.ts';
import { contributed } from './registry.ts';

const IS_MAC = /Mac|iPad/.test(navigator.platform);
const MENU_CHECK_MILLISECONDS = 300;

function shortcutOf({ shortcut, macShortcut }: Command): string | undefined {
  return (IS_MAC && macShortcut) || shortcut;
}

/** A command's shortcut, as this system writes it. */
export function shortcutLabel(id: string): string | undefined {
  const command = findCommand(id);
  const shortcut = command && shortcutOf(command);
  return shortcut && describe(shortcut, IS_MAC);
}

function commandFor(event: KeyboardEvent): Command | undefined {
  const target = event.target instanceof Element ? event.target : document.body;
  const isControlLetter = event.ctrlKey && !event.shiftKey && !event.altKey && /^[a-z]$/i.test(event.key);
  // A firmware's shell has its own uses for these.
  if (isControlLetter && target.closest('.xterm')) return undefined;
  const isInText = isTypingIn(target) || target.matches('.monaco-editor *');
  const bound = contributed('commands').filter((command) => {
    const shortcuts = [shortcutOf(command), ...(command.otherShortcuts ?? [])];
    return !(isInText && command.yieldsToText) && shortcuts.some((keys) => keys && matches(keys, event, IS_MAC));
  });
  // One that is disabled still takes its key, so that F5 never reloads a browser.
  return bound.find(isEnabled) ?? bound[0];
}

/** Makes the commands answer to their keys and to the native menus. */
export function bindCommands(): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const command = event.isComposing ? undefined : commandFor(event);
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    if (useDialogs.getState().length === 0) void runCommand(command.id);
  };
  window.addEventListener('keydown', onKeyDown, { capture: true });
  onEvent('app.command', ({ command }) => {
    const found = findCommand(command);
    if (found && canRunFromMenu(found)) void runCommand(command);
  });
  if (window.pinwright) keepNativeMenus();
}

function keepNativeMenus(): void {
  const described = menus().map(({ title, groups }) => ({
    title,
    groups: groups.map((group) =>
      group.map((command) => ({ command: command.id, title: command.title, shortcut: shortcutOf(command) })),
    ),
  }));
  call('app.setMenus', described).catch(reportIfConnected);
  // A command may depend on any state, and the page is not told when a native menu opens.
  let told = '';
  setInterval(() => {
    const disabled = contributed('commands').flatMap((command) => (canRunFromMenu(command) ? [] : command.id));
    if (told === disabled.join()) return;
    told = disabled.join();
    call('app.disableCommands', disabled).catch(reportIfConnected);
  }, MENU_CHECK_MILLISECONDS);
}

function canRunFromMenu(command: Command): boolean {
  return (useDialogs.getState().length === 0 || command.yieldsToText === true) && isEnabled(command);
}
