import { appendFileSync, readFileSync } from 'node:fs';
import { constants, deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { join } from 'pathe';
import { describe, expect, test, vi } from 'vitest';
import { ARCHIVE_LIMITS, sealArchive } from '../../core/bundle/archive.ts';
import { readBundle } from '../../core/bundle/bundle.ts';
import { drawPadSheet } from '../../core/bundle/pads.ts';
import { parseLog } from '../../core/bundle/unit.ts';
import { viewOf } from '../../core/bytes.ts';
import { CannotStartError } from '../../core/errors.ts';
import { plainText } from '../../core/plain-text.ts';
import { loadBundle, loadUnitSnapshot, sha256 } from '../../main/bundle/files.ts';
import { UnitLog } from '../../main/bundle/unit-log.ts';
import { packageFolder } from '../../main/locations.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

const released = (name: string) => join(packageFolder, 'test/fixtures/released', name);
const original = new Uint8Array(readFileSync(released('bundle-1.pwbundle')));
const read = (bytes: Uint8Array) => readBundle({ path: 'a.pwbundle', bytes }, sha256);

/** The released bundle with other entries, and with checksums that agree with them. */
function resealed(changes: Record<string, string>) {
  const { SHA256SUMS: _old, ...entries } = unzipSync(original);
  const changed = Object.entries(changes).map(([name, text]) => [name, strToU8(text)] as const);
  return sealArchive(new Map([...Object.entries(entries), ...changed]), sha256);
}

function withManifest(changes: object) {
  const manifest = JSON.parse(new TextDecoder().decode(unzipSync(original)['manifest.json']));
  return resealed({ 'manifest.json': JSON.stringify({ ...manifest, ...changes }) });
}

describe('files of format 1 are still read', () => {
  test('a bundle', () => {
    const { manifest, image, chip, expectation } = loadBundle(released('bundle-1.pwbundle'));
    expect(manifest).toMatchObject({ name: 'Starter D21', part: 'ATSAMD21J18A', probe: 'sim:ATSAMD21J18A' });
    expect(image.segments[0].address).toBe(0);
    expect(chip?.packages.map(({ name }) => name)).toContain('TQFP64');
    expect(expectation.pads.map(({ pad }) => pad)).toContain('PA22');
  });

  test('a unit snapshot', () => {
    const { unit, verification, values, pads, chip, console } = loadUnitSnapshot(released('unit-1.pwsnapshot'));
    expect(unit).toMatchObject({ serial: 'A-0001', result: 'passed', simulated: true });
    expect(verification?.pads).toContainEqual(expect.objectContaining({ pad: 'PA22', actual: 'SERCOM3 PAD0' }));
    expect(values?.layouts.SERCOM3).toBe('USART');
    expect(drawPadSheet(pads, chip).pads).toHaveLength(64);
    expect(console).toContain('Pinwright');
  });

  test('a log, which goes on after a line that was cut short', async () => {
    const [unit] = parseLog(readFileSync(released('units-1.jsonl'), 'utf8')).units;
    expect(unit).toMatchObject({ number: 1, serial: 'A-0001' });
    vi.stubEnv('PINWRIGHT_HOME', temporaryFolder());
    const log = new UnitLog('0123');
    await log.add(unit);
    appendFileSync(log.path, '{"formatVersion":1,"numb');
    await log.add({ ...unit, number: log.nextNumber() });
    expect(log.read()).toMatchObject({ units: [{ number: 1 }, { number: 3 }], unreadable: 1 });
  });
});

test('a bundle with any one bit changed, or cut anywhere, is refused or gives the very same contents', () => {
  const { id } = read(original);
  const property = fc.property(fc.noBias(fc.nat(original.length - 1)), fc.nat(7), (at, bit) => {
    expect(() => read(original.subarray(0, at))).toThrow(CannotStartError);
    try {
      // A time stamp or the archive's index may change with no harm.
      return read(original.with(at, original[at] ^ (1 << bit))).id === id;
    } catch (error) {
      return error instanceof CannotStartError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test.for<[string, () => Uint8Array, string]>([
  [
    'changed firmware',
    () => zipSync({ ...unzipSync(original), 'firmware.elf': strToU8('x') }),
    'does not match its checksum',
  ],
  ['an added file', () => zipSync({ ...unzipSync(original), '../../x': strToU8('x') }), 'has no checksum'],
  ['a path', () => resealed({ '../x': 'x' }), 'its checksums cannot be read'],
  ['a script', () => resealed({ 'openocd.cfg': 'shutdown' }), 'openocd.cfg, which does not belong'],
  ['firmware that is none', () => resealed({ 'firmware.elf': 'x' }), 'is not firmware'],
  ['a later format', () => withManifest({ formatVersion: 3 }), 'of format 3, and this release reads up to 2'],
  [
    'a command for a setting',
    () => withManifest({ probe: 'openocd', probeSettings: [{ name: 'speed', value: '1; halt' }] }),
    'not valid at "probeSettings"',
  ],
  ['OpenOCD with no set-up', () => withManifest({ probe: 'openocd' }), 'not valid at "probeSettings"'],
  ["a script's path", () => withManifest({ probe: 'openocd:./run.cfg' }), 'not valid at "probe"'],
  ['leave to flash any chip', () => withManifest({ allow: ['wrong-chip'] }), 'not valid at "allow.0"'],
  ['a snapshot in its place', () => readFileSync(released('unit-1.pwsnapshot')), 'is not a field bundle'],
  [
    'too many files',
    () => zipSync(Object.fromEntries(Array.from({ length: 65 }, (_, index) => [`f${index}`, strToU8('')]))),
    'more than 64 files',
  ],
])('a bundle with %s is refused', ([, make, message]) => {
  expect(() => read(make())).toThrow(message);
});

test('an archive that unpacks to too much is refused, whatever size it states', () => {
  const megabyte = deflateRawSync(new Uint8Array(1 << 20), { finishFlush: constants.Z_FULL_FLUSH });
  const stream = Buffer.concat(Array(2 * (ARCHIVE_LIMITS.unpackedBytes >> 20)).fill(megabyte));
  // Stored as it is, with its own small size, and then marked as deflated.
  const bomb = zipSync({ a: stream }, { level: 0 });
  viewOf(bomb).setUint16(8, 8, true);
  expect(() => read(bomb)).toThrow('unpacks to more than 256 MB');
});

test("a unit's output loses what a terminal would obey", () => {
  expect(plainText('\x1b[1;32mok\x1b[m\r\n\x1b]0;title\x07\ta\x08\x9b\u202eb')).toBe('ok\n\tab');
});
