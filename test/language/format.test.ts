import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applySplices } from '../../core/edits/text.ts';
import { formatEdits } from '../../core/language/text/format.ts';
import { foldsOf, outlineOf } from '../../core/language/text/outline.ts';
import { LineMap } from '../../core/source/line-map.ts';
import { exampleAnalysis } from '../support/analysis.ts';

function formatted(text: string) {
  const lines = new LineMap(text);
  const splices = formatEdits('/a', lines).map(({ location, text }) => ({
    start: lines.offsetAt(location),
    end: lines.offsetAt({ line: location.endLine, column: location.endColumn }),
    text,
  }));
  return applySplices(text, splices);
}

test.for([
  ['&a{b=< 1  2 >,<3>;l:c{d;};e{};};', '&a {\n\tb = <1 2>, <3>;\n\n\tl: c {\n\t\td;\n\t};\n\n\te {};\n};\n'],
  ['&a {\r\n  pinmux = <A>,\r\n  <B>; // b\r\n\r\n\r\n};', '&a {\r\n\tpinmux = <A>,\r\n\t\t <B>; // b\r\n};\r\n'],
  [
    '&a {\n  #if X\n  #size-cells=<(1  <<  2)>;\n  #endif\n};\n',
    '&a {\n#if X\n\t#size-cells = <(1  <<  2)>;\n#endif\n};\n',
  ],
  ['&a {\n/*\n * why\n */\nb = "x  ;{";\n};\n', '&a {\n\t/*\n\t * why\n\t */\n\tb = "x  ;{";\n};\n'],
  ['&a { b = <(A|B) C(1 ,2) (1||2)>, D(e,f); };', '&a {\n\tb = <(A | B) C(1, 2) (1||2)>, D(e,f);\n};\n'],
  ['', ''],
])('%j is laid out', ([before, after]) => expect(formatted(before)).toBe(after));

test('the example is in style already', () => {
  const analysis = exampleAnalysis();
  for (const { path } of analysis.configuration.stack.applied)
    expect(formatEdits(path, analysis.lines(path))).toEqual([]);
});

test('formatting any text changes only white space', () => {
  const piece = fc.constantFrom(
    ...'{};=<>,()[]:"\n\t \\',
    '&a',
    'b',
    '1',
    '/* c */',
    '// d',
    '/*',
    '#if X',
    '#define Y',
    '/bits/',
    '\r\n',
  );
  const holds = fc.property(fc.array(piece, { maxLength: 40 }), (pieces) => {
    expect(formatted(pieces.join('')).replace(/\s/g, '')).toBe(pieces.join('').replace(/\s/g, ''));
  });
  fc.assert(holds, { seed: 3, numRuns: 1000 });
});

test('the outline and the folds follow the text', () => {
  const lines = new LineMap(
    '#include <a.h>\n#include <b.h>\n#define N 1\n/*\n */\n&a {\n#if N\n\tb = <1>;\n#endif\n\tl: c {\n\t\td;\n',
  );
  expect(outlineOf('/a', lines)).toMatchObject([
    { name: 'N', kind: 'macro' },
    {
      name: '&a',
      children: [
        { name: 'b', detail: '<1>' },
        { name: 'c', detail: 'l', children: [{ name: 'd' }] },
      ],
    },
  ]);
  expect(foldsOf(lines).map(({ line, endLine, kind }) => `${kind} ${line}-${endLine}`)).toEqual([
    'imports 1-2',
    'comment 4-5',
    'block 6-12',
    'block 7-8',
    'block 10-12',
  ]);
});
