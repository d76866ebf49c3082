import type { Launch } from '../app/launch.ts';
import { startWebServer } from '../web/server.ts';
import { print, untilInterrupted } from './output.ts';

export async function serve(launch: Launch, port: number): Promise<void> {
  const interrupted = untilInterrupted();
  const server = await startWebServer(port);
  try {
    await server.open(launch);
    print(`Pinwright is at ${server.address}`);
    await interrupted;
  } finally {
    await server.close();
  }
}
