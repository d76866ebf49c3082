import type { Analysis } from '../../core/analysis/analysis.ts';
import { allChecks } from '../../core/analysis/checks.ts';
import { footprintOf } from '../../core/analysis/footprint.ts';
import type { Project } from '../../core/analysis/project.ts';
import { queries } from '../../core/analysis/queries.ts';
import { shownStack } from '../../core/analysis/shown-stack.ts';
import { problemOf, UserError } from '../../core/errors.ts';
import { openChipLibrary } from '../chips/library.ts';
import type { Answer, Notice, Question, Report } from './messages.ts';
import { openProject } from './open.ts';

/** The worker's side: it keeps the project, answers questions, and reports on each new analysis. */
export class Analyst {
  private readonly send: (message: Report | Answer) => void;
  private project: Project | undefined;
  private due: NodeJS.Immediate | undefined;
  private sent = { state: '', footprint: '' };

  constructor(send: (message: Report | Answer) => void) {
    this.send = send;
  }

  receive(message: Notice | Question): void {
    if (message.kind === 'question') this.reply(message);
    else {
      this.take(message);
      // Waiting messages come first, so keystrokes that arrived during one analysis make a single new one.
      this.due ??= setImmediate(() => this.report());
    }
  }

  private take(notice: Notice): void {
    if (notice.kind === 'open') {
      const { folder, choices, buffers } = notice.opening;
      this.project = openProject(folder, choices);
      this.sent = { state: '', footprint: '' };
      for (const [path, text] of buffers) this.project.setBuffer(path, text);
    } else if (notice.kind === 'choose') this.project?.choose(notice.choices);
    else if (notice.kind === 'buffer') this.project?.setBuffer(notice.path, notice.text);
    else if (notice.kind === 'changed') this.project?.invalidate(notice.path);
    else this.project?.setChips(openChipLibrary());
  }

  private report(): void {
    const { project, due } = this;
    this.due = undefined;
    if (!project || !due) return;
    clearImmediate(due);
    const state = project.state();
    const footprint = footprintOf(project, state);
    const sending = { state: JSON.stringify(state), footprint: JSON.stringify(footprint) };
    this.send({
      kind: 'report',
      findings: state.status === 'ready' ? project.analysis().findings() : [],
      state: sending.state === this.sent.state ? undefined : state,
      footprint: sending.footprint === this.sent.footprint ? undefined : footprint,
    });
    this.sent = sending;
  }

  private reply({ id, name, input }: Question): void {
    if (name === 'settle') this.report();
    try {
      this.send({ kind: 'answer', id, value: this.answer(name, input) });
    } catch (error) {
      if (!(error instanceof UserError)) console.error(error);
      this.send({ kind: 'answer', id, problem: problemOf(error) });
    }
  }

  private answer(name: string, input: unknown): unknown {
    const { project } = this;
    if (name === 'settle' || name === 'ping') return null;
    if (name === 'project.explain') return allChecks().find(({ code }) => code === input) ?? null;
    if (!project) throw new UserError('No app is open.', 'Open a folder or an example first.');
    if (name === 'project.targets') return project.app().targets();
    if (name === 'project.unreadableBoards') return project.app().unreadableBoards();
    if (name === 'project.shields') return project.app().shields();
    if (name === 'project.snippets') return project.app().snippets();
    if (name === 'project.images') return project.app().images();
    if (name === 'project.stack') return shownStack(project.analysis());
    // The dispatcher has checked the name and the input against the contract.
    const query: (analysis: Analysis, input: never) => unknown = queries[name as keyof typeof queries];
    return query(project.analysis(), input as never);
  }
}
