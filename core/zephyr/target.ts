import { withCommandLine } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import { type Board, type BoardCatalog, targetInfo } from './boards.ts';
import { CMakeScript } from './cmake/script.ts';
import type { Target } from './configuration.ts';
import { BoardError, remedyForName } from './errors.ts';
import { qualifiersVariable } from './releases.ts';
import { activeRevision } from './revisions.ts';

export interface ChosenTarget {
  board: Board;
  target: Target;
}

export interface TargetSources {
  files: FileSystem;
  boards: BoardCatalog;
  zephyr: string;
  version: string | null;
  /** The file that ZEPHYR_BOARD_ALIASES names. */
  aliasFile: string | undefined;
}

interface TargetName {
  name: string;
  revision: string | undefined;
  /** With the leading slash. */
  qualifiers: string;
}

const LIST_THEM = withCommandLine("Choose one of the workspace's boards.", '"pinwright boards" lists every target.');

/** Resolves what `west build -b` would be given: aliases, former names, a left-out SoC and the revision. */
export function chooseTarget(sources: TargetSources, text: string): ChosenTarget {
  const { files, boards } = sources;
  const asked = currentName(sources, aliasResolved(sources, parseTargetName(text)));
  const board = boards.find(asked.name);
  if (!board) throw unknownBoard(boards, asked.name);
  const qualifiers = fullQualifiers(board, asked.qualifiers);
  const target: Target = {
    ...targetInfo(board, qualifiers),
    qualifiers: qualifiers ? qualifiers.split('/') : [],
    revision: activeRevision(files, board, qualifiersVariable(sources.version, qualifiers), asked.revision),
    folders: board.folders,
  };
  return { board, target };
}

function parseTargetName(text: string): TargetName {
  const [, name, revision, qualifiers = ''] = /^([^@/]+)(?:@([^@/]+))?(\/[^@]+)?$/.exec(text.trim()) ?? [];
  if (name) return { name, revision, qualifiers };
  throw new BoardError(
    `"${text}" is not the name of a board target.`,
    'Write it as board, board/soc or board@revision/soc/variant: the revision comes before the first slash.',
  );
}

function aliasResolved({ files, aliasFile }: TargetSources, asked: TargetName): TargetName {
  const meaning = aliasFile && new CMakeScript(files).read(aliasFile).get(`${asked.name}_BOARD_ALIAS`);
  if (!meaning) return asked;
  const { name, revision, qualifiers } = parseTargetName(meaning);
  return { name, revision: asked.revision ?? revision, qualifiers: qualifiers + asked.qualifiers };
}

function currentName({ files, zephyr }: TargetSources, asked: TargetName): TargetName {
  const file = `${zephyr}/boards/deprecated.cmake`;
  const variable = `${asked.name}${asked.qualifiers}_DEPRECATED`;
  const successor = files.readText(file)?.includes(variable) && new CMakeScript(files).read(file).get(variable);
  if (!successor) return asked;
  const renamed = parseTargetName(successor);
  return { ...renamed, revision: renamed.revision ?? asked.revision };
}

function fullQualifiers(board: Board, asked: string): string {
  if (board.qualifiers.length === 0 && asked === '') return '';
  const socIsImplied = board.socs.length === 1 && (asked === '' || asked.startsWith('//'));
  const qualifiers = socIsImplied ? `${board.socs[0]}${asked.slice(1)}` : asked.slice(1);
  if (board.qualifiers.includes(qualifiers)) return qualifiers;
  const targets = board.qualifiers.map((known) => `${board.name}/${known}`);
  throw new BoardError(
    asked
      ? `The board ${board.name} has no target ${board.name}${asked}.`
      : `The board ${board.name} has several targets.`,
    `Choose ${targets.length > 1 ? 'one of ' : ''}${targets.join(', ') || board.name}.`,
  );
}

function unknownBoard(boards: BoardCatalog, name: string): BoardError {
  const all = boards.all();
  // Overlays are named with underscores for slashes, and people type that form too.
  const targets = all.flatMap((board) => board.qualifiers.map((qualifiers) => `${board.name}/${qualifiers}`));
  const meant = targets.find((target) => target.replaceAll('/', '_') === name);
  return new BoardError(
    `This workspace has no board named "${name}".`,
    meant
      ? `Did you mean ${meant}? ${LIST_THEM}`
      : remedyForName(
          name,
          all.map((board) => board.name),
          LIST_THEM,
        ),
  );
}
