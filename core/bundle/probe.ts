import { parseProbeSpec } from '../target/probe-spec.ts';
import {
  describeSettings,
  isProbeSetting,
  type ProbeSetting,
  STOCK_FILE,
  toolArguments,
  WORD,
} from './probe-settings.ts';

const HOST = /(?:\w[\w.-]{0,252}|\[[\da-f:]{2,45}\])/.source;

/** All that a bundle may call its probe. OpenOCD gets only the name of a configuration that comes with it. */
const CARRIED = new RegExp(
  `^(?:sim:${WORD}|gdb:${HOST}:[1-9]\\d{0,4}|openocd(?::${STOCK_FILE})?|(?:jlink|pyocd)(?::${WORD})?|bossac|ezflashcli)$`,
);

export interface CarriedProbe {
  /** Null leaves the choice to the field. */
  probe: string | null;
  probeSettings: ProbeSetting[];
}

export function isCarriedProbe(spec: string): boolean {
  if (!CARRIED.test(spec) || spec.includes('..')) return false;
  return !spec.startsWith('gdb:') || Number(spec.slice(spec.lastIndexOf(':') + 1)) <= 0xffff;
}

/** OpenOCD has either a configuration's name or settings, and each setting is one of its tool's. */
export function hasSoundSettings({ probe, probeSettings }: CarriedProbe): boolean {
  if (!probe || !isCarriedProbe(probe)) return probeSettings.length === 0;
  const { kind } = parseProbeSpec(probe);
  if (kind === 'openocd' && probeSettings.length > 0 !== (probe === kind)) return false;
  return probeSettings.every((setting) => isProbeSetting(kind, setting));
}

/** Whether a name from a bundle may be given to a tool as an argument. */
export function isPlainWord(name: string): boolean {
  return new RegExp(`^${WORD}$`).test(name);
}

/** A tool's bare name stands for the bundle's choice for that tool: `jlink` for `jlink:nRF52840_xxAA`. */
export function namedInFull({ probe }: CarriedProbe, spec: string): string {
  return /^(?:jlink|pyocd)$/.test(spec) && probe?.startsWith(`${spec}:`) ? probe : spec;
}

/** What the bundle's settings tell the tool that `spec` names, if they are that tool's. */
export function carriedArguments({ probe, probeSettings }: CarriedProbe, spec: string): string[] | undefined {
  const { kind } = parseProbeSpec(spec);
  return probe && parseProbeSpec(probe).kind === kind && probeSettings.length > 0
    ? toolArguments(kind, probeSettings)
    : undefined;
}

export function describeProbe({ probe, probeSettings }: CarriedProbe): string {
  if (!probe) return 'chosen in the field';
  return probeSettings.length > 0 ? `${probe} with ${describeSettings(probeSettings)}` : probe;
}

/** What using a bundle's probe would set off, where the field engineer must agree to that first. */
export function consentNeededFor({ probe, probeSettings }: CarriedProbe): string | undefined {
  const spec = probe ? parseProbeSpec(probe) : undefined;
  if (spec?.kind === 'gdb') return `connect to ${spec.host}, port ${spec.port}, and send the firmware there`;
  if (spec?.kind !== 'openocd') return undefined;
  const files = spec.config
    ? [spec.config]
    : probeSettings.flatMap(({ name, value }) => (name === 'file' ? value : []));
  const resets = probeSettings.some(({ name }) => name === 'on-connect') ? ', and reset the unit on connecting' : '';
  return `start OpenOCD with ${files.join(' and ')} from OpenOCD's own scripts${resets}`;
}
