import { latestOnly } from '../state/latest-only.ts';
import { hasBoard, useFindings, useProject } from '../state/project.ts';
import { type Lit, litBy, type Selection, select, useSelection } from '../state/selection.ts';
import { contributions } from './registry.ts';

function merged(parts: Partial<Lit>[]): Lit {
  const names = (key: Exclude<keyof Lit, 'locations'>): string[] => [
    ...new Set(parts.flatMap((lit) => lit[key] ?? [])),
  ];
  return {
    pads: names('pads'),
    nodes: names('nodes'),
    clocks: names('clocks'),
    peripherals: names('peripherals'),
    locations: parts.flatMap((lit) => lit.locations ?? []),
  };
}

async function relatedTo(selection: Selection): Promise<Lit> {
  // A view that cannot answer lights nothing. It shows its own failure, where the user looks for it.
  const answers = await Promise.allSettled(contributions.map(async ({ relate }) => relate?.(selection)));
  const related = answers.flatMap((answer) => (answer.status === 'fulfilled' && answer.value) || []);
  return merged([litBy(selection), ...related]);
}

/** Views know each other only through nodes: a pad lights a clock and a peripheral because its owner does. */
async function throughNodes(direct: Lit): Promise<Lit> {
  const ofNodes = merged(await Promise.all(direct.nodes.map((id) => relatedTo({ kind: 'node', id }))));
  const own = Object.entries(direct).filter(([, lit]) => lit.length > 0);
  return { ...ofNodes, ...Object.fromEntries(own) };
}

async function light(selection: Selection | null): Promise<void> {
  if (!selection || !hasBoard()) return;
  const direct = await relatedTo(selection);
  const lit = selection.kind === 'node' ? direct : await throughNodes(direct);
  const now = useSelection.getState();
  if (now.selection === selection && JSON.stringify(lit) !== JSON.stringify(now.lit)) useSelection.setState({ lit });
}

/** Keeps what is lit true to the selection and to the latest text. */
export function followSelection(): void {
  const relight = latestOnly(light);
  useSelection.subscribe(({ selection }, before) => selection !== before.selection && relight(selection));
  useFindings.subscribe(() => relight(useSelection.getState().selection));
  useProject.subscribe(({ project }, { project: old }) => {
    const isSameBoard = project?.configuration?.target.target === old?.configuration?.target.target;
    if (!isSameBoard || project?.folder !== old?.folder) select(null);
  });
}
