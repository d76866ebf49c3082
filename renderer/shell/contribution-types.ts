import type { ComponentType } from 'react';
import type { Monaco } from '../editor/load-monaco.ts';
import type { Lit, Selection, SelectionKind } from '../state/selection.ts';

/** Lower orders come first. Count in tens, to leave room. */
export interface Item {
  id: string;
  order: number;
  /** Wrap anything heavy in React's `lazy`: contributions load before the window draws. */
  component: ComponentType;
}

/** A view fills a flex column. While hidden it keeps its state, but its effects are stopped, so it polls nothing. */
export interface View extends Item {
  title: string;
  /** The name of a codicon. */
  icon: string;
  /** Drawn after the title in the tab: a count, say. */
  badge?: ComponentType;
  /** Until a board is loaded, the frame shows what is missing, and the button for it, in place of the view. */
  needsBoard?: boolean;
  /** For the command that shows it. */
  shortcut?: string;
  /** Keeps the effects running while hidden, once it has been shown. */
  keepRunning?: boolean;
  /** A sidebar view of names and values, which the usual width would cut short. */
  isWide?: boolean;
}

export interface InspectorSection extends Omit<Item, 'component'> {
  kinds: SelectionKind[];
  /** The first section for a kind starts with an `<InspectorHeader>`; all else goes in `<Section>`s. */
  component: ComponentType<{ selection: Selection }>;
}

export interface BarItem extends Item {
  side: 'left' | 'right';
}

export interface TitledItem extends Item {
  title: string;
}

export type MenuTitle = 'File' | 'Edit' | 'View' | 'Go' | 'Project' | 'Target' | 'Debug' | 'Help';

export interface Command {
  id: string;
  title: string;
  /** Every command is in the palette; this puts it in a menu too. */
  menu?: MenuTitle;
  /** Its place in the menu. A line is drawn between tens. */
  order?: number;
  /** An Electron accelerator: `CmdOrCtrl+Shift+B`, `F5`. */
  shortcut?: string;
  /** Replaces `shortcut` on macOS. */
  macShortcut?: string;
  /** Work too, but are not shown. */
  otherShortcuts?: string[];
  /** Leaves the shortcut to a text field or to Monaco, where one has the keyboard. */
  yieldsToText?: boolean;
  isEnabled?(): boolean;
  /** What it throws or rejects with is shown as a notification. */
  run(): unknown;
}

/** The default export of `renderer/<view>/contribution.ts` or `.tsx`, which the frame finds by itself. */
export interface Contribution {
  /** Left of the text. Files is 10, and Overlays 30. */
  sidebar?: View[];
  /** Right of the text: Pins, Clocks, Memory, Registers. */
  pictures?: View[];
  /** Below. Problems is 10. */
  panels?: View[];
  /** Shown as a tab among the files, like Settings. */
  pages?: View[];
  /** Takes the whole window until `closeScreen()`, and needs no open project. */
  screens?: TitledItem[];
  inspector?: InspectorSection[];
  /** In the title bar: `left` follows the board picker, `right` comes before the palette's button. */
  toolbar?: BarItem[];
  /** Each draws a `<StatusItem>`, or nothing. */
  status?: BarItem[];
  /** Sections of the Settings page. */
  settings?: TitledItem[];
  /** Further ways to begin, on the welcome screen. `command` is a command's id. */
  welcome?: { command: string; icon: string; description: string }[];
  commands?: Command[];
  /** Opens files that end so (`.pwbundle`) in place of the editor: from the file tree, or at the system's request. */
  openers?: { extension: string; open(path: string): unknown }[];
  /** What else belongs to a selection: a node's pads, a pad's lines. Asked again whenever the analysis changes. */
  relate?(selection: Selection): Promise<Partial<Lit>> | Partial<Lit>;
  /** Runs once, before the window first draws: subscribe to events here. */
  start?(): void;
  /** Runs once Monaco has loaded. The language's id is `devicetree`; `pathOf(model.uri)` gives a model's file. */
  onMonaco?(monaco: Monaco): void | Promise<void>;
}
