import type { Menu } from '../core/api/app.ts';
import type { CallTable, Handlers } from '../core/api/call.ts';
import type { EventName, Events } from '../core/api/contract.ts';
import type { PathRequest } from '../core/api/files.ts';
import type { FileAccess } from './files/access.ts';
import type { Settings } from './settings/settings.ts';

/** What differs between the Electron window and a browser. */
export interface Host {
  kind: 'electron' | 'web';
  choosePath(request: PathRequest): Promise<string | null>;
  setMenus(menus: Menu[]): void;
  disableCommands?(commands: string[]): void;
  /** Called after the page has changed its preferences. */
  applyPreferences?(): void;
  /** Moves a file or folder to the system's trash. */
  trash?(path: string): Promise<void>;
}

export interface ServiceContext {
  emit<Name extends EventName>(name: Name, payload: Events[Name]): void;
  /** Every path that comes in through a call passes through here before it is used. */
  access: FileAccess;
  settings: Settings;
}

export interface Service<Calls extends CallTable> {
  handlers: Handlers<Calls>;
  /** Ends every process, port, timer and watcher that the service started. */
  dispose(): Promise<void>;
}
