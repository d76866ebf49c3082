import type { Analysis } from '../../core/analysis/analysis.ts';
import type { PinOverview, PinSolution } from '../../core/api/pins.ts';
import { CannotStartError, UserError } from '../../core/errors.ts';
import { exportPins } from '../../core/pins/exports.ts';
import { pinModel } from '../../core/pins/model.ts';
import { overviewOf, requirePackage } from '../../core/pins/overview.ts';
import { changedTexts, solvePins } from '../../core/pins/solver/solve.ts';
import { saveText } from '../files/save.ts';
import type { PinOptions } from './commands/pin.ts';
import { analyse } from './configuration-options.ts';
import { EXIT, print, printDocument, printJson, printTable, remark } from './output.ts';

export async function runPins(app: string | undefined, options: PinOptions): Promise<void> {
  if (!options.solve && (options.lock || options.write)) {
    throw new CannotStartError('--lock and --write go with --solve.', 'Add --solve "a UART", say, or leave them out.');
  }
  const analysis = await analyse(app, options);
  if (options.package) requirePackage(analysis, options.package);
  if (options.solve) return solve(analysis, options.solve === true ? '' : options.solve, options);
  const overview = overviewOf(analysis, options.package);
  if (options.format) printDocument(exportPins(analysis, { ...options, format: options.format }));
  else if (options.json) printJson(documentOf(analysis, overview));
  else printPads(overview, options.all);

  if (overview.undecoded.length > 0)
    remark('Muxing is not decoded for this pin controller: pads that only a pinctrl state uses are not shown as used.');
  if (analysis.diagnostics().some(({ blocksBuild }) => blocksBuild)) {
    remark('The devicetree has errors, so some pads may be missing. `pinwright check` lists them.');
    process.exitCode = EXIT.failed;
  }
}

function documentOf(analysis: Analysis, overview: PinOverview): unknown {
  const { claimsByPad } = pinModel(analysis);
  const pads = overview.pads.map(({ name, position, fixed, connectors, offChip }) => {
    const claims = (claimsByPad.get(name) ?? []).map(({ device, signal, state, kind, role = null }) => ({
      node: device.path,
      signal,
      state,
      kind,
      role,
    }));
    return { offChip, pad: { name, position, claims, fixed, connectors } };
  });
  return {
    part: overview.part,
    package: overview.package,
    pads: pads.filter(({ offChip }) => !offChip).map(({ pad }) => pad),
    expanderPins: pads.filter(({ offChip }) => offChip).map(({ pad }) => pad),
    decoded: overview.decoded,
    undecoded: overview.undecoded.map(({ node, state, groups }) => ({ node, state, groups })),
  };
}

function printPads({ part, package: packageName, pads, undecoded }: PinOverview, all = false): void {
  print(
    part && packageName ? `${part} in ${packageName}\n` : 'The package is not known, so there are no pin numbers.\n',
  );
  const rows = pads.flatMap(({ name, position, owners, fixed, fault }) => {
    const uses = [
      ...owners
        .filter(({ kind }) => all || kind !== 'reserved')
        .map((owner) => [`${owner.name} ${owner.purpose}`, owner.signal, owner.settings]),
      ...fixed.map((signal) => ['', signal, '']),
    ];
    return (uses.length === 0 && all ? [[]] : uses).map((use) => [
      name,
      position ?? '',
      ...use,
      fault ? `(${fault})` : '',
    ]);
  });
  printTable([['Pad', 'Pin', 'Owner', 'Function', 'Settings'], ...rows]);
  if (undecoded.length === 0) return;
  print('');
  printTable([
    ['Node', 'State', 'Not decoded'],
    ...undecoded.map(({ name, state, groups }) => [name, state, groups.join(' ')]),
  ]);
}

async function solve(analysis: Analysis, requests: string, options: PinOptions): Promise<void> {
  if (analysis.diagnostics().some(({ blocksBuild }) => blocksBuild)) {
    throw new UserError(
      'The devicetree has errors, so it is not known which pads are free.',
      'Mend what `pinwright check` lists first.',
    );
  }
  const locked = (options.lock ?? []).flatMap((list) => list.split(/[\s,]+/)).filter(Boolean);
  const solution = solvePins(analysis, requests, locked);
  if (solution.solved && options.write) {
    for (const [file, text] of changedTexts(analysis, solution.change)) await saveText(file, text);
  }
  if (options.json) printJson(solution);
  else printSolution(solution, options.write);
  if (!solution.solved) process.exitCode = EXIT.failed;
}

function printSolution(solution: PinSolution, written = false): void {
  if (!solution.solved) {
    print(solution.message);
    return;
  }
  printTable(
    solution.requests.map(({ request, device, pins, note }) => [
      request,
      device,
      pins.map(({ role, pad }) => `${role} ${pad}`).join(', '),
      note ? `(${note})` : '',
    ]),
  );
  for (const { device, role, from, to } of solution.moves) print(`Moves ${device} ${role} from ${from} to ${to}.`);
  if (!solution.fewestMoves) print('The search reached its limit: fewer moves may be possible.');
  if (solution.stillContested.length > 0) print(`Still claimed twice: ${solution.stillContested.join(', ')}.`);
  for (const caveat of solution.caveats) print(caveat);
  if (!solution.diff) print('There is no edit to make.');
  else {
    printDocument(`\n${solution.diff}`);
    remark(written ? 'The edit was made.' : 'Nothing was changed. Add --write to make this edit.');
  }
}
