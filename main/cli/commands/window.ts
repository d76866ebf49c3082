import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type Command, InvalidArgumentError } from 'commander';
import { CannotStartError } from '../../../core/errors.ts';
import type { Launch } from '../../app/launch.ts';
import { type ConfigurationOptions, choicesOf, withConfigurationOptions } from '../configuration-options.ts';

export type WindowOpener = (launch: Launch) => Promise<void>;

type LaunchOptions = ConfigurationOptions & { example?: string };

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}

function withLaunchOptions(command: Command): Command {
  return withConfigurationOptions(command)
    .argument('[app]', "an app's folder, one of its files, or a field bundle (default: the last app)")
    .option('--example <id>', 'a bundled example: samd21 or da1470x');
}

function launchOf(named: string | undefined, options: LaunchOptions): Launch {
  // Some desktops name the file that was double-clicked by its URL.
  const path = named?.startsWith('file://') ? fileURLToPath(named) : named;
  // What is not there is often a mistyped command.
  if (path !== undefined && !existsSync(path)) {
    throw new CannotStartError(
      `There is no command, folder or file "${path}".`,
      'Name a Zephyr app\'s folder, or run "pinwright --help" for the commands.',
    );
  }
  return { path, example: options.example, choices: choicesOf(options) };
}

export function addWindowCommands(program: Command, openWindow: WindowOpener): void {
  withLaunchOptions(program.command('open', { isDefault: true }))
    .description('Open the window (the default command)')
    .action((path: string | undefined, options: LaunchOptions) => openWindow(launchOf(path, options)));
  withLaunchOptions(program.command('serve'))
    .description('Serve the window to a browser, on loopback')
    .option('--port <port>', 'the port to listen on; 0 takes any free one', parsePort, 0)
    .action(async (path: string | undefined, options: LaunchOptions & { port: number }) => {
      const { serve } = await import('../serve.ts');
      await serve(launchOf(path, options), options.port);
    });
}
