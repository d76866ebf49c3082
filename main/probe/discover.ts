import { CannotStartError, withCommandLine } from '../../core/errors.ts';
import type { ProbeKind } from '../../core/target/probe-spec.ts';
import { listPorts } from '../serial/ports.ts';
import { type UsbDevice, usbDevicesIn } from '../serial/sysfs.ts';

export interface AttachedProbe {
  name: string;
  serial: string | null;
  node: string | undefined;
  /** The tools that can drive it, the best first. */
  kinds: ProbeKind[];
}

interface ProbeModel {
  name: string;
  vendorId: number;
  productIds?: number[];
  kinds: ProbeKind[];
}

const OPEN_TOOLS: ProbeKind[] = ['openocd', 'pyocd'];
const MODELS: ProbeModel[] = [
  { name: 'J-Link', vendorId: 0x1366, kinds: ['jlink', 'ezflashcli', ...OPEN_TOOLS] },
  {
    name: 'ST-Link',
    vendorId: 0x0483,
    productIds: [0x3748, 0x374b, 0x374d, 0x374e, 0x374f, 0x3752, 0x3753, 0x3754],
    kinds: OPEN_TOOLS,
  },
  { name: 'EDBG', vendorId: 0x03eb, productIds: [0x2111, 0x2141, 0x2157, 0x2169, 0x2175], kinds: OPEN_TOOLS },
  { name: 'DAPLink', vendorId: 0x0d28, productIds: [0x0204], kinds: OPEN_TOOLS },
  { name: 'Raspberry Pi Debug Probe', vendorId: 0x2e8a, productIds: [0x000c], kinds: OPEN_TOOLS },
];

/** On Linux, from the system's list of USB devices. Elsewhere, only probes that have a serial port are seen. */
export async function findProbes(): Promise<AttachedProbe[]> {
  return probesAmong(
    process.platform === 'linux' ? usbDevicesIn('/sys') : (await listPorts()).flatMap(({ usb }) => usb ?? []),
  );
}

export function probesAmong(devices: readonly UsbDevice[]): AttachedProbe[] {
  const probes = devices.flatMap(({ vendorId, productId, product, serial, node }) => {
    const model = MODELS.find((m) => m.vendorId === vendorId && (m.productIds?.includes(productId) ?? true));
    // The standard has every such probe say so in its name.
    if (product?.includes('CMSIS-DAP') && !model) return { name: product, serial, node, kinds: OPEN_TOOLS };
    return model ? { name: model.name, serial, node, kinds: model.kinds } : [];
  });
  return probes.filter(
    (probe, index) => !probe.serial || index === probes.findIndex(({ serial }) => serial === probe.serial),
  );
}

/** Left to choose among several, the tools take the first, which may be on another board. */
export function refuseAmbiguity(kind: ProbeKind, attached: readonly AttachedProbe[]): void {
  const candidates = attached.filter(({ kinds }) => kinds.includes(kind));
  if (candidates.length < 2) return;
  throw new CannotStartError(
    `Several probes are attached: ${candidates.map(({ name, serial }) => `${name} ${serial ?? '(no serial number)'}`).join(', ')}.`,
    withCommandLine('Choose one in the probe list.', 'give --serial.'),
  );
}
