import type { FileSystem } from '../files/file-system.ts';
import { lookUp } from '../table.ts';
import type { Board, RevisionScheme } from './boards.ts';
import { keywordArguments } from './cmake/assignments.ts';
import { compareVersions } from './cmake/condition.ts';
import { CMakeScript } from './cmake/script.ts';
import { BoardError } from './errors.ts';

const FORMATS: Record<string, RegExp> = {
  letter: /^[A-Z]$/,
  number: /^\d+$/,
  'major.minor.patch': /^\d+\.\d+\.\d+$/,
};

const CHECK_KEYWORDS = ['FORMAT', 'DEFAULT_REVISION', 'HIGHEST_REVISION', 'VALID_REVISIONS', 'EXACT', 'OPTIONAL'];

/** The revision whose files apply when the user asks for `asked`, or for none. `qualifiers` is as in CMake. */
export function activeRevision(
  files: FileSystem,
  board: Board,
  qualifiers: string,
  asked: string | undefined,
): string | null {
  if (!board.revision) {
    if (asked) throw new BoardError(`The board ${board.name} has no revisions.`, `Leave out "@${asked}".`);
    return null;
  }
  if (board.revision.format === 'custom') return customRevision(files, board, qualifiers, asked);
  return nearestRevision(board, board.revision, asked);
}

/** Unless the board wants an exact match, a revision that it does not list gets the files of the one before it. */
function nearestRevision(board: Board, scheme: RevisionScheme, asked: string | undefined): string {
  let wanted = asked ?? scheme.default ?? '';
  if (scheme.format === 'major.minor.patch' && /^\d+(\.\d+)?$/.test(wanted))
    wanted += wanted.includes('.') ? '.0' : '.0.0';
  if (scheme.names.includes(wanted)) return wanted;
  const order =
    scheme.format === 'letter' ? (a: string, b: string): number => a.charCodeAt(0) - b.charCodeAt(0) : compareVersions;
  const earlier = scheme.names
    .filter((name) => order(name, wanted) <= 0)
    .sort(order)
    .at(-1);
  if (earlier && !scheme.exact && lookUp(FORMATS, scheme.format)?.test(wanted)) return earlier;
  throw refusal(board, scheme.names, asked);
}

function customRevision(files: FileSystem, board: Board, qualifiers: string, asked: string | undefined): string | null {
  const [folder] = board.folders;
  const variables: [string, string][] = [
    ['BOARD', board.name],
    ['BOARD_DIR', folder],
    ['BOARD_QUALIFIERS', qualifiers],
    ['LIST_BOARD_REVISIONS', board.revision?.names.join(';') ?? ''],
    ['LIST_BOARD_REVISION_DEFAULT', board.revision?.default ?? ''],
  ];
  if (asked) variables.push(['BOARD_REVISION', asked]);
  const script = new CMakeScript(files, variables).read(`${folder}/revision.cmake`);
  if (script.calls.some(({ name, words }) => name === 'message' && words?.[0] === 'FATAL_ERROR')) {
    throw refusal(board, board.revision?.names ?? [], asked);
  }
  const check = script.calls.find(({ name }) => name === 'board_check_revision')?.words;
  if (!check) return script.get('ACTIVE_BOARD_REVISION') || script.get('BOARD_REVISION') || null;

  const options = keywordArguments(check, CHECK_KEYWORDS);
  if (!asked && options.has('OPTIONAL')) return null;
  const format = options.get('FORMAT')?.[0]?.toLowerCase() ?? '';
  const names = options.get('VALID_REVISIONS') ?? revisionsWithConfFiles(files, board, format);
  return nearestRevision(
    board,
    { format, names, default: options.get('DEFAULT_REVISION')?.[0], exact: options.has('EXACT') },
    asked,
  );
}

function revisionsWithConfFiles(files: FileSystem, board: Board, format: string): string[] {
  return files
    .list(board.folders[0])
    .filter(({ name }) => name.startsWith(`${board.name}_`) && name.endsWith('.conf'))
    .map(({ name }) => name.slice(board.name.length + 1, -'.conf'.length).replaceAll('_', '.'))
    .filter((revision) => lookUp(FORMATS, format)?.test(revision));
}

function refusal(board: Board, names: readonly string[], asked: string | undefined): BoardError {
  return new BoardError(
    asked ? `The board ${board.name} has no revision "${asked}".` : `The board ${board.name} needs a revision.`,
    names.length > 0
      ? `Choose one of ${names.join(', ')}, as in ${board.name}@${names[0]}.`
      : `See ${board.folders[0]}/revision.cmake for those that it takes.`,
  );
}
