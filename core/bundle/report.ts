import { drawingAsSvg, escapeXml } from '../pins/drawing/svg.ts';
import { type BundleInfo, bundleFacts } from './manifest.ts';
import { drawPadSheet } from './pads.ts';
import { differenceOn, findingLists, LOG_HEADINGS, logRow, resultTitle, type Unit } from './unit.ts';
import type { UnitSnapshot } from './unit-snapshot.ts';

const STYLE = `
body { max-width: 1100px; margin: 32px auto; padding: 0 20px; color: #1d232c; background: #fff; font: 14px/1.5 system-ui, sans-serif; }
h1 { margin-bottom: 4px; font-size: 24px; }
h2 { margin-top: 32px; border-bottom: 1px solid #dcdfe5; font-size: 18px; }
h3 { font-size: 15px; }
table { border-collapse: collapse; }
th, td { padding: 4px 16px 4px 0; text-align: left; vertical-align: top; overflow-wrap: break-word; }
th { color: #535c69; font-weight: 600; }
.list { width: 100%; font-size: 13px; }
.list td { border-top: 1px solid #dcdfe5; }
.log td:is(:nth-child(3), :nth-child(7), :nth-child(8)) { overflow-wrap: anywhere; }
.log td:last-child { width: 28%; }
pre { padding: 12px; border-radius: 6px; background: #f3f4f7; white-space: pre-wrap; overflow-wrap: anywhere; }
svg { max-width: 100%; height: auto; }
.result { padding: 12px 16px; border-radius: 6px; background: #fdecec; }
.passed { background: #e2f5e7; }
.differs { background: #fdf3d9; }
`;

/** One page that needs no other file, runs nothing and fetches nothing. */
export function reportPage(bundle: BundleInfo, log: readonly Unit[], latest: UnitSnapshot | undefined): string {
  const title = `Field report: ${bundle.name}`;
  const passed = log.filter(({ result }) => result === 'passed').length;
  const body = [
    tag('h1', title),
    facts(bundleFacts(bundle)),
    ...(bundle.notes ? [tag('h2', 'Notes'), tag('pre', bundle.notes)] : []),
    ...(latest ? unitSection(latest) : []),
    tag('h2', `Log: ${passed} of ${log.length} passed`),
    `<div class="log">${list(LOG_HEADINGS, log.map(logRow))}</div>`,
  ];
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
${tag('title', title)}
<style>${STYLE}</style>
${body.join('\n')}
</html>
`;
}

function unitSection({ unit, verification, console: output, pads, chip }: UnitSnapshot): string[] {
  const found = new Map(verification?.pads.map((pad) => [pad.pad, pad]));
  const padRows = pads.pads.flatMap(({ face, position }) => {
    const pad = found.get(face.name);
    if (!face.label && !pad?.differs) return [];
    const explained = differenceOn(verification, face.name)?.explained ? 'explained by the build' : '';
    const note = pad?.differs ? 'differs' : explained;
    return [[face.name, position ?? '', face.label || 'free', pad?.actual ?? 'not read', note]];
  });
  const table = (title: string, headings: string[], rows: string[][] = []): string[] =>
    rows.length > 0 ? [tag('h3', `${title} (${rows.length})`), list(headings, rows)] : [];
  const findings = (verification ? findingLists(verification) : []).flatMap(([title, lines]) => [
    tag('h3', `${title} (${lines.length})`),
    `<ul>${lines.map((line) => tag('li', line)).join('\n')}</ul>`,
  ]);
  return [
    tag('h2', `Unit ${unit.number}: ${unit.serial ?? 'no serial number'}`),
    `<p class="result ${unit.result}">${tag('strong', `${resultTitle(unit)}.`)} ${escapeText(unit.summary)}</p>`,
    facts([
      ['Time', unit.time],
      ['Chip', unit.chip ?? 'not identified'],
      ["Chip's serial number", unit.chipSerial ?? 'not known'],
      ['Probe', unit.probe],
    ]),
    ...findings,
    tag('h3', 'Console'),
    output ? tag('pre', output) : tag('p', 'Nothing was received.'),
    ...table('Pads in use', ['Pad', 'Pin', 'Meant for', 'Found', 'Note'], padRows),
    ...(pads.pads.length > 0
      ? [tag('h3', 'Pads as configured'), drawingAsSvg(drawPadSheet(pads, chip), 'Pads as configured')]
      : []),
  ];
}

function facts(rows: [string, string][]): string {
  return `<table>${rows.map(([name, value]) => `<tr>${tag('th', name)}${tag('td', value)}</tr>`).join('\n')}</table>`;
}

function list(headings: string[], rows: string[][]): string {
  const row = (cells: string[], name: string): string => `<tr>${cells.map((cell) => tag(name, cell)).join('')}</tr>`;
  return `<table class="list">${[row(headings, 'th'), ...rows.map((cells) => row(cells, 'td'))].join('\n')}</table>`;
}

function tag(name: string, text: string): string {
  return `<${name}>${escapeText(text)}</${name}>`;
}

function escapeText(text: string): string {
  return text.replaceAll('\t', '    ').split('\n').map(escapeXml).join('\n');
}
