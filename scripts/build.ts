// Builds dist/. `node scripts/build.ts main` or `renderer` builds only that half.
import { spawnSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { build as bundle, type InputOptions } from 'rolldown';
import { build as viteBuild } from 'vite';
import { writeLicenses } from './licenses.ts';

type Output = { type: 'asset' } | { type: 'chunk'; moduleIds: string[] };

function modulesIn(output: Output[]): string[] {
  return output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
}

const NODE = {
  platform: 'node',
  external: ['electron', 'serialport', 'bufferutil', 'utf-8-validate'],
} satisfies InputOptions;
const NODE_VERSION = 'node20.18';

/** Each is one bundle, and a script that runs it with the bytecode of the last launch. */
const CACHED = {
  electron: 'main/electron/main.ts',
  'project-worker': 'main/project/worker.ts',
  'simulator-worker': 'main/simulator/worker.ts',
};

async function buildMain(): Promise<string[]> {
  rmSync('dist/main', { recursive: true, force: true });
  // Libraries are bundled too: the command line starts faster from a few files than from node_modules.
  const { output } = await bundle({
    ...NODE,
    input: { cli: 'main/cli/start.ts' },
    transform: { target: NODE_VERSION, define: { __filename: 'import.meta.filename' } },
    output: {
      dir: 'dist/main',
      format: 'esm',
      // One character beyond ASCII makes Node hold a whole file at two bytes each.
      charset: 'ascii',
      chunkFileNames: '[name]-[hash].js',
      comments: { jsdoc: false },
    },
  });
  chmodSync('dist/main/cli.js', 0o755);
  const modules = modulesIn(output);
  for (const [name, input] of Object.entries(CACHED)) {
    modules.push(...(await buildScript(input, `dist/main/${name}.bundle.cjs`)));
    await buildScript('main/start/cached.ts', `dist/main/${name}.cjs`);
  }
  await precompileCheck();
  // A sandboxed preload must be CommonJS.
  await bundle({
    input: 'preload/index.ts',
    external: ['electron'],
    output: { file: 'dist/preload/index.cjs', format: 'cjs' },
  });
  return modules;
}

/** One CommonJS file, the form whose bytecode can be kept. */
async function buildScript(input: string, file: string): Promise<string[]> {
  const { output } = await bundle({
    ...NODE,
    input,
    transform: { target: NODE_VERSION },
    output: {
      file,
      format: 'cjs',
      strict: true,
      codeSplitting: false,
      dynamicImportInCjs: false,
      charset: 'ascii',
      comments: false,
    },
  });
  return modulesIn(output);
}

/** `check`, with the bytecode of all that checking an example runs. */
async function precompileCheck(): Promise<void> {
  await buildScript('main/cli/check-main.ts', 'dist/main/precompiled.cjs');
  const args = ['scripts/record-bytecode.ts', 'check', 'resources/examples/samd21/app'];
  spawnSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
}

async function buildRenderer(): Promise<string[]> {
  return [await viteBuild()].flat().flatMap((result) => ('output' in result ? modulesIn(result.output) : []));
}

const only = process.argv[2];
if (only === 'main') await buildMain();
else if (only === 'renderer') await buildRenderer();
else writeLicenses([...(await buildMain()), ...(await buildRenderer())], 'dist/THIRD-PARTY-LICENSES.txt');
