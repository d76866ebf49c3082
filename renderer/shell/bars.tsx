import { type ReactNode, useRef } from 'react';
import logo from '../../resources/icons/icon.svg';
import { Button, IconButton } from '../components/index.ts';
import { useAppInfo } from '../state/app-info.ts';
import { useProject } from '../state/project.ts';
import { runCommand } from './commands.ts';
import type { BarItem } from './contribution-types.ts';
import { Guard } from './guard.tsx';
import { type Area, toggleArea, useAreaOpen } from './layout.ts';
import { MainMenu } from './main-menu.tsx';
import { contributed } from './registry.ts';
import { shortcutLabel } from './shortcuts.ts';
import { useSqueeze } from './use-squeeze.ts';

function BarItems({ bar, side }: { bar: 'toolbar' | 'status'; side: BarItem['side'] }): ReactNode {
  return contributed(bar)
    .filter((item) => item.side === side)
    .map((item) => (
      <Guard key={item.id} isSmall>
        <item.component />
      </Guard>
    ));
}

function AreaToggle({ area, icon, title }: { area: Area; icon: string; title: string }): ReactNode {
  const isOpen = useAreaOpen(area);
  return <IconButton icon={icon} label={`Toggle ${title}`} isSelected={isOpen} onPress={() => toggleArea(area)} />;
}

export function TitleBar({ leading }: { leading: ReactNode }): ReactNode {
  const host = useAppInfo((info) => info.host);
  const isOpen = useProject(({ project }) => project !== null);
  const isBusy = useProject((state) => state.isBusy);
  const bar = useRef<HTMLElement>(null);
  useSqueeze(bar);
  return (
    <header ref={bar} className="title-bar" data-busy={isBusy || undefined}>
      <h1>{host === 'web' ? <MainMenu /> : <img src={logo} alt="Pinwright" width={20} height={20} />}</h1>
      <Guard isSmall>{leading}</Guard>
      {isOpen && (
        <>
          <span className="bar-divider" />
          <div className="bar-actions">
            <BarItems bar="toolbar" side="left" />
          </div>
        </>
      )}
      <span className="spacer" />
      {isOpen && <BarItems bar="toolbar" side="right" />}
      <Button
        variant="quiet"
        icon="search"
        aria-label="Commands"
        tooltip="All commands"
        onPress={() => runCommand('palette')}
      >
        <kbd>{shortcutLabel('palette')}</kbd>
      </Button>
      {isOpen && (
        <div className="area-toggles">
          <AreaToggle area="panels" icon="layout-panel" title="panel" />
          <AreaToggle area="pictures" icon="chip" title="chip views" />
          <AreaToggle area="inspector" icon="layout-sidebar-right" title="inspector" />
        </div>
      )}
    </header>
  );
}

export function StatusBar(): ReactNode {
  return (
    <footer className="status-bar">
      <BarItems bar="status" side="left" />
      <span className="spacer" />
      <BarItems bar="status" side="right" />
    </footer>
  );
}
