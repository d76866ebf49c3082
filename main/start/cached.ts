// Built as electron.cjs and as each worker's script. Each runs the bundle of its own name.
import { fileURLToPath } from 'node:url';
import { runWithCodeCache } from './code-cache.ts';

runWithCodeCache(fileURLToPath(import.meta.url).replace(/\.cjs$/, '.bundle.cjs'));
