import './theme/window.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/app.tsx';
import type { Contribution } from './shell/contribution-types.ts';
import { contributions } from './shell/registry.ts';
import { loadAppInfo } from './state/app-info.ts';
import { attempt, reportError } from './state/notifications.ts';
import { loadPreferences } from './state/preferences.ts';
import { followProject } from './state/project.ts';
import { followTheme } from './theme/theme.ts';

const found = import.meta.glob<Contribution>('./*/contribution.{ts,tsx}', { eager: true, import: 'default' });
contributions.push(...Object.values(found));

async function launch(): Promise<void> {
  await Promise.all([attempt(loadPreferences), attempt(loadAppInfo)]);
  followTheme();
  // First, so that its answer does not wait behind the search for probes.
  followProject().catch(reportError);
  for (const { start } of contributions) if (start) void attempt(start);
  createRoot(document.getElementById('root') as HTMLElement).render(<App />);
}

void launch();
