import { appCalls, type Preferences } from '../../core/api/app.ts';
import type { Problem } from '../../core/errors.ts';
import packageJson from '../../package.json' with { type: 'json' };
import type { Host, Service, ServiceContext } from '../service.ts';
import type { Setting } from '../settings/settings.ts';
import { listExamples, prepareExample } from './examples.ts';
import { recentProjects } from './recent-projects.ts';

const PREFERENCES: Setting<Preferences> = { key: 'window', schema: appCalls['app.setPreferences'].input, fallback: {} };

export interface AppService extends Service<typeof appCalls> {
  /** Has the window show a file that the user named from outside it, if they named one. */
  requestFile(path: string | undefined): void;
}

export function createAppService(
  { access, emit, settings }: ServiceContext,
  host: Host,
  warnings: Problem[],
): AppService {
  let requestedFile: string | null = null;
  return {
    requestFile(path): void {
      if (path === undefined) return;
      access.choose(path);
      requestedFile = path;
      emit('app.fileRequested', null);
    },
    handlers: {
      'app.info': () => ({ version: packageJson.version, host: host.kind }),
      'app.preferences': () => settings.get(PREFERENCES),
      'app.setPreferences': async (changed) => {
        await settings.set(PREFERENCES, { ...settings.get(PREFERENCES), ...changed });
        host.applyPreferences?.();
        return null;
      },
      'app.disableCommands': (commands) => {
        host.disableCommands?.(commands);
        return null;
      },
      'app.setMenus': (menus) => {
        host.setMenus(menus);
        return null;
      },
      'app.recentProjects': () => {
        const folders = recentProjects(settings);
        for (const folder of folders) access.choose(folder);
        return folders;
      },
      'app.takeRequestedFile': () => {
        const path = requestedFile;
        requestedFile = null;
        return path;
      },
      'app.takeWarnings': () => warnings.splice(0),
      'app.examples': listExamples,
      'app.prepareExample': async ({ id }) => {
        const folder = await prepareExample(id);
        access.choose(folder);
        return folder;
      },
    },
    dispose: () => settings.settled(),
  };
}
