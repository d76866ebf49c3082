import type { Analysis } from '../analysis/analysis.ts';
import type { PropertySpec } from '../bindings/binding.ts';
import type { DeviceNode } from '../devicetree/device.ts';
import { plainSpec } from './binding-lookup.ts';
import { identifierOf, likelyNameOf } from './identifiers.ts';
import { argumentsInCode } from './occurrences.ts';

/** The `/chosen` properties that most apps set. Any other name may be used too. */
const CHOSEN = [
  ['console', 'The UART that printk writes to.'],
  ['shell-uart', 'The UART that the shell listens on.'],
  ['uart-mcumgr', 'The UART for device management.'],
  ['sram', 'The RAM that the image runs in.'],
  ['flash', 'The flash that holds the image.'],
  ['flash-controller', 'The controller of that flash.'],
  ['code-partition', 'The partition that the image is linked for.'],
  ['settings-partition', 'The partition that keeps settings.'],
  ['entropy', 'The source of random numbers.'],
  ['display', 'The display to use by default.'],
  ['touch', 'The touch screen to use by default.'],
  ['canbus', 'The CAN controller to use by default.'],
  ['bt-hci', 'The way to the Bluetooth controller.'],
  ['ieee802154', 'The IEEE 802.15.4 radio.'],
].map(([name, description]) => plainSpec(`zephyr,${name}`, 'path', description));

/** The folder of Zephyr's bindings, or the binding, that the node of a `/chosen` property is to be found by. */
const CHOSEN_KINDS: [name: RegExp, bindingFile: RegExp][] = [
  [/console|uart/, /\/serial\//],
  [/sram/, /\/sram\/|memory-region/],
  [/flash$/, /nv-flash/],
  [/flash-controller/, /\/flash_controller\//],
  [/partition/, /partition/],
  [/entropy/, /\/rng\//],
  [/display/, /\/display\//],
  [/touch/, /\/input\//],
  [/canbus/, /\/can\//],
  [/bt-hci/, /\/bluetooth\//],
  [/ieee802154/, /\/ieee802154\//],
];

export function suitsChosen(name: string, node: DeviceNode | undefined): boolean {
  const file = node?.binding?.file?.replace(/.*\/bindings\//, '/') ?? '';
  return CHOSEN_KINDS.some(([names, files]) => names.test(name) && files.test(file));
}

/** `/chosen` and `/aliases`, whose properties each give a name to another node. */
export function isNameList(node: DeviceNode | undefined): node is DeviceNode & { path: '/chosen' | '/aliases' } {
  return node?.path === '/chosen' || node?.path === '/aliases';
}

/** The names that such a node gives, those that the app's C code asks it for, and those that it often gives. */
export function nameSpecsOf(analysis: Analysis, node: DeviceNode): Map<string, PropertySpec> {
  const isChosen = node.path === '/chosen';
  const given = [...node.properties.values()]
    .filter(({ shape }) => shape === 'path')
    .map(({ name }) => plainSpec(name, 'path'));
  const known = new Set([...node.properties.keys()].map(identifierOf));
  const asked = argumentsInCode(analysis, isChosen ? 'DT_CHOSEN' : 'DT_ALIAS')
    .filter((identifier) => !known.has(identifier))
    .map((identifier) => plainSpec(likelyNameOf(identifier), 'path', "The app's code asks for it."));
  return new Map([...asked, ...given, ...(isChosen ? CHOSEN : [])].map((spec) => [spec.name, spec]));
}

/** What apps most often put in `/zephyr,user`, which takes any property. */
export const USER_SPECS = ['io-channels', 'gpios', 'pwms'].map((name) => plainSpec(name, 'phandle-array'));
