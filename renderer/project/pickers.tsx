import { basename, dirname } from 'pathe';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import type { Configuration, ImageInfo, ProjectState, Target } from '../../core/api/project.ts';
import { Button, Icon, Menu, Notice, type Option, Picker } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { runCommand } from '../shell/commands.ts';
import { shortcutLabel } from '../shell/shortcuts.ts';
import { reportError, reportIfConnected } from '../state/notifications.ts';
import { useProject } from '../state/project.ts';
import { choose, chooseZephyr, openFolder, openProject } from './actions.ts';
import { boardOptions, imageOption, shieldOption, snippetOption, unreadableBoardsText } from './options.ts';

/** The start of the title bar: which app is read, and for what hardware. */
export function ProjectPickers(): ReactNode {
  const project = useProject((state) => state.project);
  const configuration = project?.configuration;
  return (
    <>
      <AppMenu folder={project?.folder} />
      {configuration && <ImagePicker key={project.folder} configuration={configuration} />}
      {project && <BoardPicker key={project.workspace?.zephyr} project={project} />}
      {configuration && (
        <>
          <RevisionPicker target={configuration.target} />
          <AdditionPicker kind="shields" chosen={configuration.shields} />
          <AdditionPicker kind="snippets" chosen={configuration.snippets} />
        </>
      )}
    </>
  );
}

/** Options that are fetched each time their list opens, rather than with every analysis. */
function useOptions(fetch: () => Promise<Option[]>): { options: Option[] | undefined; onOpen(): void } {
  const [options, setOptions] = useState<Option[]>();
  const onOpen = (): void => {
    fetch().then(setOptions, (error: unknown) => {
      setOptions([]);
      reportError(error);
    });
  };
  return { options, onOpen };
}

function AppMenu({ folder }: { folder: string | undefined }): ReactNode {
  const [recent, setRecent] = useState<string[]>([]);
  useEffect(() => {
    call('app.recentProjects', {}).then((all) => setRecent(all.filter((other) => other !== folder)), reportIfConnected);
  }, [folder]);
  const groups = [
    [
      { title: 'Open folder…', icon: 'folder-opened', hint: shortcutLabel('project.open'), run: openFolder },
      { title: 'Open example…', icon: 'beaker', run: () => runCommand('project.openExample') },
    ],
    recent.map((path) => ({
      title: basename(path),
      icon: 'history',
      hint: dirname(path),
      run: () => openProject(path),
    })),
  ];
  const name = folder ? basename(folder) : 'Open an app';
  return (
    <Menu groups={groups}>
      <Button variant="quiet" icon="folder" aria-label={`App: ${name}`}>
        <span className="app-name truncate">{name}</span>
        <Icon name="chevron-down" tone="muted" />
      </Button>
    </Menu>
  );
}

function BoardPicker({ project: { workspace, configuration } }: { project: ProjectState }): ReactNode {
  const [unreadable, setUnreadable] = useState<string[]>([]);
  const list = useOptions(async () => {
    const [targets, reasons] = await Promise.all([call('project.targets', {}), call('project.unreadableBoards', {})]);
    setUnreadable(reasons);
    return boardOptions(targets);
  });
  if (!workspace) {
    return (
      <Button variant="quiet" icon="library" onPress={chooseZephyr}>
        Choose Zephyr…
      </Button>
    );
  }
  const target = configuration?.target;
  return (
    <Picker
      {...list}
      label="Board"
      icon="circuit-board"
      variant="quiet"
      placeholder="Search by board, SoC or vendor"
      emptyText="This workspace has no boards."
      chosen={target ? [target.target] : []}
      onPick={(board) => choose({ board })}
      notice={unreadable.length > 0 && <Notice tone="warning">{unreadableBoardsText(unreadable)}</Notice>}
      footer={(close) => (
        <>
          <span className="picker-note muted truncate" title={workspace.zephyr}>
            {list.options && `${list.options.length.toLocaleString('en')} in `}
            {workspace.title}
          </span>
          <Button
            variant="quiet"
            onPress={() => {
              close();
              void chooseZephyr();
            }}
          >
            Choose Zephyr…
          </Button>
        </>
      )}
    >
      {target ? (target.qualifiers.length > 1 ? target.target : target.name) : 'Choose a board'}
    </Picker>
  );
}

function RevisionPicker({ target }: { target: Target }): ReactNode {
  const { name, qualifiers, revision, revisions, defaultRevision } = target;
  if (revisions.length < 2) return null;
  return (
    <Picker
      label="Revision"
      variant="quiet"
      options={revisions.map((id) => ({ id, title: id, hint: id === defaultRevision ? 'default' : undefined }))}
      chosen={revision ? [revision] : []}
      onPick={(id) => choose({ board: [`${name}@${id}`, ...qualifiers].join('/') })}
    >
      @{revision}
    </Picker>
  );
}

const ADDITIONS = {
  shields: {
    label: 'Shields',
    icon: 'layers',
    fetch: async () => (await call('project.shields', {})).map(shieldOption),
  },
  snippets: {
    label: 'Snippets',
    icon: 'extensions',
    fetch: async () => (await call('project.snippets', {})).map(snippetOption),
  },
};

function AdditionPicker({ kind, chosen }: { kind: keyof typeof ADDITIONS; chosen: string[] }): ReactNode {
  const { label, icon, fetch } = ADDITIONS[kind];
  const { options, onOpen } = useOptions(fetch);
  // Those chosen come first, but keep their places while the list is open.
  const [first, setFirst] = useState(chosen);
  const sorted = useMemo(
    () => options?.toSorted((a, b) => Number(first.includes(b.id)) - Number(first.includes(a.id))),
    [options, first],
  );
  const toggle = (id: string): string[] => (chosen.includes(id) ? chosen.filter((old) => old !== id) : [...chosen, id]);
  return (
    <Picker
      multiple
      label={label}
      icon={icon}
      variant="quiet"
      placeholder={`Search ${kind}`}
      emptyText={`This workspace has no ${kind}.`}
      options={sorted}
      chosen={chosen}
      onOpen={() => {
        setFirst(chosen);
        onOpen();
      }}
      onPick={(id) => choose({ [kind]: toggle(id) })}
    >
      {chosen.length === 0 ? <span className="when-wide muted">No {kind}</span> : chosen.join(', ')}
    </Picker>
  );
}

function ImagePicker({ configuration }: { configuration: Configuration }): ReactNode {
  const [images, setImages] = useState<ImageInfo[]>([]);
  useEffect(() => {
    call('project.images', {}).then(setImages, reportIfConnected);
  }, [configuration]);
  if (images.length < 2) return null;
  const main = images.find((image) => image.main)?.name;
  const current = configuration.image ?? main;
  return (
    <Picker
      label="Sysbuild image"
      icon="package"
      variant="quiet"
      options={images.map(imageOption)}
      chosen={current ? [current] : []}
      onPick={(image) => choose({ image: image === main ? null : image })}
    >
      {current}
    </Picker>
  );
}
