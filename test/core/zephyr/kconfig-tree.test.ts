import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../core/files/memory-file-system.ts';
import { KconfigTree } from '../../../core/zephyr/sysbuild/kconfig-tree.ts';

const chain = Array.from({ length: 300 }, (_, n) => `config A${n}\n\tbool\n\tdefault ${'('.repeat(900)}A${n + 1}\n`);

test.for([
  ['a macro that multiplies', `A := aaaaaaaa\n${`A := ${'$(A)'.repeat(2000)}\n`.repeat(4)}`],
  ['options that nest in one another', chain.join('')],
  ['blocks that never end', 'if A\n'.repeat(50_000)],
])('%s leaves the other options as they are', ([, text]) => {
  const files = new MemoryFileSystem({ '/Kconfig': `config SOUND\n\tdef_bool y  if !OTHER\n${text}` });
  const tree = new KconfigTree(files, '/Kconfig', { macros: new Map(), filesAt: () => [], assigned: new Map() });
  expect(tree.settings()).toEqual([['SOUND', 'y']]);
});
