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
    return canceled ? null : filePath;
  }
  const property = purpose === 'folder' ? 'openDirectory' : 'openFile';
  const { filePaths } = await dialog.showOpenDialog(window, { title, defaultPath, filters, properties: [property] });
  return filePaths[0] ?? null;
}
