import { allChecks } from '../../../core/analysis/checks.ts';
import { shownStack } from '../../../core/analysis/shown-stack.ts';
import { printTree } from '../../../core/devicetree/print.ts';
import { CannotStartError } from '../../../core/errors.ts';
import type { UnusedFile } from '../../../core/zephyr/configuration.ts';
import { remedyForName } from '../../../core/zephyr/errors.ts';
import { openProject } from '../../project/open.ts';
import { analyse, type ConfigurationOptions, choicesOf } from '../configuration-options.ts';
import { findingText, printable, shownPath } from '../findings-text.ts';
import { EXIT, print, printJson, printTable, remark } from '../output.ts';
import { reportFindings } from '../report-findings.ts';
import type { ReportOptions } from '../report-options.ts';

type Options = ConfigurationOptions & { json?: boolean };

interface BoardsOptions extends Options {
  filter?: string;
  shields?: boolean;
  snippets?: boolean;
}

export function boards(folder: string | undefined, options: BoardsOptions): void {
  const app = openProject(folder ?? '.', choicesOf(options)).app();
  const list = <Item>(key: string, items: Item[], rowOf: (item: Item) => string[]): void => {
    const wanted = items.filter((item) =>
      rowOf(item)
        .join(' ')
        .toLowerCase()
        .includes(options.filter?.toLowerCase() ?? ''),
    );
    if (options.json) printJson({ [key]: wanted });
    else if (wanted.length === 0) remark(`No ${key} were found.`);
    else printTable(wanted.map((item) => rowOf(item).map(printable)));
  };
  if (options.shields) list('shields', app.shields(), ({ name, vendor, fullName }) => [name, vendor ?? '', fullName]);
  else if (options.snippets) list('snippets', app.snippets(), ({ name, folder: home }) => [name, shownPath(home)]);
  else {
    const targets = app.targets();
    for (const message of app.unreadableBoards()) remark(`${message} Its boards are left out.`);
    list('boards', targets, ({ target, vendor, fullName, revisions }) => [
      target,
      vendor ?? '',
      revisions.length > 0 ? `${fullName} (revisions ${revisions.join(', ')})` : fullName,
    ]);
  }
}

export async function check(app: string | undefined, options: ConfigurationOptions & ReportOptions): Promise<void> {
  const analysis = await analyse(app, options);
  const { target, stack: files } = analysis.configuration;
  reportFindings(
    {
      subject: target.target,
      files: files.applied.map(({ path }) => path),
      findings: analysis.findings(),
      checks: allChecks(),
      linesOf: (file) => analysis.lines(file),
      extra: { target: target.target, revision: target.revision },
    },
    options,
  );
}

export async function tree(app: string | undefined, options: Options): Promise<void> {
  const analysis = await analyse(app, options);
  const hex = (value: bigint | undefined): string | null => (value === undefined ? null : `0x${value.toString(16)}`);
  if (options.json) {
    const nodes = analysis.devicetree.devices.nodes.map(({ path, labels, status, compatible = null, regs }) => ({
      path,
      labels,
      status,
      compatible,
      regs: regs.map(({ address, size }) => ({ address: hex(address), size: hex(size) })),
    }));
    printJson({ nodes });
  } else print(printTree(analysis.devicetree.tree).trimEnd());

  // What could be read is printed even so, and the status tells a script not to trust it.
  const isBlocked = analysis.devicetree.diagnostics.some(({ blocksBuild }) => blocksBuild);
  if (!isBlocked && analysis.configuration.stack.faults.length === 0) return;
  for (const finding of analysis.findings().filter(({ blocksBuild }) => blocksBuild)) {
    remark(findingText(finding, (file) => analysis.lines(file)));
    process.exitCode = EXIT.failed;
  }
}

export async function stack(app: string | undefined, options: Options): Promise<void> {
  const analysis = await analyse(app, options);
  const { workspace, target, editOverlay, buildFolder } = analysis.configuration;
  const { applied, ignored, nearMisses, faults } = shownStack(analysis);
  if (options.json) {
    printJson({ workspace, target, buildFolder, applied, ignored, nearMisses, faults, editOverlay });
    return;
  }
  const section = (title: string, files: readonly UnusedFile[]): void => {
    if (files.length > 0) print(`\n${title}`);
    for (const { path, reason } of files) print(`  ${printable(shownPath(path))}\n      ${printable(reason)}`);
  };
  print(
    `${target.target}${target.revision ? `, revision ${target.revision}` : ''}, in ${workspace.title} at ${workspace.zephyr}`,
  );
  section('Applied, in this order:', applied);
  section('Ignored:', ignored);
  section('Named almost right:', nearMisses);
  section(
    'Faults:',
    faults.map(({ file, message }) => ({ path: file, reason: message })),
  );
  print(`\nEdits go to ${shownPath(editOverlay)}`);
}

export function explain(code: string | undefined, options: { json?: boolean }): void {
  const all = allChecks();
  const checks = all.filter((candidate) => code === undefined || candidate.code === code);
  const [first] = checks;
  if (!first) {
    const remedy = remedyForName(
      code ?? '',
      all.map((known) => known.code),
      '"pinwright explain" lists them all.',
    );
    throw new CannotStartError(`No check has the code ${code}.`, remedy);
  }
  if (options.json) printJson({ checks });
  else if (code) print(`${first.code} (${first.severity}): ${first.summary}\n\n${first.explanation}`);
  else printTable(checks.map((known) => [known.code, known.severity, known.summary]));
}
