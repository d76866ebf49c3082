import type { ReactNode } from 'react';
import { Icon, IconButton } from '../components/index.ts';
import { PartialMark } from '../problems/counts.tsx';
import { runCommand } from './commands.ts';
import type { View } from './contribution-types.ts';
import { Guard } from './guard.tsx';
import { setAreaOpen, showView, toggleMaximized, useAreaOpen, useFrontView, useMaximized } from './layout.ts';
import { contributed } from './registry.ts';
import { TabStrip } from './tab-strip.tsx';
import { ViewStack } from './view-stack.tsx';

function badgeOf({ badge: ViewBadge }: View): ReactNode {
  return (
    ViewBadge && (
      <Guard isSmall>
        <ViewBadge />
      </Guard>
    )
  );
}

export function ActivityBar(): ReactNode {
  const front = useFrontView('sidebar');
  const shownId = useAreaOpen('sidebar') ? front?.id : null;
  const tabs = contributed('sidebar').map((view) => ({
    id: view.id,
    label: view.title,
    tooltip: view.title,
    content: (
      <>
        <Icon name={view.icon} />
        {badgeOf(view)}
      </>
    ),
  }));
  return (
    <div className="activity-bar">
      <TabStrip
        label="Sidebar views"
        look="icons"
        tabs={tabs}
        selectedId={shownId}
        onSelect={(id) => (id === shownId ? setAreaOpen('sidebar', false) : showView(id))}
      />
      <IconButton icon="settings-gear" label="Settings" onPress={() => runCommand('show.settings')} />
    </div>
  );
}

export function Sidebar(): ReactNode {
  const front = useFrontView('sidebar');
  const isOpen = useAreaOpen('sidebar');
  return (
    <section className="fill area" data-area="sidebar" aria-label="Sidebar">
      <div className="area-bar">
        <h2 className="area-title truncate">{front?.title}</h2>
      </div>
      <ViewStack views={contributed('sidebar')} shownId={isOpen ? front?.id : null} />
    </section>
  );
}

export function TabbedArea({ area, title }: { area: 'pictures' | 'panels'; title: string }): ReactNode {
  const front = useFrontView(area);
  const isOpen = useAreaOpen(area);
  const isMaximized = useMaximized() === area;
  const views = contributed(area);
  const tabs = views.map((view) => ({
    id: view.id,
    content: (
      <>
        {view.title}
        {badgeOf(view)}
      </>
    ),
  }));
  return (
    <section className="fill area" data-area={area} aria-label={title}>
      <div className="area-bar">
        <TabStrip label={title} look="views" tabs={tabs} selectedId={front?.id} onSelect={showView} />
        {area === 'pictures' && <PartialMark />}
        <IconButton
          icon={isMaximized ? 'screen-normal' : 'screen-full'}
          label={`${isMaximized ? 'Restore' : 'Maximize'} ${title.toLowerCase()}`}
          onPress={() => toggleMaximized(area)}
        />
        <IconButton icon="close" label={`Hide ${title.toLowerCase()}`} onPress={() => setAreaOpen(area, false)} />
      </div>
      <ViewStack views={views} shownId={isOpen ? front?.id : null} />
    </section>
  );
}
