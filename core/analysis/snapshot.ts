import type { Chip } from '../chips/chip.ts';
import type { ChipLibrary } from '../chips/library.ts';
import type { Devicetree, DevicetreeInput } from '../devicetree/devicetree.ts';
import type { DevicetreeEngine } from '../devicetree/engine.ts';
import { LIMITS } from '../devicetree/limits.ts';
import { UserError } from '../errors.ts';
import type { FileSystem } from '../files/file-system.ts';
import { fixesFor } from '../language/fixes/index.ts';
import type { Rule } from '../rules/rule.ts';
import type { Diagnostic, Finding, Fix } from '../source/finding.ts';
import { LineMap } from '../source/line-map.ts';
import type { Change, Location, Position, Span } from '../source/location.ts';
import { ownFixes } from '../source/own-fixes.ts';
import type { Configuration } from '../zephyr/configuration.ts';
import type { Kconfig } from '../zephyr/kconfig.ts';
import type { Analysis } from './analysis.ts';
import { diagnose } from './diagnose.ts';

export interface SnapshotSources {
  files: FileSystem;
  engine: DevicetreeEngine;
  chips: ChipLibrary;
  rules: readonly Rule[];
  configuration: Configuration;
  input: DevicetreeInput & Pick<Analysis, 'isUserFile'>;
  /** Read once for each configuration, as a build's is too long to read at each keystroke. */
  kconfig(): Kconfig;
  /** Those of files that have not changed since an earlier analysis. The snapshot adds to them. */
  lineMaps: Map<string, LineMap>;
}

const BOARD_ROLES = new Set(['board', 'revision', 'extension', 'shield']);
// Looking for a fix can mean reading every header, so a flood of findings gets them for its first ones only.
const MOST_FIXED = 50;

/** The analysis of one moment. All but the devicetree is worked out when it is first asked for. */
export class Snapshot implements Analysis {
  readonly files: FileSystem;
  readonly configuration: Configuration;
  readonly devicetree: Devicetree;
  readonly chips: ChipLibrary;
  readonly isUserFile: (path: string) => boolean;
  private readonly sources: SnapshotSources;
  private readonly known: { bare?: Devicetree; diagnostics?: Diagnostic[]; findings?: Finding[] } = {};

  private quickFixesSought = 0;

  constructor(sources: SnapshotSources) {
    this.sources = sources;
    this.files = sources.files;
    this.configuration = sources.configuration;
    this.chips = sources.chips;
    this.isUserFile = sources.input.isUserFile;
    this.devicetree = sources.engine.load(sources.input);
  }

  get chip(): Chip | undefined {
    return configuredChip(this.chips, this.configuration);
  }

  bareBoard(): Devicetree {
    const sources = this.configuration.stack.applied
      .filter(({ role }) => BOARD_ROLES.has(role))
      .map(({ path }) => path);
    const { engine, input } = this.sources;
    this.known.bare ??= sources.length === input.sources.length ? this.devicetree : engine.load({ ...input, sources });
    return this.known.bare;
  }

  kconfig(): Kconfig {
    return this.sources.kconfig();
  }

  lines(file: string): LineMap {
    const lines = this.sources.lineMaps.get(file) ?? new LineMap(this.textOf(file));
    this.sources.lineMaps.set(file, lines);
    return lines;
  }

  /** A finding may be about a file that is too large to read, and then stands at its start. */
  private textOf(file: string): string {
    try {
      return this.files.readText(file, LIMITS.fileSize) ?? '';
    } catch (error) {
      if (error instanceof UserError) return '';
      throw error;
    }
  }

  offsetAt(file: string, position: Position): number {
    return this.lines(file).offsetAt(position);
  }

  locate({ file, start, end }: Span): Location {
    const last = this.lines(file).positionAt(end);
    return { file, ...this.lines(file).positionAt(start), endLine: last.line, endColumn: last.column };
  }

  changeOf({ title, edits }: Fix): Change {
    return { title, edits: edits.map(({ span, text }) => ({ location: this.locate(span), text })) };
  }

  diagnostics(): readonly Diagnostic[] {
    this.known.diagnostics ??= diagnose(this, this.sources.rules);
    return this.known.diagnostics;
  }

  findings(): Finding[] {
    this.known.findings ??= this.diagnostics().map((diagnostic) => this.findingOf(diagnostic));
    return this.known.findings;
  }

  private findingOf(diagnostic: Diagnostic): Finding {
    const { code, severity, blocksBuild, message, span, related = [], node = null, pad = null } = diagnostic;
    return {
      code,
      severity,
      blocksBuild,
      message,
      ...this.locate(span),
      related: related.map((other) => ({ message: other.message, ...this.locate(other.span) })),
      fixes: [...ownFixes(diagnostic), ...this.quickFixes(diagnostic)]
        .filter(({ edits }) => edits.every((edit) => this.isUserFile(edit.span.file)))
        .map((fix) => this.changeOf(fix)),
      node,
      pad,
    };
  }

  /** A fix is a convenience: one that cannot be worked out must not cost the user the finding. */
  private quickFixes(diagnostic: Diagnostic): Fix[] {
    if (this.quickFixesSought++ >= MOST_FIXED) return [];
    try {
      return fixesFor(this, diagnostic);
    } catch {
      return [];
    }
  }
}

export function configuredChip(chips: ChipLibrary, { chosenPart, target }: Configuration): Chip | undefined {
  const name = chosenPart ?? target.soc;
  return name ? chips.find(name) : undefined;
}
