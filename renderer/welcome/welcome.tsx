import './welcome.css';
import { basename, dirname } from 'pathe';
import type { ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import logo from '../../resources/icons/icon.svg';
import { Icon } from '../components/index.ts';
import { openExample, openProject } from '../project/actions.ts';
import { findCommand, runCommand } from '../shell/commands.ts';
import { contributed } from '../shell/registry.ts';
import { shortcutLabel } from '../shell/shortcuts.ts';
import { useAppInfo } from '../state/app-info.ts';
import { useQuery } from '../state/query.ts';

const MOST_RECENT = 8;

export function Welcome(): ReactNode {
  const version = useAppInfo((info) => info.version);
  const examples = useQuery('app.examples', {}).data;
  const recent = useQuery('app.recentProjects', {}).data;
  const ways = contributed('welcome').sort(
    (a, b) => Number(b.command === 'project.open') - Number(a.command === 'project.open'),
  );
  return (
    <div className="scroll welcome-scroller">
      <div className="welcome">
        <div className="welcome-heading">
          <img src={logo} alt="" width={56} height={56} />
          <div>
            <h2>
              Pinwright <small className="muted">{version}</small>
            </h2>
            <p className="muted">Configure, check and debug the microcontroller in your Zephyr project.</p>
          </div>
        </div>
        <div className="welcome-column">
          <h3>Start</h3>
          {ways.map(({ command, icon, description }) => (
            <Card key={command} icon={icon} title={findCommand(command)?.title} onPress={() => runCommand(command)}>
              {description}
            </Card>
          ))}
        </div>
        <div className="welcome-column">
          <h3>Examples</h3>
          {examples?.map(({ id, title, description }) => (
            <Card key={id} icon="chip" title={title} onPress={() => openExample(id)}>
              {description}
            </Card>
          ))}
        </div>
        <div className="welcome-column">
          <h3>Recent</h3>
          {recent?.length === 0 && <p className="muted">The apps that you open will be listed here.</p>}
          {recent?.slice(0, MOST_RECENT).map((folder) => (
            <Aria.Button key={folder} className="welcome-recent" onPress={() => openProject(folder)}>
              <span>{basename(folder)}</span>
              <span className="muted truncate" title={folder}>
                {dirname(folder)}
              </span>
            </Aria.Button>
          ))}
        </div>
        <p className="welcome-hint muted">
          <kbd>{shortcutLabel('palette')}</kbd> lists every command.
        </p>
      </div>
    </div>
  );
}

interface CardProps {
  icon: string;
  title: string | undefined;
  onPress(): void;
  children: ReactNode;
}

function Card({ icon, title, onPress, children }: CardProps): ReactNode {
  return (
    <Aria.Button className="welcome-card" onPress={onPress}>
      <Icon name={icon} tone="info" />
      <strong>{title}</strong>
      <span className="muted">{children}</span>
    </Aria.Button>
  );
}
