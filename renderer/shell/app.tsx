import type { ReactNode } from 'react';
import { Loading, Notice } from '../components/index.ts';
import { useConnected } from '../connection/status.ts';
import { EditorArea } from '../editor/editor-area.tsx';
import { ProjectPickers } from '../project/pickers.tsx';
import { useDialogs } from '../state/dialogs.ts';
import { useProject } from '../state/project.ts';
import { Welcome } from '../welcome/welcome.tsx';
import { ActivityBar, Sidebar, TabbedArea } from './areas.tsx';
import { StatusBar, TitleBar } from './bars.tsx';
import { Guard } from './guard.tsx';
import { Inspector } from './inspector.tsx';
import { useFrontView, useScreen } from './layout.ts';
import { Notifications } from './notifications.tsx';
import { contributed } from './registry.ts';
import { Split } from './split.tsx';

export function App(): ReactNode {
  const screenId = useScreen();
  const screen = contributed('screens').find(({ id }) => id === screenId);
  return (
    <div className="window">
      <ConnectionNotice />
      <div className="fill" hidden={!!screen}>
        <TitleBar leading={<ProjectPickers />} />
        <main className="fill">
          <Guard>
            <Content />
          </Guard>
        </main>
        <StatusBar />
      </div>
      {screen && (
        <main className="fill" aria-label={screen.title}>
          <Guard key={screen.id}>
            <screen.component />
          </Guard>
        </main>
      )}
      <Dialogs />
      <Notifications />
    </div>
  );
}

function Content(): ReactNode {
  const isOpen = useProject(({ project }) => project !== null);
  const isBusy = useProject((state) => state.isBusy);
  if (isOpen) return <Workbench />;
  return isBusy ? <Loading label="Opening…" /> : <EditorArea whenEmpty={<Welcome />} />;
}

/** A share of the window as it opens, in pixels and within bounds: it must suit a laptop and a 4K screen. */
function within(least: number, wanted: number, most: number): number {
  return Math.round(Math.max(least, Math.min(most, wanted)));
}

function Workbench(): ReactNode {
  const pictures = <TabbedArea area="pictures" title="Chip views" />;
  const panels = <TabbedArea area="panels" title="Panel" />;
  const sidebarWidth = within(useFrontView('sidebar')?.isWide ? 300 : 200, innerWidth * 0.15, 380);
  const inspectorWidth = within(250, innerWidth * 0.18, 460);
  const panelHeight = within(150, innerHeight * 0.22, 420);
  return (
    <div className="workbench">
      <ActivityBar />
      <Split
        area="panels"
        title="panel"
        edge="bottom"
        size={panelHeight}
        leastSize={90}
        leastRest={160}
        content={panels}
      >
        <Split
          area="sidebar"
          title="sidebar"
          edge="left"
          size={sidebarWidth}
          leastSize={160}
          leastRest={620}
          content={<Sidebar />}
        >
          <Split
            area="inspector"
            title="inspector"
            edge="right"
            size={inspectorWidth}
            leastSize={200}
            leastRest={410}
            content={<Inspector />}
          >
            <Split
              area="pictures"
              title="chip views"
              edge="right"
              size="52%"
              leastSize={240}
              leastRest={160}
              content={pictures}
            >
              <EditorArea />
            </Split>
          </Split>
        </Split>
      </Split>
    </div>
  );
}

function ConnectionNotice(): ReactNode {
  if (useConnected()) return null;
  return (
    <Notice tone="error">
      <strong>The connection to Pinwright was lost.</strong> Trying again. What you see may be stale, and what you type
      stays in this page. If “pinwright serve” was restarted, copy your latest edits and open its new address.
    </Notice>
  );
}

function Dialogs(): ReactNode {
  return useDialogs().map(({ key, content }) => (
    <Guard key={key} isSmall>
      {content}
    </Guard>
  ));
}
