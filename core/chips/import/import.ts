import { basename, dirname, join } from 'pathe';
import { UserError } from '../../errors.ts';
import type { FileSystem } from '../../files/file-system.ts';
import { checkSize } from '../../files/size.ts';
import { fitOf } from '../part-names.ts';
import { importAtdf } from './atdf.ts';
import { archiveBundle, type Bundle, folderBundle, isArchive } from './bundle.ts';
import { guessReadEffects } from './guess-read-effects.ts';
import type { Imported } from './imported.ts';
import { LIMITS } from './limits.ts';
import { type PackDevice, packDevices } from './pdsc.ts';
import { importStPins } from './st-pins.ts';
import { importSvd } from './svd.ts';
import { decodeXml, type Element, parseXml } from './xml.ts';

const KINDS = 'Choose an SVD or ATDF file, a file of ST’s pin data, or a CMSIS or Microchip pack.';

/** One description in what the user chose. It is read when asked for, as a pack may hold hundreds. */
export interface Importable {
  file: string;
  /** As far as they are known before it is read. */
  partNames: string[];
  /** Throws a `UserError` where nothing of it can be used. */
  read(): Imported;
}

export interface VendorData {
  importables: Importable[];
  /** Devices of a pack that come with no description. */
  skipped: string[];
}

/** Opens a vendor's file, pack or unpacked pack, by what it holds rather than by its name. */
export function openVendorData(files: FileSystem, path: string): VendorData {
  if (files.kind(path) === 'folder') return openPack(folderBundle(files, path), path);
  const mayBeArchive = files.kind(path) === 'file' && (files.readStart?.(path, 2) ?? 'PK') === 'PK';
  const bytes = files.readBytes(path, mayBeArchive ? LIMITS.archiveBytes : LIMITS.fileBytes);
  if (!bytes) throw new UserError(`There is no file ${path}.`, KINDS);
  if (isArchive(bytes)) return openPack(archiveBundle(bytes, path), path);
  const root = rootOf(bytes, path);
  if (root.name === 'package') return openPack(folderBundle(files, dirname(path)), path);
  const beside = (other: string): Element | undefined => {
    const otherBytes = files.readBytes(join(dirname(path), other), LIMITS.fileBytes);
    return otherBytes && rootOf(otherBytes, other);
  };
  const imported = importDescription(root, path, beside);
  const partNames = imported.pack.parts.parts.map(({ name }) => name);
  return { importables: [{ file: basename(path), partNames, read: () => imported }], skipped: [] };
}

/** Those that describe the part. A single one is taken to, whatever it calls the part. */
export function importablesFor(part: string, importables: Importable[]): Importable[] {
  if (importables.length === 1) return importables;
  const fits = importables.map(({ partNames }) =>
    Math.max(0, ...partNames.map((name) => fitOf({ name, socNames: [], orderCodes: [] }, part))),
  );
  const best = Math.max(...fits);
  return importables.filter((_, index) => best > 0 && fits[index] === best);
}

function rootOf(bytes: Uint8Array, file: string): Element {
  checkSize(file, bytes.length, LIMITS.fileBytes);
  const text = decodeXml(bytes);
  if (!text.trimStart().startsWith('<')) throw new UserError(`${file} is neither XML nor a pack.`, KINDS);
  return parseXml(text, file);
}

function importDescription(root: Element, file: string, beside?: (path: string) => Element | undefined): Imported {
  if (root.name === 'Mcu') return importStPins(root, file, beside ?? (() => undefined));
  if (root.name !== 'device' && root.name !== 'avr-tools-device-file') {
    throw new UserError(`${file} describes no chip: its root element is <${root.name}>.`, KINDS);
  }
  const imported = root.name === 'device' ? importSvd(root, file) : importAtdf(root, file);
  if (imported.pack.registers) guessReadEffects(imported.pack.registers);
  return imported;
}

/** ATDF files are preferred to the SVD files beside them, since they have the pins and the modes too. */
function openPack(bundle: Bundle, pack: string): VendorData {
  const root = (path: string): Element => rootOf(bundle.read(path) ?? new Uint8Array(), path);
  const alone = (path: string): Importable => ({
    file: basename(path),
    partNames: [basename(path).replace(/\.\w+$/, '')],
    read: () => importDescription(root(path), path),
  });
  const ending = (extension: string): string[] => bundle.paths.filter((path) => path.toLowerCase().endsWith(extension));
  const [description] = ending('.pdsc');
  if (ending('.atdf').length > 0) return { importables: ending('.atdf').map(alone), skipped: [] };

  const { byFile, skipped } = groupBySvd(description ? packDevices(root(description)) : [], bundle, description ?? '');
  const listed = [...byFile].map(([path, devices]): Importable => {
    const parts = devices.map(({ part }) => part);
    const read = (): Imported => {
      const { pack: one, skipped } = alone(path).read();
      return { pack: { ...one, parts: { ...one.parts, parts } }, skipped };
    };
    return { file: basename(path), partNames: parts.map(({ name }) => name), read };
  });
  const importables = listed.length > 0 ? listed : ending('.svd').map(alone);
  if (importables.length === 0)
    throw new UserError(`${pack} holds no SVD or ATDF file.`, 'Choose a device family pack.');
  return { importables, skipped };
}

function groupBySvd(
  devices: PackDevice[],
  bundle: Bundle,
  description: string,
): { byFile: Map<string, PackDevice[]>; skipped: string[] } {
  // Packs are often made where the case of a path does not matter.
  const paths = new Map(bundle.paths.map((path) => [path.toLowerCase(), path]));
  const byFile = new Map<string, PackDevice[]>();
  const skipped: string[] = [];
  for (const device of devices) {
    const path = device.svd && paths.get(join(dirname(description), device.svd).toLowerCase());
    if (path) byFile.set(path, [...(byFile.get(path) ?? []), device]);
    else skipped.push(`${device.part.name}: the pack has no SVD file for it`);
  }
  return { byFile, skipped };
}
