import { isTypingIn } from '../components/focus-stops.ts';
import type { Command, MenuTitle } from '../shell/contribution-types.ts';
import { preference, setPreference } from '../state/preferences.ts';
import { compareWithDisk, revert } from './disk.ts';
import { type Document, dirtyDocuments, documentAt } from './documents.ts';
import { closeAllTabs, closeTab, save, saveAll, saveCopy } from './saving.ts';
import { stepTab, useTabs } from './tabs.ts';
import { useEditor } from './text-editor.ts';

function frontDocument(): Document | undefined {
  return documentAt(useTabs.getState().activeId);
}

function isOtherEncoding(): boolean {
  const document = frontDocument();
  return !!document && !document.readOnly && (document.format.encoding !== 'utf-8' || document.format.byteOrderMark);
}

const hasTab = (): boolean => useTabs.getState().activeId !== null;
const hasText = (): boolean => !!useEditor.getState()?.getModel();
const isEdited = (): boolean => frontDocument()?.isDirty ?? false;

function onFrontTab(work: (id: string) => unknown): () => unknown {
  return () => work(useTabs.getState().activeId ?? '');
}

/** From any view, it acts on the file that is showing: a click's change goes as it came. */
function undoOrRedo(action: 'undo' | 'redo'): void {
  const focused = document.activeElement;
  if (isTypingIn(focused) && !focused?.matches('.monaco-editor textarea')) document.execCommand(action);
  else void frontDocument()?.model[action]();
}

/** Monaco binds these keys itself. Listing them puts its actions in the menus and the palette. */
function monacoCommand(id: string, title: string, menu: MenuTitle, shortcut?: string, macShortcut?: string): Command {
  const run = (): void => {
    const code = useEditor.getState();
    code?.focus();
    code?.trigger('command', id, undefined);
  };
  return { id, title, menu, order: 50, shortcut, macShortcut, yieldsToText: true, isEnabled: hasText, run };
}

const findInText = monacoCommand('actions.find', 'Find', 'Edit', 'CmdOrCtrl+F');

/** In the view that has the keyboard, where that has a search box. */
function find(): void {
  const box = document.activeElement?.closest('[role="tabpanel"]')?.querySelector<HTMLInputElement>('[type="search"]');
  box?.focus();
  box?.select();
  if (!box) findInText.run();
}

const fileCommands: Command[] = [
  {
    id: 'file.save',
    title: 'Save',
    shortcut: 'CmdOrCtrl+S',
    isEnabled: () => frontDocument()?.readOnly === false,
    run: onFrontTab(save),
  },
  {
    id: 'file.saveAll',
    title: 'Save All',
    shortcut: 'CmdOrCtrl+Alt+S',
    isEnabled: () => dirtyDocuments().length > 0,
    run: saveAll,
  },
  { id: 'file.saveCopy', title: 'Save a Copy…', isEnabled: () => !!frontDocument(), run: onFrontTab(saveCopy) },
  {
    id: 'file.saveAsUtf8',
    title: 'Save as UTF-8',
    isEnabled: isOtherEncoding,
    run: onFrontTab((path) => save(path, { asUtf8: true })),
  },
  { id: 'file.compare', title: 'Compare with Saved', isEnabled: isEdited, run: onFrontTab(compareWithDisk) },
  { id: 'file.revert', title: 'Revert File', isEnabled: isEdited, run: onFrontTab(revert) },
  { id: 'tab.close', title: 'Close Tab', shortcut: 'CmdOrCtrl+W', isEnabled: hasTab, run: onFrontTab(closeTab) },
  { id: 'tab.closeAll', title: 'Close All Tabs', isEnabled: hasTab, run: closeAllTabs },
];

export const editorCommands: Command[] = [
  ...fileCommands.map(
    (command): Command => ({ ...command, menu: 'File', order: command.id.startsWith('tab.') ? 120 : 100 }),
  ),
  {
    id: 'edit.undo',
    title: 'Undo',
    menu: 'Edit',
    order: 10,
    shortcut: 'CmdOrCtrl+Z',
    yieldsToText: true,
    run: () => undoOrRedo('undo'),
  },
  {
    id: 'edit.redo',
    title: 'Redo',
    menu: 'Edit',
    order: 11,
    shortcut: 'CmdOrCtrl+Shift+Z',
    otherShortcuts: ['Ctrl+Y'],
    yieldsToText: true,
    run: () => undoOrRedo('redo'),
  },
  { ...findInText, isEnabled: undefined, run: find },
  monacoCommand('editor.action.startFindReplaceAction', 'Replace', 'Edit', 'Ctrl+H', 'Cmd+Alt+F'),
  monacoCommand('editor.action.commentLine', 'Toggle Comment', 'Edit', 'CmdOrCtrl+/'),
  monacoCommand('editor.action.formatDocument', 'Format Document', 'Edit'),
  monacoCommand('editor.action.quickFix', 'Quick Fix…', 'Edit', 'CmdOrCtrl+.'),
  monacoCommand('editor.action.rename', 'Rename Label', 'Edit'),
  {
    id: 'editor.wrap',
    title: 'Toggle Line Wrapping',
    menu: 'View',
    order: 211,
    shortcut: 'Alt+Z',
    run: () => setPreference('editor.wordWrap', !preference('editor.wordWrap', false)),
  },
  monacoCommand('editor.action.gotoLine', 'Go to Line…', 'Go', 'Ctrl+G'),
  monacoCommand('editor.action.quickOutline', 'Go to Symbol…', 'Go', 'CmdOrCtrl+Shift+O'),
  monacoCommand('editor.action.revealDefinition', 'Go to Definition', 'Go', 'F12'),
  monacoCommand('editor.action.goToReferences', 'Go to References', 'Go', 'Shift+F12'),
  {
    id: 'editor.focus',
    title: 'Focus the Text',
    shortcut: 'CmdOrCtrl+1',
    isEnabled: hasText,
    run: () => useEditor.getState()?.focus(),
  },
  {
    id: 'tab.next',
    title: 'Next Tab',
    menu: 'Go',
    order: 70,
    shortcut: 'Ctrl+Tab',
    otherShortcuts: ['Ctrl+PageDown'],
    isEnabled: hasTab,
    run: () => stepTab(1),
  },
  {
    id: 'tab.previous',
    title: 'Previous Tab',
    menu: 'Go',
    order: 70,
    shortcut: 'Ctrl+Shift+Tab',
    otherShortcuts: ['Ctrl+PageUp'],
    isEnabled: hasTab,
    run: () => stepTab(-1),
  },
];
