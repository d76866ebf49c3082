import { extname, join } from 'pathe';
import { resolve } from '../core/files/paths.ts';
import { disk } from './files/disk.ts';
import { rendererFolder } from './locations.ts';

// Monaco and xterm set styles inline, and break on screen without 'unsafe-inline'.
const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' data:",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
};

export interface RendererFile {
  body: Uint8Array;
  headers: Record<string, string>;
}

/** A file of the built window, for either host. `socketOrigin` is the one place that the page may connect to. */
export function rendererFile(urlPath: string, socketOrigin?: string): RendererFile | undefined {
  const path = resolve(join(rendererFolder, urlPath === '/' ? 'index.html' : urlPath));
  const type = CONTENT_TYPES[extname(path)];
  const body = type && path.startsWith(`${rendererFolder}/`) ? disk.readBytes(path) : undefined;
  if (!type || !body) return undefined;
  const policy = socketOrigin ? [...CONTENT_POLICY, `connect-src ${socketOrigin}`] : CONTENT_POLICY;
  return {
    body,
    headers: {
      'Content-Type': type,
      'Content-Security-Policy': policy.join('; '),
      'X-Content-Type-Options': 'nosniff',
      // The web host's token is part of the page's address.
      'Referrer-Policy': 'no-referrer',
    },
  };
}
