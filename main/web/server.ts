import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type RawData, type WebSocket, WebSocketServer } from 'ws';
import { z } from 'zod';
import { CannotStartError, messageOf } from '../../core/errors.ts';
import { type Launch, openAtLaunch } from '../app/launch.ts';
import { layFoundation } from '../foundation.ts';
import { rendererFile } from '../renderer-files.ts';
import type { Host } from '../service.ts';
import { type Services, startServices } from '../services.ts';
import { Gate } from './gate.ts';
import { checkTypedPath } from './typed-path.ts';

const LARGEST_MESSAGE = 128 * 2 ** 20;
/** A page this far behind has stopped reading, and would otherwise grow our memory without end. */
const LARGEST_BACKLOG = 256 * 2 ** 20;

const requestSchema = z.object({ id: z.int(), name: z.string(), input: z.unknown() });

const webHost: Host = { kind: 'web', choosePath: async (request) => checkTypedPath(request), setMenus: () => {} };

export interface WebServer {
  /** Holds the token: whoever has it can do all that the window can. */
  address: string;
  open(launch: Launch): Promise<void>;
  close(): Promise<void>;
}

/** Serves the window on loopback. Port 0 takes any free one. */
export async function startWebServer(port: number): Promise<WebServer> {
  const gate = new Gate();
  const server = createServer((request, response) => servePage(gate.admit(request), request, response));
  await listen(server, port);

  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE });
  const foundation = layFoundation((event) => {
    for (const socket of sockets.clients) send(socket, { event });
  });
  const services = startServices(webHost, foundation);
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (gate.admit(request) !== '/api') return void stream.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    sockets.handleUpgrade(request, stream, head, (socket) => {
      socket.on('error', () => socket.terminate());
      socket.on('message', (data) => void answer(services, socket, data));
    });
  });

  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${gate.token}/`,
    open: async (launch) => services.app.requestFile(await openAtLaunch(launch, foundation)),
    close: async () => {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
      await services.dispose();
    },
  };
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    throw new CannotStartError(`Cannot listen on port ${port}: ${messageOf(error)}`, 'Choose another with --port.');
  }
}

function servePage(path: string | undefined, request: IncomingMessage, response: ServerResponse): void {
  const file = path === undefined ? undefined : rendererFile(path, `ws://${request.headers.host}`);
  if (file) {
    response.writeHead(200, file.headers).end(file.body);
    return;
  }
  response.writeHead(path === undefined ? 403 : 404, { 'Content-Type': 'text/plain' });
  response.end(path === undefined ? 'Open the whole address that "pinwright serve" printed.\n' : 'Not found.\n');
}

async function answer(services: Services, socket: WebSocket, data: RawData): Promise<void> {
  const request = parseRequest(data);
  if (request) send(socket, { id: request.id, reply: await services.call(request.name, request.input) });
  else socket.close(1008, 'Not a call');
}

function parseRequest(data: RawData): z.output<typeof requestSchema> | undefined {
  try {
    return requestSchema.parse(JSON.parse(data.toString()));
  } catch {
    return undefined;
  }
}

function send(socket: WebSocket, message: object): void {
  if (socket.bufferedAmount > LARGEST_BACKLOG) socket.terminate();
  else socket.send(JSON.stringify(message));
}
