import { basename, dirname, relative } from 'pathe';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import type { FileEntry } from '../../core/api/files.ts';
import { Button, EmptyState, Icon, IconButton, Loading, type MenuAction, Tree } from '../components/index.ts';
import { openFile } from '../editor/actions.ts';
import { useDocuments } from '../editor/documents.ts';
import { iconOf, isBinary } from '../editor/languages.ts';
import { useTabs } from '../editor/tabs.ts';
import { attempt } from '../state/notifications.ts';
import { useFindings, useProject } from '../state/project.ts';
import { askToDelete, askToRename, newFile, newFolder } from './actions.ts';
import { list, listAgain, useListings } from './listings.ts';
import { openAnyFile } from './opening.ts';

interface FileItem extends FileEntry {
  id: string;
  children?: FileItem[];
}

function itemsOf(folder: string, listings: Record<string, FileEntry[]>): FileItem[] {
  return (listings[folder] ?? []).map((entry) => ({
    ...entry,
    id: entry.path,
    children: entry.kind === 'folder' ? itemsOf(entry.path, listings) : undefined,
  }));
}

function folderOf({ kind, path }: FileItem): string {
  return kind === 'folder' ? path : dirname(path);
}

function remove({ path }: FileItem): Promise<void> {
  return attempt(() => askToDelete(path));
}

export function FileTree(): ReactNode {
  const root = useProject(({ project }) => project?.folder ?? '');
  const listings = useListings();
  const activeId = useTabs((tabs) => tabs.activeId);
  const [clicked, setClicked] = useState<FileItem>();
  const items = useMemo(() => itemsOf(root, listings), [root, listings]);

  // The file that is showing is listed and selected, however deep it lies.
  useEffect(() => {
    setClicked(undefined);
    for (let folder = dirname(activeId ?? ''); folder.startsWith(`${root}/`); folder = dirname(folder)) list(folder);
  }, [activeId, root]);

  if (!listings[root]) return <Loading />;
  const folder = clicked ? folderOf(clicked) : root;
  const menuOf = (item: FileItem): MenuAction[][] => [
    [
      { title: 'New file…', run: () => newFile(folderOf(item)) },
      { title: 'New folder…', run: () => newFolder(folderOf(item)) },
    ],
    [
      { title: 'Rename…', hint: 'F2', run: () => askToRename(item.path) },
      { title: 'Delete…', hint: 'Del', run: () => askToDelete(item.path) },
    ],
    [
      { title: 'Copy path', run: () => navigator.clipboard.writeText(item.path) },
      { title: 'Copy relative path', run: () => navigator.clipboard.writeText(relative(root, item.path)) },
    ],
  ];

  return (
    <>
      <div className="files-heading">
        <strong className="spacer truncate" title={root}>
          {basename(root)}
        </strong>
        <IconButton icon="new-file" label="New file" onPress={() => newFile(folder)} />
        <IconButton icon="new-folder" label="New folder" onPress={() => newFolder(folder)} />
        <IconButton icon="refresh" label="Refresh" onPress={listAgain} />
      </div>
      {items.length === 0 ? (
        <EmptyState icon="folder" title="This folder is empty">
          <Button onPress={() => newFile()}>New file…</Button>
        </EmptyState>
      ) : (
        <Tree
          key={root}
          label="Files"
          items={items}
          selectedId={clicked?.id ?? activeId}
          selectOnFocus={false}
          menuOf={menuOf}
          keys={{ F2: (item) => askToRename(item.path), Delete: remove, Backspace: remove }}
          onToggle={(item, isExpanded) => isExpanded && list(item.path)}
          onSelect={(item) => {
            setClicked(item);
            if (item.kind === 'file' && !isBinary(item.path)) void openFile(item.path, { focus: false });
          }}
          onActivate={(item) => item.kind === 'file' && openAnyFile(item.path)}
        >
          {(item) => <FileRow item={item} />}
        </Tree>
      )}
    </>
  );
}

function FileRow({ item: { kind, name, path } }: { item: FileItem }): ReactNode {
  const isDirty = useDocuments((documents) => documents[path]?.isDirty);
  const worst = useFindings(({ findings }) => {
    const own = findings.filter(({ file }) => file === path || file.startsWith(`${path}/`));
    return (['error', 'warning'] as const).find((tone) => own.some(({ severity }) => severity === tone));
  });
  return (
    <>
      <Icon name={kind === 'folder' ? 'folder' : iconOf(path)} tone="muted" />
      <span className="spacer truncate" title={name}>
        {name}
      </span>
      {worst && <Icon name={worst} tone={worst} label={`has ${worst}s`} />}
      {isDirty && <Icon name="circle-filled" tone="muted" label="unsaved" />}
    </>
  );
}
