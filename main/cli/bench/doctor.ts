import { CannotStartError } from '../../../core/errors.ts';
import { resolve } from '../../../core/files/paths.ts';
import { disk } from '../../files/disk.ts';
import { Settings } from '../../settings/settings.ts';
import { examineBench } from '../../tools/doctor.ts';
import { setTrusted } from '../../tools/trust.ts';
import { print, printJson, printTable } from '../output.ts';

export async function runDoctor(options: { json?: boolean }): Promise<void> {
  const report = await examineBench(new Settings());
  if (options.json) return printJson(report);
  const section = (title: string, rows: string[][]): void => {
    print(rows.length > 0 ? title : `${title}: none found`);
    printTable(rows.map((row) => ['', ...row]));
  };
  const access = (accessible: boolean | null): string => (accessible === false ? 'no permission' : '');
  section(
    'Tools',
    report.tools.map((tool) => [
      tool.title,
      tool.path ? (tool.version ?? 'found') : 'missing',
      tool.path ?? tool.remedy ?? '',
    ]),
  );
  section(
    'Probes',
    report.probes.map(({ name, serial, accessible }) => [name, serial ?? '', access(accessible)]),
  );
  section(
    'Serial ports',
    report.ports.map(({ path, name, accessible }) => [path, name ?? '', access(accessible)]),
  );
  for (const advice of report.advice) print(advice);
  print('Editing, checking and the simulator need none of these.');
}

export async function runTrust(app = '.', options: { revoke?: boolean }): Promise<void> {
  const folder = resolve(app);
  if (!options.revoke && disk.kind(folder) !== 'folder') {
    throw new CannotStartError(`There is no folder ${folder}.`, 'Check the path.');
  }
  await setTrusted(new Settings(), folder, !options.revoke);
  print(
    options.revoke ? `${folder} is no longer trusted.` : `${folder} is trusted: its build and probe scripts may run.`,
  );
}
