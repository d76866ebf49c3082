import type { Handlers } from '../../core/api/call.ts';
import { queryCalls } from '../../core/api/contract.ts';
import type { ProjectState, projectCalls } from '../../core/api/project.ts';
import { resolve } from '../../core/files/paths.ts';
import type { Finding } from '../../core/source/finding.ts';
import type { Choices } from '../../core/zephyr/configuration.ts';
import type { Service, ServiceContext } from '../service.ts';
import type { CurrentProject } from './current-project.ts';

/** Another service puts a question to the analysis through `handlers`, as the window does. */
export interface ProjectService extends Service<typeof projectCalls & typeof queryCalls> {
  /** Opens a folder with choices that come before its settings and are not saved, as the command line's are. */
  open(path: string, choices?: Choices): Promise<ProjectState>;
  /** As last reported. Null until a folder is open. */
  state(): ProjectState | null;
  /** Called when `state()` changes. Returns the function that stops listening. */
  onState(listener: (state: ProjectState) => void): () => void;
  /** Call after a chip has been imported or removed. */
  reloadChips(): void;
  /** Call when a build has ended. Its findings replace the last build's. */
  takeBuild(folder: string, findings: Finding[]): void;
}

export function createProjectService({ access }: ServiceContext, project: CurrentProject): ProjectService {
  // What comes back from the worker is typed by the contract, where the worker's side is declared against it.
  const forward = (name: string, input?: unknown): Promise<never> => project.thread.ask(name, input) as Promise<never>;
  const queries = Object.keys(queryCalls).map((name) => [name, (input: unknown) => forward(name, input)]);

  return {
    open: (path, choices) => project.open(path, choices),
    state: () => project.state,
    onState(listener): () => void {
      project.listeners.add(listener);
      return () => project.listeners.delete(listener);
    },
    reloadChips: () => project.thread.notify({ kind: 'chips' }),
    takeBuild: (folder, findings) => project.takeBuild(folder, findings),
    dispose: () => project.dispose(),
    handlers: {
      ...(Object.fromEntries(queries) as Handlers<typeof queryCalls>),
      'project.open': ({ path }) => project.open(access.readable(path)),
      'project.state': () => project.settle().then(() => project.state),
      'project.findings': () => project.settle().then(() => project.findings),
      'project.choose': (changes) =>
        project.choose(changes.zephyr ? { ...changes, zephyr: access.readable(changes.zephyr) } : changes),
      'project.setBuffer': ({ path, text }) => {
        // The window may let go of the last project's buffers after it has opened another.
        project.setBuffer(text === null ? resolve(path) : access.readable(path), text);
        return null;
      },
      'project.targets': () => forward('project.targets'),
      'project.unreadableBoards': () => forward('project.unreadableBoards'),
      'project.shields': () => forward('project.shields'),
      'project.snippets': () => forward('project.snippets'),
      'project.images': () => forward('project.images'),
      'project.stack': () => forward('project.stack'),
      'project.explain': ({ code }) => forward('project.explain', code),
    },
  };
}
