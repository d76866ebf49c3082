import { basename } from 'pathe';
import type { Analysis } from '../analysis/analysis.ts';
import { derived } from '../analysis/derived.ts';
import type { DeviceNode } from '../devicetree/device.ts';
import type { NodeSyntax, Statement, TopStatement } from '../devicetree/syntax.ts';
import { UserError } from '../errors.ts';
import type { Span, SpanEdit } from '../source/location.ts';
import { blockText, type Draft, emptyDraft } from './draft.ts';
import { addIncludes, addToBlock, fileEnding, quotedName, removeStatement } from './placement.ts';
import { applySplices, insertion, joinSplices, type Splice, styleOf } from './text.ts';
import { isSpelledOut, textOf } from './value-edits.ts';

export type AnyStatement = Statement | TopStatement;

interface Place {
  parent: NodeSyntax | undefined;
  /** Counts statements by where they end, across all files. */
  order: number;
}

const placesOf = derived((analysis) => {
  const places = new Map<AnyStatement, Place>();
  const visit = (statement: AnyStatement, parent?: NodeSyntax): void => {
    if (statement.kind === 'node') for (const inner of statement.body) visit(inner, statement);
    places.set(statement, { parent, order: places.size });
  };
  for (const statement of analysis.devicetree.syntax) visit(statement);
  return places;
});

/**
 * Whether edits may change a statement where it stands. Even a board of the user's own is overridden and not changed,
 * as other apps may use it, unless it is `file`, the one being edited.
 */
export function isEditable(
  analysis: Analysis,
  statement: Statement,
  file = analysis.configuration.editOverlay,
): boolean {
  const path = statement.span.file;
  const { appFolder, target } = analysis.configuration;
  const isBoard = target.folders.some(
    (folder) => path.startsWith(`${folder}/`) && !`${appFolder}/`.startsWith(`${folder}/`),
  );
  return (path === file || (analysis.isUserFile(path) && !isBoard)) && isSpelledOut(analysis, statement);
}

/** The user's files with the changes that are planned for them. It knows where new text can go. */
export class Document {
  private readonly analysis: Analysis;
  private readonly file: string;
  private readonly splices = new Map<string, Splice[]>();
  private readonly removed = new Set<Statement>();
  private readonly additions = new Map<NodeSyntax, Draft>();
  private readonly newBlocks = new Map<DeviceNode, Draft>();
  private readonly newTopLevel: (Draft | string)[] = [];

  constructor(analysis: Analysis, file: string) {
    this.analysis = analysis;
    this.file = file;
  }

  canEdit(statement: Statement): boolean {
    return isEditable(this.analysis, statement, this.file);
  }

  splice(file: string, ...splices: Splice[]): void {
    this.splices.set(file, [...(this.splices.get(file) ?? []), ...splices]);
  }

  replace(span: Span, text: string): void {
    if (textOf(this.analysis, span) !== text) this.splice(span.file, { start: span.start, end: span.end, text });
  }

  remove(statement: Statement): void {
    this.removed.add(statement);
  }

  /** For text that must take effect after `overridden`, which cannot be edited. */
  addTopLevel(statement: string | Draft, overridden: AnyStatement | undefined): void {
    this.requireLastWord(overridden);
    const last = this.analysis.devicetree.syntax.findLast(({ span }) => span.file === this.file);
    if (last?.kind === 'node') this.closeOf(last);
    this.newTopLevel.push(statement);
  }

  /** Where to put additions to a node so that they take effect after `overridden`. */
  draftFor(node: DeviceNode, overridden: AnyStatement | undefined): Draft {
    const after = Math.max(this.orderOf(overridden), this.orderOf(node.definitions[0]));
    const block = node.definitions.findLast((each) => this.canAddTo(each, node));
    if (block && this.orderOf(block) >= after) {
      const draft = this.additions.get(block) ?? emptyDraft('');
      this.additions.set(block, draft);
      return draft;
    }
    this.requireLastWord(overridden);
    return this.newBlocks.get(node) ?? this.newBlock(node, overridden ?? node.definitions.at(-1));
  }

  finish(includes: readonly string[]): SpanEdit[] {
    const { text } = this.analysis.lines(this.file);
    for (const statement of this.removed) this.removeEmptiedParent(statement);
    for (const statement of this.removed) {
      if (this.isGone(this.parentOf(statement))) continue;
      this.splice(statement.span.file, removeStatement(this.analysis.lines(statement.span.file).text, statement.span));
    }
    for (const [block, draft] of this.additions) {
      const { file } = block.span;
      const kept = block.body.filter((statement) => statement.span.file === file && !this.removed.has(statement));
      this.splice(file, ...addToBlock(this.analysis.lines(file).text, block, this.closeOf(block), kept, draft));
    }
    const needed = [...this.displaced(), ...includes];
    if (needed.length > 0) this.splice(this.file, addIncludes(text, needed));
    if (this.newTopLevel.length > 0) {
      const style = styleOf(text);
      const statements = this.newTopLevel.map((each) => (typeof each === 'string' ? each : blockText(each, '', style)));
      const remaining = applySplices(text, this.splices.get(this.file) ?? []);
      this.splice(this.file, insertion(text.length, fileEnding(remaining, statements, style.lineEnding)));
    }
    return [...this.splices].flatMap(([file, splices]) =>
      joinSplices(splices).map(({ start, end, text }) => ({ span: { file, start, end }, text })),
    );
  }

  /** The overlays that Zephyr would stop reading once this change has created the file. */
  private displaced(): string[] {
    const { editOverlay, displacedOverlays } = this.analysis.configuration;
    const creates = this.file === editOverlay && this.newTopLevel.length > 0;
    return creates ? displacedOverlays.map((path) => quotedName(this.file, path)) : [];
  }

  /** A file that the overlay includes may serve other boards too, so only its own nodes grow there. */
  private canAddTo(block: NodeSyntax, node: DeviceNode): boolean {
    const { file } = block.span;
    const isOverlay = file === this.file || this.analysis.configuration.stack.applied.some(({ path }) => path === file);
    return this.canEdit(block) && !this.isGone(block) && (isOverlay || node.definitions[0]?.span.file === file);
  }

  private newBlock(node: DeviceNode, overridden: AnyStatement | undefined): Draft {
    const [label] = node.labels;
    const draft = emptyDraft(label && node.parent ? `&${label}` : node.name);
    if (label || !node.parent) this.addTopLevel(draft, overridden);
    else this.draftFor(node.parent, overridden).children.push(draft);
    this.newBlocks.set(node, draft);
    return draft;
  }

  /** A block that only reopened a node, and now says nothing, goes too. `removed` grows as it is walked. */
  private removeEmptiedParent(statement: Statement): void {
    const block = this.parentOf(statement);
    if (!block?.close || this.additions.has(block) || block.labels.length > 0 || !this.canEdit(block)) return;
    if (!block.body.every((inner) => this.removed.has(inner))) return;
    if (this.analysis.devicetree.tree.nodeOf(block)?.definitions[0] === block) return;
    const { text } = this.analysis.lines(block.span.file);
    const gaps = [block.open, ...block.body.map(({ span }) => span)].map(({ end }, index) =>
      text.slice(end, (block.body[index]?.span ?? block.close)?.start),
    );
    if (gaps.join('').trim() === '') this.removed.add(block);
  }

  private requireLastWord(overridden: AnyStatement | undefined): void {
    const { applied } = this.analysis.configuration.stack;
    const own = applied.findIndex(({ path }) => path === this.file);
    const later = applied.find(
      ({ path, role }, index) => path === overridden?.span.file && index > own && ['snippet', 'extra'].includes(role),
    );
    if (!later) return;
    throw new UserError(
      `${basename(later.path)} sets this, and Zephyr applies it after ${basename(this.file)}.`,
      'Leave that snippet or overlay out, or make the change in an overlay that is applied after it.',
    );
  }

  private closeOf(block: NodeSyntax): Span {
    if (block.close?.file === block.open.file) return block.close;
    throw new UserError(
      `The block "${block.name}" in ${basename(block.span.file)} has no closing brace.`,
      'Close it, and try again.',
    );
  }

  private isGone(statement: Statement | undefined): boolean {
    return statement !== undefined && (this.removed.has(statement) || this.isGone(this.parentOf(statement)));
  }

  private parentOf(statement: Statement): NodeSyntax | undefined {
    return placesOf(this.analysis).get(statement)?.parent;
  }

  private orderOf(statement: AnyStatement | undefined): number {
    return (statement && placesOf(this.analysis).get(statement)?.order) ?? -1;
  }
}
