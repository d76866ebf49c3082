import { basename } from 'pathe';
import type { ExportRequest } from '../../core/api/bundle.ts';
import { type ResolvedConfiguration, readBundle, writeBundle } from '../../core/bundle/bundle.ts';
import { type Carried, carryBoardProbe, carryProbe } from '../../core/bundle/carry-probe.ts';
import type { BundleInfo, Manifest } from '../../core/bundle/manifest.ts';
import type { CarriedProbe } from '../../core/bundle/probe.ts';
import { CannotStartError } from '../../core/errors.ts';
import type { Image } from '../../core/images/image.ts';
import { placeImage } from '../../core/images/read-image.ts';
import { readRunners } from '../../core/runners/runners.ts';
import type { Expectation } from '../../core/verify/expectation.ts';
import { withImage } from '../../core/verify/image.ts';
import type { Configuration } from '../../core/zephyr/configuration.ts';
import packageJson from '../../package.json' with { type: 'json' };
import { openChipLibrary } from '../chips/library.ts';
import { disk } from '../files/disk.ts';
import { saveFile } from '../files/save.ts';
import { loadImage } from '../flash/image-file.ts';
import { infoOf, readInput, sha256 } from './files.ts';

export interface ExportSource {
  configuration: Configuration;
  resolved: ResolvedConfiguration;
}

/** Without a spec, the board's. */
export function probeToCarry(spec: string | undefined, configuration: Configuration): Carried {
  const runners = readRunners(disk, configuration);
  return spec ? carryProbe(disk, spec, runners) : carryBoardProbe(disk, runners);
}

/** Empty leaves the choice to the field. */
export function chosenProbe(spec: string, configuration: Configuration): CarriedProbe {
  if (!spec) return { probe: null, probeSettings: [] };
  const { reason, ...carried } = probeToCarry(spec, configuration);
  if (!reason) return carried;
  throw new CannotStartError(
    `A bundle cannot carry the probe "${spec}", since it holds no scripts: ${reason}.`,
    "Name another, or one of OpenOCD's own configurations (openocd:board/NAME.cfg). Or name none, and send your script apart.",
  );
}

export async function checkExport(
  request: ExportRequest,
  configuration: Configuration,
): Promise<Pick<Manifest, 'firmware'> & CarriedProbe & { image: Image }> {
  const probe = chosenProbe(request.probe, configuration);
  const image = await loadImage(request.firmware);
  const { format } = image;
  if (request.address !== undefined && format !== 'bin') {
    throw new CannotStartError(
      `${request.firmware} says where it goes.`,
      'Leave the address out: it is for BIN files.',
    );
  }
  return { image, ...probe, firmware: { name: basename(request.firmware), format, address: request.address ?? null } };
}

export async function exportBundle(path: string, request: ExportRequest, source: ExportSource): Promise<BundleInfo> {
  if (!/\.pwbundle$/i.test(path)) {
    throw new CannotStartError(`${path} is not named as a field bundle.`, 'End its name in .pwbundle.');
  }
  const { configuration, resolved } = source;
  const { image, firmware, ...probe } = await checkExport(request, configuration);
  const { codeAddress, flash } = resolved.layout;
  const placed = placeImage(image, firmware.address ?? codeAddress ?? flash?.start ?? 0);
  const expectation = withoutFolders(withImage(resolved.expectation, firmware.name, placed));
  const library = openChipLibrary();
  const names = [resolved.chip?.name, configuration.chosenPart, configuration.target.soc].flatMap((name) => name ?? []);
  const manifest: Manifest = {
    name: request.name,
    notes: request.notes.replace(/\r\n?/g, '\n').trim(),
    createdAt: new Date().toISOString(),
    createdWith: packageJson.version,
    board: configuration.target.target,
    part: names[0] ?? null,
    firmware,
    ...probe,
    allow: [...new Set(request.allow)],
  };
  const peripherals = names.map((name) => library.registers(name)).find(Boolean)?.peripherals ?? null;
  const bytes = writeBundle(
    { ...resolved, expectation, manifest, peripherals, firmware: readInput(request.firmware) },
    sha256,
  );
  // A bundle that the field would refuse is refused here, where it can be put right.
  const bundle = readBundle({ path, bytes }, sha256);
  await saveFile(path, bytes);
  return infoOf(bundle);
}

/** The field needs only the names of the developer's files. */
function withoutFolders(expectation: Expectation): Expectation {
  return JSON.parse(JSON.stringify(expectation, (key, value) => (key === 'file' ? basename(value) : value)));
}
