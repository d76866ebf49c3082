import { z } from 'zod';
import type { Configuration, OverlayStack, TargetInfo, WorkspaceInfo } from '../zephyr/configuration.ts';
import type { ShieldInfo } from '../zephyr/shields.ts';
import type { SnippetInfo } from '../zephyr/snippets.ts';
import type { ImageInfo } from '../zephyr/sysbuild.ts';
import { takes } from './call.ts';
import { type CheckInfo, type Finding, noInput, type Problem, pathSchema } from './common.ts';

export type {
  Configuration,
  OverlayStack,
  StackFile,
  Target,
  TargetInfo,
  WorkspaceInfo,
} from '../zephyr/configuration.ts';

export type { ImageInfo, ShieldInfo, SnippetInfo };

export interface ProjectState {
  /** The folder that the user opened. */
  folder: string;
  /** Only when `ready` is there an analysis. Otherwise queries fail with `problem`. */
  status: 'ready' | 'needs-workspace' | 'needs-board' | 'failed';
  problem: Problem | null;
  /** Known from `needs-board` on. */
  workspace: WorkspaceInfo | null;
  configuration: Configuration | null;
  /** The part number, chosen or implied by the board, if Pinwright has data for it. */
  part: string | null;
}

export interface Findings {
  /** Grows with every new analysis. */
  revision: number;
  findings: Finding[];
}

const name = z.string().min(1).max(200);

/** A key that is left out stays as it is. Null forgets the choice, so that it is found by itself again. */
const choicesSchema = z.object({
  /** A folder from `files.choose`. */
  zephyr: pathSchema.nullable().optional(),
  /** A `TargetInfo.target`, or with a revision `name@revision/qualifiers`. */
  board: name.nullable().optional(),
  shields: z.array(name).max(32).nullable().optional(),
  snippets: z.array(name).max(32).nullable().optional(),
  part: name.nullable().optional(),
  image: name.nullable().optional(),
  /** Codes to silence in the whole project. */
  silenced: z.array(name).max(1000).nullable().optional(),
  /** `build.setArguments` checks them first. */
  cmakeArguments: z.array(z.string().min(1)).nullable().optional(),
});

export type ChoiceChanges = z.output<typeof choicesSchema>;

export const projectCalls = {
  /** Opens a folder from `files.choose`, the recent projects or the examples. Unsaved buffers are dropped. */
  'project.open': takes(z.object({ path: pathSchema })).gives<ProjectState>(),
  /** Null until a folder is open. Waits for an opening that is under way. */
  'project.state': takes(noInput).gives<ProjectState | null>(),
  /** Applies the choices, and saves them in the app's `.pinwright.json`. */
  'project.choose': takes(choicesSchema).gives<ProjectState>(),
  /** These five need only a workspace. */
  'project.targets': takes(noInput).gives<TargetInfo[]>(),
  /** Why each board.yml that `project.targets` leaves out cannot be read. */
  'project.unreadableBoards': takes(noInput).gives<string[]>(),
  'project.shields': takes(noInput).gives<ShieldInfo[]>(),
  'project.snippets': takes(noInput).gives<SnippetInfo[]>(),
  /** Empty unless the app is a sysbuild. */
  'project.images': takes(noInput).gives<ImageInfo[]>(),
  /**
   * Lays an editor's text over a file, which need not exist; null drops it. Call it on every keystroke: it returns
   * at once, and any query that is called after it sees the text.
   */
  'project.setBuffer': takes(z.object({ path: pathSchema, text: z.string().nullable() })).gives<null>(),
  /** Of the latest text. Empty while there is no analysis. */
  'project.findings': takes(noInput).gives<Findings>(),
  'project.stack': takes(noInput).gives<OverlayStack>(),
  /** Null for a code that no check has. */
  'project.explain': takes(z.object({ code: name })).gives<CheckInfo | null>(),
};

export interface ProjectEvents {
  /** A folder was opened, or its state differs from the last one sent. */
  'project.changed': ProjectState;
  /** There is a new analysis, or none any more. Views fetch again when the revision changes. */
  'project.analysed': Findings;
}
