import { z } from 'zod';
import type { ProbeKind } from '../target/probe-spec.ts';

/** It cannot pass for an option, a path or Tcl. */
export const WORD = /\w[\w.+-]{0,99}/.source;
export const STOCK_FILE = `(?:board|interface|target)(?:/${WORD}){1,3}\\.cfg`;
export const MAX_PROBE_SETTINGS = 64;

const NUMBER = '(?:0x[\\da-fA-F]{1,8}|\\d{1,9})';
const RESET_WORD =
  '(?:none|[st]rst_(?:only|push_pull|open_drain)|trst_and_srst|separate|combined|srst_pulls_trst|trst_pulls_srst|srst_(?:gates_jtag|nogate)|connect_(?:de)?assert_srst)';

interface Setting {
  /** All that its value may be. */
  value: string;
  /** The words that stand before the value, in the tool's own language. */
  command: string;
}

/** Nothing here reaches a file but OpenOCD's own, another computer, or the chip's memory. */
export const OPENOCD_SETTINGS = {
  file: { command: 'source', value: STOCK_FILE },
  // OpenOCD's files take their options in capitals, and keep the names with a leading "_" for what they run.
  variable: { command: 'set', value: '[A-Z][A-Z\\d_]{0,39} \\w[\\w-]{0,99}' },
  adapter: { command: 'adapter driver', value: 'cmsis-dap|ftdi|ft232r|hla|jlink|kitprog|st-link|xds110' },
  transport: { command: 'transport select', value: '(?:hla_|dapdirect_)?(?:swd|jtag)' },
  speed: { command: 'adapter speed', value: NUMBER },
  'default-speed': { command: 'adapter speed', value: NUMBER },
  reset: { command: 'reset_config', value: `${RESET_WORD}(?: ${RESET_WORD}){0,7}` },
  'core-reset': { command: 'cortex_m reset_config', value: 'sysresetreq|vectreset' },
  'reset-delay': { command: 'adapter srst delay', value: NUMBER },
  'reset-width': { command: 'adapter srst pulse_width', value: NUMBER },
  'tap-reset-delay': { command: 'jtag_ntrst_delay', value: NUMBER },
  'ftdi-ids': { command: 'ftdi vid_pid', value: `${NUMBER} ${NUMBER}` },
  'ftdi-channel': { command: 'ftdi channel', value: '[0-3]' },
  'ftdi-layout': { command: 'ftdi layout_init', value: `${NUMBER} ${NUMBER}` },
  'ftdi-signal': { command: 'ftdi layout_signal', value: `\\w{1,20}(?: -n?(?:data|input|oe) ${NUMBER}){1,3}` },
  'on-connect': { command: '', value: 'reset' },
} satisfies Record<string, Setting>;

/** As a board's runner names them. */
export const RUNNER_SETTINGS: Partial<Record<ProbeKind, Record<string, Setting>>> = {
  jlink: {
    interface: { command: '--iface', value: 'swd|SWD|jtag|JTAG|cjtag|cJTAG|fine|FINE' },
    speed: { command: '--speed', value: 'auto|adaptive|\\d{1,6}' },
  },
  pyocd: { frequency: { command: '--frequency', value: '\\d{1,9}[kKmM]?(?:[hH]z)?' } },
};

export const probeSettingsSchema = z
  .array(z.object({ name: z.string().max(40), value: z.string().max(400) }))
  .max(MAX_PROBE_SETTINGS);

/** One fact about the probe, in the order in which the tool is told them. */
export type ProbeSetting = z.output<typeof probeSettingsSchema>[number];

function settingOf(kind: ProbeKind, name: string): Setting | undefined {
  const settings: Record<string, Setting> = (kind === 'openocd' ? OPENOCD_SETTINGS : RUNNER_SETTINGS[kind]) ?? {};
  return Object.hasOwn(settings, name) ? settings[name] : undefined;
}

export function isProbeSetting(kind: ProbeKind, { name, value }: ProbeSetting): boolean {
  const setting = settingOf(kind, name);
  return !!setting && !value.includes('..') && new RegExp(`^(?:${setting.value})$`).test(value);
}

/** OpenOCD's commands, or another tool's runner arguments. */
export function toolArguments(kind: ProbeKind, settings: readonly ProbeSetting[]): string[] {
  const words = settings.flatMap(({ name, value }) => {
    const command = settingOf(kind, name)?.command;
    if (!command) return [];
    if (kind !== 'openocd') return `${command}=${value}`;
    if (name === 'file') return `source [find ${value}]`;
    return name === 'default-speed' ? `if {[catch {${command}}]} {${command} ${value}}` : `${command} ${value}`;
  });
  // A probe that connects with the reset line low keeps it so until the first reset.
  return settings.some(({ name }) => name === 'on-connect') ? [...words, 'init', 'reset run'] : words;
}

export function describeSettings(settings: readonly ProbeSetting[]): string {
  const describe = ({ name, value }: ProbeSetting): string => {
    if (name === 'file') return value;
    return name === 'variable' ? value.replace(' ', '=') : `${name} ${value}`;
  };
  return settings.map(describe).join(', ');
}
