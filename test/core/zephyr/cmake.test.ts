import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../core/files/memory-file-system.ts';
import { parseCMake } from '../../../core/zephyr/cmake/parse.ts';
import { CMakeScript } from '../../../core/zephyr/cmake/script.ts';
import { needTools } from '../../support/outside.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const run = (text: string) => new CMakeScript(new MemoryFileSystem({ '/s.cmake': text })).read('/s.cmake');
const variable = (name: string) => `\${${name}}`;

test('agrees with CMake on random scripts', (context) => {
  needTools(context, 'cmake');
  const name = fc.constantFrom('A', 'B', 'C');
  const word = fc.oneof(
    fc.constantFrom('x', 'OFF', '1', '"x y"', '"2"', '[[x]]', '\\"x\\"', '-Dx="y z"'),
    name.map((n) => `"${variable(n)}"`),
  );
  const term = fc.oneof(
    name,
    name.map((n) => `DEFINED ${n}`),
    name.map((n) => `NOT ${n}`),
    fc.tuple(name, fc.constantFrom('STREQUAL', 'VERSION_LESS', 'STRGREATER'), word).map((parts) => parts.join(' ')),
  );
  const condition = fc.oneof(
    term,
    fc
      .tuple(term, fc.constantFrom('AND', 'OR'), term, fc.constantFrom('AND', 'OR'), term)
      .map((parts) => parts.join(' ')),
  );
  const plain = fc.oneof(
    fc.tuple(name, word).map(([n, w]) => `set(${n} ${w}) # note`),
    fc.tuple(name, fc.constantFrom('y', '"z z"')).map(([n, w]) => `LIST(APPEND ${n}\n ${w})`),
    name.map((n) => `unset(${n})`),
  );
  const branch = fc
    .tuple(condition, plain, condition, plain, plain)
    .map(([a, b, c, d, e]) => `if(${a})\n${b}\nelseif(${c})\n${d}\nelse()\n${e}\nendif()`);
  const computed = fc
    .tuple(name, name, word)
    .chain(([to, from, w]) =>
      fc.constantFrom(
        `string(REPLACE x ${w} ${to} "${variable(from)}")`,
        `string(TOUPPER "${variable(from)}" ${to})`,
        `string(CONCAT ${to} ${w} ${variable(from)})`,
        `list(LENGTH ${from} ${to})`,
        `list(REMOVE_ITEM ${to} y)`,
        `set(${to} ${variable('ARGN')} ${w})`,
      ),
    );
  const inner = fc.oneof(plain, branch, computed);
  const called = fc.tuple(fc.constantFrom('function', 'macro'), inner, name, inner, word).map(([kind, a, n, b, w]) => {
    const result = `set(${n} "${variable('p')}${variable(n)}"${kind === 'macro' ? '' : ' PARENT_SCOPE'})`;
    return `${kind}(own p)\n${a}\n${result}\n${b}\nend${kind}()\nOwn(${w} y z)`;
  });
  const loop = fc
    .tuple(name, name, condition, fc.constantFrom('break', 'continue'), inner)
    .map(
      ([list, n, c, jump, a]) =>
        `foreach(i IN LISTS ${list} ITEMS k)\nif(${c})\n${jump}()\nendif()\nset(${n} ${variable('i')})\n${a}\nendforeach()`,
    );
  const scripts = fc
    .sample(fc.array(fc.oneof(inner, called, loop), { minLength: 3, maxLength: 8 }), { seed: 7, numRuns: 300 })
    .map((lines) => lines.join('\n'));
  const show = `message(STATUS "${['A', 'B', 'C'].map(variable).join('|')}|")\nunset(A)\nunset(B)\nunset(C)\n`;
  const folder = temporaryFolder({
    'all.cmake': `cmake_minimum_required(VERSION 3.20)\n${scripts.map((text) => `${text}\n${show}`).join('')}`,
  });
  const theirs = execFileSync('cmake', ['-P', `${folder}/all.cmake`], { encoding: 'utf8' })
    .trim()
    .split(/\r?\n/);
  for (const [index, text] of scripts.entries()) {
    const script = run(text);
    expect(`-- ${['A', 'B', 'C'].map((n) => script.get(n) ?? '').join('|')}|`, text).toBe(theirs[index]);
  }
});

test('takes any text, and its spans lie within it', () => {
  const pieces = fc.constantFrom(
    'set',
    'if',
    'else',
    'endif',
    'include',
    'function(A)',
    'macro(A)',
    'endmacro()',
    'foreach(A A A)',
    'A()',
    's.cmake',
    '(',
    ')',
    '"',
    '[[',
    ']]',
    '#',
    '\\',
    '$',
    '{',
    '}',
    'A',
    ' ',
    '\n',
    'NOT',
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 60 }), (parts) => {
      const text = parts.join('');
      run(text);
      return parseCMake(text, '/s').every(({ span }) => span.start < span.end && span.end <= text.length);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('a value that doubles without end becomes unknown', () => {
  expect(run(`set(A x)\n${`set(A ${variable('A')}${variable('A')})\n`.repeat(64)}`).isUnknown('A')).toBe(true);
});

test.for([
  ['file(GLOB F *.overlay)\nforeach(f IN LISTS F)\nlist(APPEND A x)\nendforeach()'],
  [`math(EXPR N 1)\nfunction(f n)\nset(A ${variable('n')} PARENT_SCOPE)\nendfunction()\nf(${variable('N')})`],
  ['math(EXPR M 1)\nif(M)\nreturn()\nendif()\nset(A x)'],
])('what rests on a computed value is unknown: %j', ([text]) => {
  expect(run(text).isUnknown('A')).toBe(true);
});

test.for([
  ['message(hello)\nfind_package(Rigs)\nchoose_rig(bench)', 'choose_rig(bench)'],
  [`file(READ x P)\ninclude(${variable('P')})`, `include(${variable('P')})`],
  ['macro(f)\nf()\nendmacro()\nf()', 'f()'],
])('code that cannot be read is noted: %j', ([text, command]) => {
  expect(run(text).unread.map(({ start, end }) => text.slice(start, end))).toEqual([command]);
});

const LONG_LIST = `set(L "a;")\n${`set(L "${variable('L')}${variable('L')}")\n`.repeat(15)}`;

test.for([
  ['a long separator', `list(JOIN L "${variable('L')}" A)`],
  ['many long arguments', `string(CONCAT A ${`"${variable('L')}" `.repeat(10_000)})`],
  ['loops in loops', `foreach(a IN LISTS L)\nforeach(b IN LISTS L)\nendforeach()\nendforeach()\nset(A x)`],
])('work without bounds is given up: %s', ([, text]) => {
  const script = run(LONG_LIST + text);
  expect(script.get('A')).toBeUndefined();
  expect(script.isUnknown('A') || script.unread.length > 0).toBe(true);
});
