import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { join } from 'pathe';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { CancelledError } from '../../core/errors.ts';
import { importVendorFile } from '../../main/chips/import.ts';
import { chipFolders, openChipLibrary } from '../../main/chips/library.ts';
import { forgetPart } from '../../main/chips/store.ts';
import { saveFile } from '../../main/files/save.ts';
import { needReference } from '../support/outside.ts';
import { chipFixture, chipFixtures, importText } from '../support/registers.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

beforeEach(() => void vi.stubEnv('PINWRIGHT_HOME', temporaryFolder()));
afterEach(() => void vi.unstubAllEnvs());

const tiny = chipFixture('tiny.svd');
const fileOf = (content) => join(temporaryFolder({ 'données du fabricant': content }), 'données du fabricant');
const packOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

test('an ATDF file gives packages, the multiplexer, modes and registers', () => {
  const { chip, map, skipped } = importText(chipFixture('tiny.atdf'));
  expect(chip.packages[0].pins.map(({ position, kind }) => `${position} ${kind}`)).toEqual([
    '1 io',
    '2 io',
    '3 power',
    '4 reset',
    'EP ground',
  ]);
  expect(chip.pads).toMatchObject([
    { name: 'PA00', functions: [], fixed: [{ signal: 'XIN', role: 'crystal' }] },
    { name: 'PA01', functions: [{ peripheral: 'LINK0', signal: 'PAD0', select: 'C', ioSets: [1, 2] }] },
  ]);
  expect(map.peripheral('LINK0').layouts).toEqual([{ name: 'FAST', when: { field: 'LINK0.CTRL.MODE', values: [1] } }]);
  expect(map.register('LINK0.FAST.STEP1')).toMatchObject({
    address: 0x40000006,
    readEffect: expect.stringContaining('stalls'),
  });
  expect(skipped).toEqual(['LINK0.CTRL.SPLIT: its bits are not one run']);
});

test('ST’s pin data gives a board’s SoC its package, and an SVD file adds its registers', async () => {
  expect((await importVendorFile(join(chipFixtures, 'tiny-st.xml'))).parts).toEqual(['STM32Z911KBUx', 'STM32Z911KCUx']);
  await importVendorFile(fileOf(tiny.replace('TINY100', 'STM32Z911')));
  const chip = openChipLibrary().find('stm32z911xc');
  expect(chip).toMatchObject({ name: 'STM32Z911KCUx', packages: [{ name: 'UFQFPN4', kind: 'qfn' }] });
  expect(chip.packages[0].pins.map(({ position, name }) => `${position} ${name}`)).toEqual([
    '1 PA9',
    '2 PC14',
    '3 NRST',
    '4 VDD',
    'EP VSS',
  ]);
  expect(chip.pads[0].functions).toEqual([
    { peripheral: 'USART1', signal: 'TX', select: '7' },
    { peripheral: 'USB_OTG_FS', signal: 'VBUS' },
  ]);
  expect(openChipLibrary().registers(chip.name)?.register('UART0.CTRL')).toBeDefined();
  expect(openChipLibrary().find('stm32z911xe')?.packages).toEqual([]);
});

test('a CMSIS pack is remembered by each device, and its damaged file stops no other', async () => {
  const description = `<package><devices><family><debug svd="SVD\\Tiny.svd"/>
    <device Dname="TINY101"/><subFamily><device Dname="TINY102"><variant Dvariant="TINY102Q"/></device></subFamily>
    <device Dname="TINY103"><debug svd="svd/bad.svd"/></device><device Dname="TINY104"><debug svd="../gone.svd"/></device>
  </family></devices></package>`;
  const report = await importVendorFile(
    fileOf(packOf({ 'a.pdsc': description, 'svd/tiny.svd': tiny, 'svd/bad.svd': '<device>' })),
  );
  expect(report.parts).toEqual(['TINY101', 'TINY102', 'TINY102Q']);
  expect(report.skipped).toEqual([
    'TINY104: the pack has no SVD file for it',
    expect.stringMatching(/bad.svd cannot be read/),
  ]);
  expect(openChipLibrary().registers('tiny102q')?.peripherals).toHaveLength(2);
});

test('a Microchip pack is read by its ATDF files, all or one', async () => {
  const atdf = chipFixture('tiny.atdf');
  const pack = fileOf(
    packOf({
      'atdf/TINY200.atdf': atdf,
      'atdf/TINY201.atdf': atdf.replaceAll('TINY200', 'TINY201'),
      'svd/a.svd': tiny,
    }),
  );
  expect((await importVendorFile(pack, { forPart: 'tiny201' })).parts).toEqual(['TINY201']);
  expect((await importVendorFile(pack)).parts).toEqual(['TINY200', 'TINY201']);
  await expect(importVendorFile(pack, { forPart: 'other' })).rejects.toThrow(/does not describe other/);
});

test('a cancelled import keeps the parts that were read, and reads no more', async () => {
  const atdf = (name: string) => [`atdf/${name}.atdf`, chipFixture('tiny.atdf').replaceAll('TINY200', name)];
  const pack = fileOf(packOf(Object.fromEntries(['TINY300', 'TINY301'].map(atdf))));
  const onProgress = (fraction: number) => {
    if (fraction > 0) throw new CancelledError();
  };
  await expect(importVendorFile(pack, { onProgress })).rejects.toThrow(CancelledError);
  const names = openChipLibrary()
    .entries()
    .map(({ part }) => part.name);
  expect(names.filter((name) => name.startsWith('TINY3'))).toEqual(['TINY300']);
});

test('a pack in ZIP64, as Info-ZIP writes it, is read and held to the sizes that it states', async () => {
  const pack = readFileSync(join(chipFixtures, 'zip64.pack'));
  expect((await importVendorFile(fileOf(pack))).parts).toEqual(['TINY100']);
  pack.writeUInt32LE(100, pack.lastIndexOf('tiny.svd') + 'tiny.svd'.length + 4);
  await expect(importVendorFile(fileOf(pack))).rejects.toThrow(/larger than the archive states/);
});

test('archives that are damaged, empty or too large are refused, and nothing is kept', async () => {
  const pack = packOf({ 'tiny.svd': tiny });
  await expect(importVendorFile(fileOf(pack.slice(0, 200)))).rejects.toThrow(/damaged archive/);
  await expect(importVendorFile(fileOf(packOf({ 'read.me': '' })))).rejects.toThrow(/holds no SVD or ATDF/);
  const large = Buffer.from(zipSync({ 'tiny.svd': strToU8(tiny) }, { level: 0 }));
  const sizeInDirectory = large.lastIndexOf('PK\x01\x02') + 24;
  large.writeUInt32LE(100 * 1024 * 1024, sizeInDirectory);
  await expect(importVendorFile(fileOf(large))).rejects.toThrow(/100 MB, and the limit for this kind of file is 64 MB/);
  const understated = Buffer.from(zipSync({ 'tiny.svd': strToU8(tiny) }));
  understated.writeUInt32LE(100, understated.lastIndexOf('PK\x01\x02') + 24);
  await expect(importVendorFile(fileOf(understated))).rejects.toThrow(/larger than the archive states/);
  const altered = Buffer.from(zipSync({ 'tiny.svd': strToU8(tiny) }, { level: 0 }));
  altered.write('5', altered.indexOf('0x4') + 2);
  await expect(importVendorFile(fileOf(altered))).rejects.toThrow(/tiny.svd does not match its checksum/);
  await expect(importVendorFile(fileOf('name,address'))).rejects.toThrow(/neither XML nor a pack/);
  expect(
    openChipLibrary()
      .entries()
      .filter(({ origin }) => origin === 'imported'),
  ).toEqual([]);
});

test('an import can be for another name, replaces its earlier self, and can be forgotten', async () => {
  await importVendorFile(fileOf(tiny), { forPart: 'my_soc' });
  await importVendorFile(fileOf(tiny.replace('BAUD', 'RATE')));
  expect(openChipLibrary().registers('my_soc')?.register('UART0.RATE')).toBeDefined();
  expect(await forgetPart('my_soc')).toEqual(['TINY100']);
  expect(openChipLibrary().find('tiny100')).toBeUndefined();
});

test('a part’s name cannot lead out of the store', async () => {
  await importVendorFile(fileOf(tiny.replace('TINY100', '../../up')));
  expect(readdirSync(chipFolders().imported)).toEqual(['_up-registers']);
});

test('a file lends its descriptions to a built-in part, which keeps its own hazards', async () => {
  const svd = `<device><name>ATSAMD21J18A</name><peripherals><peripheral><name>SERCOM3</name><baseAddress>0x42001400</baseAddress>
    <registers><register><name>DATA</name><description>Lent</description><addressOffset>0x28</addressOffset><size>16</size>
    <fields><field><name>DATA</name><description>Also lent</description><bitRange>[8:0]</bitRange></field></fields>
    </register></registers></peripheral></peripherals></device>`;
  expect((await importVendorFile(fileOf(svd))).lentTo).toEqual(['ATSAMD21J18A']);
  const map = openChipLibrary().registers('samd21j18a');
  const lent = { description: 'Lent', fields: [{ description: 'Also lent' }] };
  expect(map.register('SERCOM3.USART.DATA')).toMatchObject({
    ...lent,
    readEffect: expect.stringContaining('received byte'),
  });
  expect(map.peripheral('PM')).toBeDefined();
  expect(openChipLibrary().find('samd21j18a')?.origin).toBe('built-in');
});

test('a store of format 1 is read, and a damaged or later pack beside it is only reported', async () => {
  const { imported } = chipFolders();
  cpSync(join(chipFixtures, 'store-1'), imported, { recursive: true });
  await saveFile(join(imported, 'cut/parts.json'), '{"formatVersion":1,');
  await saveFile(join(imported, 'later/parts.json'), '{"formatVersion":2}');
  const library = openChipLibrary();
  expect(library.registers('tiny1')?.register('TIMER.CC1')?.address).toBe(0x40000008);
  expect(library.problems().map(({ message }) => message)).toEqual([
    expect.stringContaining('cut/'),
    expect.stringContaining('version 2'),
  ]);
});

test('vendors’ own files give Zephyr’s SoCs their packages', async (context) => {
  await importVendorFile(needReference(context, 'st-pin-data/STM32F411R(C-E)Tx.xml'));
  await importVendorFile(needReference(context, 'microchip-packs/SAME54_DFP'), { forPart: 'same54p20a' });
  const [st, microchip] = ['stm32f411xe', 'same54p20a'].map((soc) => openChipLibrary().find(soc));
  expect(st.packages[0].pins.find(({ name }) => name === 'PA2')?.position).toBe('16');
  expect(st.pads.find(({ name }) => name === 'PA2')?.functions).toContainEqual({
    peripheral: 'USART2',
    signal: 'TX',
    select: '7',
  });
  expect(microchip.packages.map(({ name, kind }) => `${name} ${kind}`).sort()).toEqual(['TFBGA120 bga', 'TQFP128 qfp']);
});
