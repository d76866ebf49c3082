import type { DeviceNode } from '../../devicetree/device.ts';
import { UserError, withCommandLine } from '../../errors.ts';
import { type ConnectorPin, connectorsOf, pinsOf } from '../connectors.ts';
import { type Muxing, pinModel } from '../model.ts';
import { padList } from '../pads.ts';
import { type Role, rolesOf, USES, useOf } from '../roles.ts';
import { routableDevices, wiringsOf } from '../wiring.ts';
import type { Request } from './requests.ts';

/** A request with its names looked up. */
export interface Placed extends Request {
  device?: DeviceNode;
  connector?: ConnectorPin[];
  /** An enabled node that is all that was asked for. */
  metBy?: DeviceNode;
}

/** The pad's name as the chip has it: `pa8` is `PA08`. */
function padNamed({ context }: Muxing, name: string): string | undefined {
  const plain = (text: string): string =>
    text
      .toUpperCase()
      .replace(/(?<!\d)0+(?=\d)/g, '')
      .replace(/[._]/g, '.');
  return padList(context.analysis).pads.find((pad) => plain(pad.name) === plain(name))?.name;
}

export function requirePad(muxing: Muxing, name: string): string {
  const pad = padNamed(muxing, name);
  if (!pad)
    throw new UserError(
      `This part has no pad ${name}.`,
      withCommandLine('Use a name from the Pins view.', '`pinwright pins --all` lists them.'),
    );
  return pad;
}

/** "No free peripheral" would mislead where it is the pads' functions that are not known. */
function requireKnownUse(muxing: Muxing, { use }: Request): void {
  if (routableDevices(muxing).some((device) => wiringsOf(muxing, device).some((wiring) => wiring.use === use))) return;
  throw new UserError(
    `This board's files have no ${USES[use].title} peripheral whose possible pads are known.`,
    "Look them up in the part's datasheet, and choose the pads in the Pins view.",
  );
}

export function place(muxing: Muxing, request: Request): Placed {
  requireKnownUse(muxing, request);
  const pads = Object.fromEntries(
    rolesOf(request.pads).map((role) => [role, requirePad(muxing, request.pads[role] ?? '')]),
  );
  const placed = { ...request, pads, ...whereabouts(muxing, request, pads) };
  const isSpecific = placed.device || placed.connector || rolesOf(placed.pads).length > 0;
  return {
    ...placed,
    metBy: isSpecific ? routableDevices(muxing).find((device) => meets(muxing, device, placed)) : undefined,
  };
}

function whereabouts(
  muxing: Muxing,
  { on, roles: [role = 'out'], title }: Request,
  pads: Request['pads'],
): Partial<Placed> {
  if (!on) return {};
  const wanted = on.toLowerCase();
  const device = routableDevices(muxing).find(({ labels }) => labels.includes(wanted));
  if (device) return { device };
  const connectors = connectorsOf(muxing.context.analysis);
  const named = connectors.filter(({ node }) =>
    node.labels.some((label) => `_${label.toLowerCase()}_`.includes(`_${wanted}_`)),
  );
  if (named[0]) return { connector: pinsOf(named[0]) };
  const pad = padNamed(muxing, on);
  if (pad) return { pads: { [role]: pad, ...pads } };
  const known = connectors.map(({ name }) => name).join(', ');
  throw new UserError(
    `In "${title}", ${on} is no connector, peripheral or pad of this board.`,
    known
      ? `Its connectors are ${known}.`
      : "The board's devicetree describes no connectors, so name pads: I2C sda=PAD scl=PAD.",
  );
}

export function allows({ pads, connector }: Placed, role: Role, pad: string): boolean {
  return (pads[role] ?? pad) === pad && (connector?.some((pin) => pin.pad === pad) ?? true);
}

/** Whether the node, as it is, is what the request asks for. */
export function meets(muxing: Muxing, device: DeviceNode, request: Placed): boolean {
  if (!device.enabled || useOf(device) !== request.use || (request.device ?? device) !== device) return false;
  if (USES[request.use].hasChannels && rolesOf(request.pads).length === 0) return false;
  const lines = pinModel(muxing.context.analysis).claims.filter(
    (claim) => claim.device === device && claim.state === 'default',
  );
  const roles = request.roles.filter((role) => role !== 'cs' || request.pads.cs);
  return roles.every((role) => lines.some((line) => line.role === role && allows(request, role, line.pad)));
}
