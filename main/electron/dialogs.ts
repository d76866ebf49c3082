import { existsSync } from 'node:fs';
import { normalize } from 'node:path';
import { type BrowserWindow, dialog } from 'electron';
import type { PathRequest } from '../../core/api/files.ts';

export async function choosePath(window: BrowserWindow, request: PathRequest): Promise<string | null> {
  const { purpose, title, extensions, suggestedPath } = request;
  // Windows' dialogs take only backslashes.
  const defaultPath = suggestedPath && normalize(suggestedPath);
  const anyFile = { name: 'All files', extensions: ['*'] };
  const filters = extensions.length > 0 ? [{ name: extensions.join(', '), extensions }, anyFile] : [];
  if (purpose === 'save') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, { title, defaultPath, filters });
    if (canceled) return null;
    // Linux's dialog adds no ending by itself, and has asked only about replacing the name as it was typed.
    if (extensions.length === 0 || /\.[a-z]\w*$/i.test(filePath)) return filePath;
    const completed = `${filePath}.${extensions[0]}`;
    return existsSync(completed) ? choosePath(window, { ...request, suggestedPath: completed }) : completed;
  }
  const property = purpose === 'folder' ? 'openDirectory' : 'openFile';
  const { filePaths } = await dialog.showOpenDialog(window, { title, defaultPath, filters, properties: [property] });
  return filePaths[0] ?? null;
}
