import { dirname, join } from 'pathe';
import type { FileText, fileCalls } from '../../core/api/files.ts';
import { UserError } from '../../core/errors.ts';
import { decodeText } from '../../core/files/encoding.ts';
import { resolve } from '../../core/files/paths.ts';
import type { Host, Service, ServiceContext } from '../service.ts';
import { disk } from './disk.ts';
import { Drafts } from './drafts.ts';
import { FolderWatcher } from './folder-watcher.ts';
import { readFileWithin } from './read.ts';
import { saveFile, saveText } from './save.ts';
import { fileTreeHandlers } from './tree.ts';

const LARGEST_EDITABLE_FILE = 32 * 2 ** 20;

export function createFileService({ access, emit }: ServiceContext, host: Host): Service<typeof fileCalls> {
  const drafts = new Drafts();
  const watcher = new FolderWatcher((change) => emit('files.changed', change));
  let appFolder: string | undefined;
  access.onProject(({ writable }) => {
    if (writable[0] !== appFolder) watcher.clear();
    appFolder = writable[0];
  });

  function read(path: string): FileText | null {
    watcher.add(dirname(path));
    if (disk.kind(path) !== 'file') return null;
    const decoded = decodeText(readFileWithin(path, LARGEST_EDITABLE_FILE));
    if (decoded.text.includes('\0')) {
      throw new UserError(`${path} is not a text file.`, 'Open it with a program that reads its format.');
    }
    return { path, ...decoded, readOnly: !access.canWrite(path) };
  }

  return {
    handlers: {
      'files.list': ({ path }) => {
        const folder = access.readable(path);
        watcher.add(folder);
        return disk.list(folder).map((entry) => ({ ...entry, path: join(folder, entry.name) }));
      },
      'files.read': ({ path }) => read(access.readable(path)),
      'files.write': async ({ path, text, asUtf8 }) => {
        const file = access.writable(path);
        await (asUtf8 ? saveFile(file, text) : saveText(file, text));
        watcher.add(dirname(file));
        await drafts.noteSaved(file, text);
        return null;
      },
      ...fileTreeHandlers(access, host),
      'files.keepDraft': async ({ path, text }) => {
        // The window may have moved to another project before it lets go of the last one's drafts.
        await (text === null ? drafts.discard(resolve(path)) : drafts.keep(access.writable(path), text));
        return null;
      },
      'files.drafts': () => drafts.list((path) => access.canWrite(path)),
      'files.choose': async (request) => {
        const path = await host.choosePath(request);
        if (path === null) return null;
        access.choose(path, request.purpose === 'save' ? 'write' : 'read');
        return resolve(path);
      },
    },
    dispose: async () => {
      watcher.clear();
      await drafts.settled();
    },
  };
}
