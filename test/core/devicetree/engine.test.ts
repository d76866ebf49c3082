import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { DevicetreeEngine } from '../../../core/devicetree/engine.ts';
import { printTree } from '../../../core/devicetree/print.ts';
import { encodeText } from '../../../core/files/encoding.ts';
import { damage } from '../../conformance/damage.ts';
import { BOARD_FILE, devicetreeOf, OVERLAY_FILE, type Sources } from '../../support/devicetree.ts';
import { Random } from '../../support/random.ts';
import { bindings, board } from './sample-board.ts';

const RUNS = Number(process.env.PINWRIGHT_RUNS ?? 1000);
const load = (overlay: string, more: Partial<Sources> = {}) => devicetreeOf({ board, bindings, overlay, ...more });
const codesOf = (overlay: string, more?: Partial<Sources>) => load(overlay, more).diagnostics.map(({ code }) => code);

describe('the bound tree', () => {
  test('has translated addresses, named cells, defaults and buses', () => {
    const { devices } = load('&i2c { s: s@48 { compatible = "acme,sensor"; reg = <0x48>; }; };');
    const uart = devices.chosen.get('by-path');
    expect([uart?.compatible, uart?.regs[0].address, uart?.string('parity')]).toEqual([
      'acme,uart',
      0x40000200n,
      'none',
    ]);
    expect(uart?.interrupts[0].cells).toEqual({ irq: 5, priority: 1 });
    expect(uart?.dependsOn.map(({ displayName }) => displayName)).toEqual(['/soc', 'used', 'intc']);
    expect(devices.byLabel('s')?.onBuses).toEqual(['i2c']);
    expect(devices.byCompatible('acme,uart').map(({ enabled }) => enabled)).toEqual([true, false]);
    expect(devices.byLabel('unused')).toBeUndefined();
  });

  test('keeps what was written beside what a connector maps it to', () => {
    const { devices, textAt } = load('&uart { wake-gpios = <0>, <&header 0 0x81>; };');
    const [{ controller, cells, written, index, span }] = devices.byLabel('uart')?.specifiers('wake-gpios') ?? [];
    expect([controller.displayName, cells, index]).toEqual(['gpio', { pin: 20, flags: 0x41 }, 1]);
    expect([written.controller.displayName, written.values, textAt(span)]).toEqual([
      'header',
      [0, 0x81],
      '&header 0 0x81',
    ]);
  });

  test('follows the rules of the release', () => {
    const older = { input: { zephyrVersion: { major: 3, minor: 7 } } };
    expect(load('&uart { status = "ok"; };', older).devices.byLabel('uart')?.enabled).toBe(true);
    expect(codesOf('&uart { widths = <7 8>; };', older)).toEqual(['binding/value-not-allowed']);
    expect(codesOf('&uart { widths = <7 8>; };')).toEqual([]);
    expect(codesOf('/ { cpus { mixed = <1>, "a"; }; };', older)).toEqual([]);
    expect(codesOf('/ { cpus { mixed = <1>, "a"; }; };')).toEqual(['binding/wrong-type']);
  });

  test('4.2 brought titles, an inferred /cpus, and properties that move when set again', () => {
    const in4 = (minor: number, overlay: string) =>
      devicetreeOf({
        board: '/ { a: a { }; b: b { }; c: c { p = <&a>; q = <&b>; }; };',
        overlay,
        input: { zephyrVersion: { major: 4, minor } },
      });
    const phandleIn = (minor: number) => in4(minor, '&c { p = <&a>; };').tree.labels.get('a')?.phandle;
    expect([phandleIn(1), phandleIn(2)]).toEqual([1, 2]);
    const faultsIn = (minor: number) => [
      in4(minor, '/ { cpus { mixed = <1>, "a"; }; };').diagnostics.length,
      devicetreeOf({
        board: '/ { };',
        overlay: '/ { d { compatible = "acme,d"; }; };',
        bindings: { 'd.yaml': 'title: D\ndescription: x\ncompatible: acme,d\n' },
        input: { zephyrVersion: { major: 4, minor }, isUserFile: () => true },
      }).diagnostics.length,
    ];
    expect([faultsIn(1), faultsIn(2)]).toEqual([
      [0, 1],
      [1, 0],
    ]);
  });

  test('warns of a vendor that no list has', () => {
    const overlay = '/ { a { compatible = "acme,header"; }; };';
    const listing = (text: string) => ({
      files: { '/vendors.txt': text },
      input: { vendorPrefixFiles: ['/vendors.txt'] },
    });
    expect(codesOf(overlay, listing('other\tOther Ltd\n'))).toEqual(['binding/unknown-vendor']);
    expect(codesOf(overlay, listing('# Makers\nacme\tAcme\n'))).toEqual([]);
  });
});

describe('between loads', () => {
  test('an edit of the overlay reads the overlay alone', () => {
    const { engine, files, input, syntax } = load('');
    files.write(OVERLAY_FILE, '&uart { speed = <1>; };');
    engine.invalidate(OVERLAY_FILE);
    const read = vi.spyOn(files, 'readText');
    const next = engine.load(input);
    expect(read.mock.calls.map(([path]) => path)).toEqual([OVERLAY_FILE]);
    expect(next.syntax[1]).toBe(syntax[1]);
    expect(next.devices.byLabel('uart')?.number('speed')).toBe(1);
  });

  test('any series of changes gives what a new engine gives', () => {
    const versions: [string, string][] = [
      [BOARD_FILE, `#include "n.h"\n${board}`],
      [BOARD_FILE, board],
      [OVERLAY_FILE, '&uart { speed = <N>; };'],
      [OVERLAY_FILE, '#undef N\n#include "n.h"\n&uart { speed = <N>; };'],
      ['/zephyr/include/n.h', '#define N 1'],
      ['/zephyr/include/n.h', '#define N 2'],
      ['/zephyr/n.h', '#define N 3'],
      ['/app/n.h', '#define N 4'],
      ['/zephyr/dts/bindings/new/v2.yaml', 'description: x\ncompatible: acme,uart-v2\ninclude: base.yaml'],
      ['/zephyr/dts/bindings/base.yaml', 'properties: { reg: { type: array } }'],
    ];
    const change = fc.tuple(fc.constantFrom(...versions), fc.boolean(), fc.boolean());
    const agrees = fc.property(fc.array(change, { maxLength: 8 }), (changes) => {
      const { engine, files, input } = load('');
      for (const [[path, text], byFolder, bare] of changes) {
        files.write(path, text);
        engine.invalidate(byFolder ? path.slice(0, path.lastIndexOf('/')) : path);
        const asked = bare ? { ...input, sources: [BOARD_FILE] } : input;
        const [kept, fresh] = [engine, new DevicetreeEngine(files)].map((each) => each.load(asked));
        expect([printTree(kept.tree), kept.diagnostics]).toEqual([printTree(fresh.tree), fresh.diagnostics]);
      }
    });
    fc.assert(agrees, { seed: 1, numRuns: 40 });
  });
});

describe('encodings', () => {
  const stored = (text: string, encoding: 'utf-8' | 'utf-16le' | 'windows-1252', byteOrderMark = false) => {
    const bytes = encodeText(text, { encoding, byteOrderMark });
    const { devices, diagnostics, textAt } = load('', {
      files: { '/app/stored.overlay': bytes },
      input: { sources: [BOARD_FILE, '/app/stored.overlay'] },
    });
    return [
      devices.root.string('p'),
      ...diagnostics.map(({ code, severity, span }) => `${severity} ${code} ${textAt(span)}`),
    ];
  };

  test('give the same tree, with a warning exactly where Zephyr would choke', () => {
    expect(stored('/ {\r\n\tp = "é";\r\n};', 'utf-8', true)).toEqual(['é']);
    expect(stored('/ { p = "é"; };', 'utf-16le', true)).toEqual(['é', 'warning dts/encoding /']);
    expect(stored('/* © */ / { p = "é"; };', 'windows-1252')).toEqual(['é', 'warning dts/encoding é']);
    expect(stored('/* © */ / { p = "e"; };', 'windows-1252')).toEqual(['e']);
  });
});

describe('limits', () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `#define M${n + 1} M${n} M${n}\n`).join('');
  const pasting = `#define D(x) x##x\n#define E(x) D(x)\n${'E('.repeat(60)}a${')'.repeat(60)}`;
  const chain = Array.from({ length: 30 }, (_, n) => [`h${n}.h`, `#include <h${n + 1}.h>\n`.repeat(2)]);

  test.for<[string, string]>([
    ['a huge file', ' '.repeat(17 * 2 ** 20)],
    ['a file that includes itself', '#include "app.overlay"\n#include "app.overlay"\n'],
    ['the same by /include/', '/include/ "app.overlay"'],
    ['includes that multiply', '#include <h0.h>'],
    ['macros that multiply', `${doubling}M40`],
    ['a token that doubles', pasting],
    ['nested calls', `#define F(x) x\n${'F('.repeat(1000)}${')'.repeat(1000)}`],
    ['a nested condition', `#if ${'('.repeat(50_000)}\n#endif`],
    ['nested nodes', `/ { ${'a { '.repeat(50_000)}`],
    [
      'nesting by labels',
      `/ { l0: a {}; };${Array.from({ length: 300 }, (_, n) => `&l${n} { l${n + 1}: a {}; };`).join('')}`,
    ],
    ['a nested expression', `/ { p = <${'(-'.repeat(50_000)}`],
    ['an enormous number', '/ { p = <(1 << 99999999999)>; };'],
  ])('%s is refused', ([, overlay]) => {
    expect(codesOf(overlay, { headers: { ...Object.fromEntries(chain), 'h30.h': '' } })).toContain('dts/limit');
  });

  test('a long chain of references, and long values, are no trouble', () => {
    const nodes = Array.from(
      { length: 12_000 },
      (_, n) => `n${n}: n${n} { compatible = "acme,uart"; speed = <1>; peer = <&n${n + 1}>; };`,
    );
    const long = `s = "${'x'.repeat(4_000_000)}"; c = <${'1 '.repeat(200_000)}>; /* ${'*'.repeat(4_000_000)} */`;
    expect(codesOf(`/ { ${long} ${nodes.join('\n')} n12000: end {}; };`)).toEqual([]);
  });
});

describe('on any text', () => {
  function expectSound(sources: Partial<Sources>) {
    const { diagnostics, files, tree } = load('', sources);
    for (const { span } of diagnostics) {
      expect(0 <= span.start && span.start <= span.end && span.end <= (files.readText(span.file)?.length ?? 0)).toBe(
        true,
      );
    }
    printTree(tree);
  }

  test('made of the pieces of devicetree, it finishes and marks real places', () => {
    const pieces = String.raw`/ { } ; = < > [ ] ( ) , " ' \ & &uart &{/soc} a a: a@1 1 0x ab - ? : /* */ // # #if #else #endif #define #include F F(x) ## /bits/ /delete-node/ /delete-property/ /omit-if-no-ref/ /incbin/ /include/ /memreserve/ reg é`;
    const piece = fc.constantFrom(
      ...pieces.split(' '),
      '\n',
      '\n',
      '\r',
      '\\\n',
      ' ',
      ' ',
      '/ {',
      '&uart {',
      '};',
      '\0',
    );
    const text = fc.array(piece, { maxLength: 40, size: 'max' }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(text, (overlay) => expectSound({ overlay })),
      { seed: 1, numRuns: RUNS },
    );
  });

  test('made by damaging a board and its bindings again and again, it does the same', () => {
    for (let round = 0; round < RUNS / 4; round++) {
      const random = new Random(`${round}`);
      const [name, yaml] = random.pick(Object.entries(bindings));
      const worn = [1, 2, 3].reduce((text) => damage(text, random).text, board);
      expectSound({ board: worn, bindings: { ...bindings, [name]: damage(yaml, random).text } });
    }
  });
});
