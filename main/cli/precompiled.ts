import { createRequire } from 'node:module';
import type { Script } from 'node:vm';
import { runBundle } from '../start/run-bundle.ts';

// Importing a module of Node's loads all that it might export, which takes milliseconds. Requiring it does not.
const load = createRequire(import.meta.url);
const { existsSync, readFileSync, writeFileSync }: typeof import('node:fs') = load('node:fs');

/** A CommonJS bundle, with the bytecode that V8 made while the build ran it once. */
export class PrecompiledScript {
  private readonly path: string;
  private readonly bytecodePath: string;

  constructor(path: string) {
    this.path = path;
    this.bytecodePath = `${path}.${process.arch}-${process.versions.v8}.bytecode`;
  }

  /** False on any Node but the one that built it. */
  get hasBytecode(): boolean {
    return existsSync(this.bytecodePath);
  }

  run(): Script {
    const bytecode = this.hasBytecode ? readFileSync(this.bytecodePath) : undefined;
    return runBundle(this.path, readFileSync(this.path, 'utf8'), bytecode);
  }

  /** Runs it, and saves the bytecode as the process ends. */
  record(): void {
    const script = this.run();
    process.once('exit', () => writeFileSync(this.bytecodePath, script.createCachedData()));
  }
}
