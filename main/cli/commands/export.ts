import type { Command } from 'commander';
import { analyse, type ConfigurationOptions, withConfiguration } from '../configuration-options.ts';
import { printDocument, printJson, remark } from '../output.ts';

interface ExportOptions extends ConfigurationOptions {
  output?: string;
  json?: boolean;
}

export function addExportCommands(program: Command): void {
  const formats = program.command('export').description('Write the configuration out for builds without Zephyr');
  withConfiguration(formats.command('c').description('Print C that sets up the clocks and pins'))
    .option('-o, --output <file>', 'write it to a file')
    .option('--json', 'print one JSON document')
    .action(async (app: string | undefined, options: ExportOptions) => {
      const [{ exportC }, { saveText }, { resolve }] = await Promise.all([
        import('../../../core/export/export-c.ts'),
        import('../../files/save.ts'),
        import('pathe'),
      ]);
      const analysis = await analyse(app, options);
      const text = exportC(analysis);
      const file = options.output === undefined ? null : resolve(options.output);
      if (file) await saveText(file, text);
      if (options.json) printJson({ part: analysis.chip?.name, file, text });
      else if (file) remark(`Saved ${file}.`);
      else printDocument(text);
    });
}
