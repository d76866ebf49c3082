import { afterEach, expect, test, vi } from 'vitest';
import { toCsv } from '../../core/csv.ts';
import { inlineCode } from '../../core/language/markdown.ts';
import { languageQueries } from '../../core/language/queries.ts';
import { printJson, relay } from '../../main/cli/output.ts';
import { withCursor } from '../language/cursor.ts';

afterEach(() => void vi.restoreAllMocks());

function printed(work: () => void) {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  work();
  return write.mock.calls.map(([text]) => text).join('');
}

test('in CSV a formula is text, and a negative number is still a number', () => {
  expect(toCsv([['=1+1', ' @SUM(A1)', '-2+3', '-5', '-1.5e-7', 'a\x1b[2Jb', 'a,"b"']])).toBe(
    `'=1+1,' @SUM(A1),'-2+3,-5,-1.5e-7,ab,"a,""b"""\r\n`,
  );
});

test('in a hover a label is not emphasis, and an empty value opens no code span', () => {
  const { analysis, at } = withCursor(
    '/ { _a_: a { }; leds { compatible = "gpio-leds"; a { gp‸ios = <&porta 1 &_a_>; }; }; };',
  );
  expect(languageQueries['language.hover'](analysis, at)?.markdown).toContain('flags \\&\\_a\\_');
  expect(inlineCode('')).toBe('` `');
});

test("a tool's output keeps its colours, and can neither clear the screen nor overwrite a line", () => {
  const text = '\x1b[31mred\x1b[0m\r\n\x1b[2J\x1b]0;title\x07one\rtwo\x9b';
  expect(printed(() => relay(process.stdout, text))).toBe('\x1b[31mred\x1b[0m\none\ntwo');
});

test('JSON holds no control character, and still says the same', () => {
  const text = printed(() => printJson('a\x9b2J\x1b\x7f'));
  expect(text).toBe('"a\\u009b2J\\u001b\\u007f"\n');
});
