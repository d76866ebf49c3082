import { createRequire } from 'node:module';
import type { Script } from 'node:vm';

const load = createRequire(import.meta.url);
const { dirname }: typeof import('node:path') = load('node:path');
const vm: typeof import('node:vm') = load('node:vm');

/**
 * Runs a CommonJS bundle. Bytecode taken from the script after it has worked a while holds every function that it
 * used, where Node's own compile cache, written before a module runs, lacks nearly all. If V8 refuses the bytecode, as
 * it does under other flags, it compiles the source.
 */
export function runBundle(path: string, source: string, bytecode: Buffer | undefined): Script {
  const wrapped = `(function (exports, require, __filename, __dirname) {${source}\n})`;
  const script = new vm.Script(wrapped, { filename: path, cachedData: bytecode });
  script.runInThisContext()({}, createRequire(path), path, dirname(path));
  return script;
}
