import { app } from 'electron';
import { join } from 'pathe';
import { runCommandLine } from '../cli/program.ts';
import { userFolder } from '../locations.ts';
import { startDesktop } from './desktop.ts';
import { declarePageScheme } from './page.ts';

/** What desktops and debuggers add for Chromium when they start the app with no "--". */
const CHROMIUM_SWITCH = /^(--(no-sandbox|ozone-|enable-|disable-|remote-debugging-|force-device-|updated)|-psn_)/;

function ownArguments(): string[] {
  const args = process.argv.slice(process.defaultApp ? 2 : 1);
  const divider = args.indexOf('--');
  return divider >= 0 ? args.slice(divider + 1) : args.filter((arg) => !CHROMIUM_SWITCH.test(arg));
}

async function main(): Promise<void> {
  let hasWindow = false;
  await runCommandLine(ownArguments(), async (launch) => {
    // macOS names a file that was double-clicked in an event, which comes before this one.
    if (process.platform === 'darwin') await app.whenReady();
    await startDesktop({ ...launch, path: fileFromFinder ?? launch.path });
    hasWindow = true;
  });
  if (hasWindow) return;
  // Unlike Node, Electron does not end when its work does; and a pipe may not have taken all the output yet.
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  app.exit(Number(process.exitCode ?? 0));
}

let fileFromFinder: string | undefined;
app.once('open-file', (_event, path) => {
  fileFromFinder = path;
});
app.setPath('userData', join(userFolder(), 'window'));
declarePageScheme();
void main();
