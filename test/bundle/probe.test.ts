import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { join } from 'pathe';
import { expect, test } from 'vitest';
import { carryBoardProbe, carryProbe } from '../../core/bundle/carry-probe.ts';
import {
  carriedArguments,
  consentNeededFor,
  describeProbe,
  hasSoundSettings,
  isCarriedProbe,
  namedInFull,
} from '../../core/bundle/probe.ts';
import { isProbeSetting, toolArguments } from '../../core/bundle/probe-settings.ts';
import { MemoryFileSystem } from '../../core/files/memory-file-system.ts';
import { disk } from '../../main/files/disk.ts';
import { needReference, needTools } from '../support/outside.ts';

const CHIP = 'source [find target/chip.cfg]';

const runnersOf = (args: Record<string, string[]>, boardFolder = '/board') => ({
  source: '',
  boardFolder,
  openocdSearch: [],
  args: new Map(Object.entries(args)),
});

function carried(script: string | Uint8Array, args: string[] = [], others: Record<string, string> = {}) {
  const files = new MemoryFileSystem({ '/board/support/openocd.cfg': script, ...others });
  return carryProbe(files, 'openocd', runnersOf({ openocd: args }));
}

test("a board's script travels as the settings that it states, in their order", () => {
  const script = `\ufeff# A comment; set NOT this \\\r
    set NOR this\r
    if { [info exists env(ADAPTER)] } { set KIND $env(ADAPTER) } else { set KIND "jlink" }\r
    source [find interface/$KIND.cfg] ;# and another\r
    if {[info exists _ZEPHYR_BOARD_SERIAL]} { adapter serial $_ZEPHYR_BOARD_SERIAL }
    source [find shared.cfg]
    adapter_khz \\
      900
    $_TARGETNAME configure -event gdb-attach {
      if {1} { mww 0x1 "{}" }
    }
    proc slow { khz } { puts "slow"; if { [catch {adapter speed} said] } { adapter speed $khz } }
    rename init first_init
    proc init {} { first_init; reset halt }`;
  const shared = {
    '/board/support/shared.cfg': `set CHIPNAME one; ${CHIP}\nreset_config  srst_only connect_assert_srst`,
  };
  const found = carried(script, ['--cmd-pre-init', 'slow 50'], shared);
  expect(carriedArguments(found, 'openocd')).toEqual([
    'set KIND jlink',
    'source [find interface/jlink.cfg]',
    'set CHIPNAME one',
    CHIP,
    'reset_config srst_only connect_assert_srst',
    'adapter speed 900',
    'if {[catch {adapter speed}]} {adapter speed 50}',
    'init',
    'reset run',
  ]);
  expect(consentNeededFor(found)).toBe(
    "start OpenOCD with interface/jlink.cfg and target/chip.cfg from OpenOCD's own scripts, and reset the unit on connecting",
  );
});

test.for([
  [`${CHIP}\n\nmww 0x10 1`, 'openocd.cfg:3 does more than state settings (mww 0x10 1)'],
  [`${CHIP}\n$_TARGETNAME configure -event reset-init { mww 0x10 1 }`, ':2 does more'],
  [`proc init_board {} { mww 0x10 1 }\n${CHIP}`, ':1 does more than state settings (proc init_board {…} {…})'],
  [`${CHIP}\nrename init old\nproc init {} { old; mww 0x10 1 }`, ':3 does more'],
  [`${CHIP}\nif {[info exists SET_BY_CHIP]} { adapter speed 1 }`, ':2 does more'],
  [`if {![info exists A]} {\n set A 1 }\n${CHIP}`, ':1 does more'],
  [`set A [clock seconds]\n${CHIP}`, ':1 does more'],
  [`echo [mww 0x10 1]\n${CHIP}`, ':1 does more'],
  [`source [find $UNKNOWN]`, ':1 does more'],
  ['source [find openocd.cfg]', ':1 does more'],
  [`adapter driver remote_bitbang\n${CHIP}`, ':1 does more'],
  [`${CHIP}\nproc a {} {`, 'openocd.cfg:2 cannot be read as Tcl'],
  ['source [find interface/jlink.cfg]', "names none of OpenOCD's own board or target files"],
  ['#'.repeat(300_000), 'too long'],
])('no part of a script travels unless all of it can: %#', ([script, reason]) => {
  expect(carried(script)).toEqual({ probe: null, probeSettings: [], reason: expect.stringContaining(reason) });
});

test("the board's next tool travels in place of one that cannot, and the reason is told", () => {
  const files = new MemoryFileSystem({ '/board/support/openocd.cfg': CHIP });
  const jlink = ['--device=nRF52840_xxAA', '--speed=4000', '--iface', 'jtag'];
  const found = carryBoardProbe(files, runnersOf({ nrfutil: [], openocd: ['--cmd-post-verify', 'boot 1'], jlink }));
  expect(found.reason).toBe('openocd does not travel: the board flashes with a command of its own (boot 1)');
  expect(describeProbe(found)).toBe('jlink:nRF52840_xxAA with interface jtag, speed 4000');
  expect(carriedArguments(found, 'jlink')).toEqual(['--iface=jtag', '--speed=4000']);
  expect(carriedArguments(found, 'pyocd')).toBeUndefined();
  expect(['jlink', 'jlink:other', 'pyocd'].map((spec) => namedInFull(found, spec))).toEqual([
    'jlink:nRF52840_xxAA',
    'jlink:other',
    'pyocd',
  ]);
  expect(carryProbe(files, 'bossac:COM5', undefined).probe).toBe('bossac');
});

test('a probe travels without paths, options or Tcl', () => {
  const scripts = [
    '/tmp/a.cfg',
    'a.cfg',
    'board/../../a.cfg',
    'board/a.cfg\n',
    'board/[x].cfg',
    'board\\a.cfg',
    'board/a.tcl',
  ];
  const others = [
    'jlink:-jlinkscriptfile',
    'jlink:a b',
    'pyocd:../a.py',
    'bossac:/dev/sda',
    'gdb:|sh:1',
    'gdb:host:70000',
  ];
  expect([...scripts.map((name) => `openocd:${name}`), ...others].filter(isCarriedProbe)).toEqual([]);
  const settings = [
    ...scripts.map((value) => ({ name: 'file', value })),
    ...['A b;c', 'A [b]', 'A $b', 'A b c', 'A b\n', '_TARGETNAME b', 'A ../b'].map((value) => ({
      name: 'variable',
      value,
    })),
    { name: 'adapter', value: 'remote_bitbang' },
    { name: 'core-reset', value: 'sysresetreq; halt' },
    { name: 'constructor', value: 'undefined' },
  ];
  expect(settings.filter((setting) => isProbeSetting('openocd', setting))).toEqual([]);
  const asks = (probe: string) => !!consentNeededFor({ probe, probeSettings: [] });
  expect(['gdb:localhost:3333', 'openocd:board/a.cfg', 'jlink'].map(asks)).toEqual([true, true, false]);
});

test('any script gives sound settings, or a reason', () => {
  const pieces = [
    CHIP,
    'set A ',
    'b',
    '$A',
    'if ',
    '{[info exists A]} ',
    'else ',
    'proc p {} ',
    'p',
    'adapter speed 1',
  ];
  const text = fc.array(fc.constantFrom(...pieces, ...'{}[]"\\;#\n\n\n\r '), { maxLength: 14 });
  const property = fc.property(text, (parts) => {
    const found = carried(`${CHIP}\n${parts.join('')}`);
    return hasSoundSettings(found) && (found.probe === null) === (found.reason !== undefined);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.for(['atmel/sam0/samd21_xpro', 'st/nucleo_f401re', 'st/nucleo_h743zi', 'nxp/frdm_k64f'])(
  'OpenOCD is set up alike by the script of %s and by its settings',
  (board, context) => {
    needTools(context, 'openocd');
    const folder = join(needReference(context), 'boards', board);
    const { probeSettings } = carryProbe(disk, 'openocd', runnersOf({ openocd: [] }, folder));
    const describe =
      'echo "<[adapter name] [transport select] [adapter speed] [reset_config] [target names] [flash list]>"';
    // It ends before `init`, so no probe is looked for.
    const setUpBy = (commands: string[]) => {
      const args = [...commands, describe, 'shutdown'].flatMap((command) => ['-c', command]);
      return /<(.*)>/s.exec(spawnSync('openocd', args, { encoding: 'utf8' }).stderr)?.[1];
    };
    const expected = setUpBy([`source {${folder}/support/openocd.cfg}`]);
    expect(expected).toMatch(/swd.*\.cpu/s);
    expect(
      setUpBy(
        toolArguments(
          'openocd',
          probeSettings.filter(({ name }) => name !== 'on-connect'),
        ),
      ),
    ).toBe(expected);
  },
);
