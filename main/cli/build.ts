import { resolve } from '../../core/files/paths.ts';
import { decodeErrors } from '../../core/language/compiler-errors/decode.ts';
import { LineMap } from '../../core/source/line-map.ts';
import { runBuild } from '../build/run.ts';
import { disk } from '../files/disk.ts';
import { builtImagePath } from '../flash/image-file.ts';
import { Settings } from '../settings/settings.ts';
import { analyse, type ConfigurationOptions } from './configuration-options.ts';
import { findingText, shownPath, summaryOf } from './findings-text.ts';
import { EXIT, print, printJson, untilInterrupted } from './output.ts';

interface Options extends ConfigurationOptions {
  pristine?: boolean;
  define?: string[];
  json?: boolean;
}

export async function runBuildCommand(app: string | undefined, options: Options): Promise<void> {
  const analysis = await analyse(app, options);
  const abort = new AbortController();
  untilInterrupted().then(() => abort.abort());
  const { outcome, folder, findings } = await runBuild(analysis.configuration, {
    settings: new Settings(),
    openedFolder: resolve(app ?? '.'),
    pristine: options.pristine ?? false,
    definitions: options.define ?? [],
    signal: abort.signal,
    onOutput: (text) => void (options.json ? process.stderr : process.stdout).write(text),
    decode: async (text) => decodeErrors(analysis, text),
  });
  const image = outcome === 'built' ? builtImagePath((await analyse(app, options)).configuration) : undefined;
  process.exitCode = outcome === 'built' ? EXIT.fine : EXIT.failed;
  if (options.json) return printJson({ outcome, folder, image: image ?? null, diagnostics: findings });

  const verdict = { built: `Built ${shownPath(image ?? folder)}`, failed: 'The build failed', cancelled: 'Cancelled' };
  const texts = findings.map((finding) => findingText(finding, (file) => new LineMap(disk.readText(file) ?? '')));
  print(`\n${[...texts, `${verdict[outcome]}${texts.length > 0 ? `: ${summaryOf(findings)}` : ''}.`].join('\n\n')}`);
}
