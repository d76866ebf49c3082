import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { join } from 'pathe';
import { MessageReader } from '../../core/build/messages.ts';
import { sealArchive } from '../../core/bundle/archive.ts';
import { readBundle } from '../../core/bundle/bundle.ts';
import { carryProbe } from '../../core/bundle/carry-probe.ts';
import { drawPadSheet } from '../../core/bundle/pads.ts';
import { reportPage } from '../../core/bundle/report.ts';
import { parseLog } from '../../core/bundle/unit.ts';
import { readUnitSnapshot } from '../../core/bundle/unit-snapshot.ts';
import { concatBytes } from '../../core/bytes.ts';
import { openVendorData } from '../../core/chips/import/import.ts';
import { registerMapOf } from '../../core/chips/register-map.ts';
import { partsFileSchema, pinsFileSchema, registersFileSchema } from '../../core/chips/schema.ts';
import { parseRecord } from '../../core/debug/mi.ts';
import { MemoryFileSystem } from '../../core/files/memory-file-system.ts';
import { buildImageHeader, parseImageHeader, parseProductHeader } from '../../core/flash/algorithms/da1470x/headers.ts';
import { writeIntelHex } from '../../core/images/intel-hex.ts';
import { readImage } from '../../core/images/read-image.ts';
import { decodeErrors } from '../../core/language/compiler-errors/decode.ts';
import { formatEdits } from '../../core/language/text/format.ts';
import { outlineOf } from '../../core/language/text/outline.ts';
import { parseSnapshot } from '../../core/registers/snapshot.ts';
import { openSnapshot } from '../../core/registers/views.ts';
import { readRunners } from '../../core/runners/runners.ts';
import { LineMap } from '../../core/source/line-map.ts';
import type { Choices, Configuration } from '../../core/zephyr/configuration.ts';
import { driverOptionsFor } from '../../core/zephyr/driver-options.ts';
import { sha256 } from '../../main/bundle/files.ts';
import { packageFolder } from '../../main/locations.ts';
import { exampleAnalysis, exampleApp, projectOn } from '../support/analysis.ts';
import { cmakeCache, smallZephyr } from '../support/small-workspace.ts';
import { ofText, type Parser } from './check.ts';
import { LINK_PARSERS } from './link-parsers.ts';
import { TYPED_PARSERS } from './typed-parsers.ts';

const fixture = (name: string) => readFileSync(join(packageFolder, 'test/fixtures', name));
const exampleOverlay = () => readFileSync(join(exampleApp, 'app.overlay'));

/** A check that throws is caught and becomes a finding, which is a fault here all the same. */
function assertNoCheckFailed(findings: readonly { code: string; message: string }[]) {
  assert.deepEqual(
    findings.filter(({ code }) => code === 'project/check-failed').map(({ message }) => message),
    [],
  );
}

const WORKSPACE = {
  ...smallZephyr('/ws/zephyr'),
  '/ws/.west/config': '[manifest]\npath = app\nfile = west.yml\n\n[zephyr]\nbase = zephyr\n',
  '/ws/app/west.yml': `manifest:
  group-filter: [-spare]
  projects:
    - name: zephyr
      import: {name-allowlist: [hal], path-prefix: modules}
    - {name: extra, path: modules/extra, groups: [tools]}
  self: {path: app, import: more.yml}
`,
  '/ws/modules/extra/zephyr/module.yml': 'name: extra\nbuild:\n  settings: {dts_root: ., board_root: .}\n',
  '/ws/app/prj.conf':
    '# Console\nCONFIG_SERIAL=y\nCONFIG_NAME="a \\"b\\""\n# CONFIG_SPI is not set\nCONFIG_SIZE=0x40\n',
  '/ws/app/CMakeLists.txt': `set(SHIELD hat)
if(BOARD MATCHES "^so.*" AND NOT DEFINED ENV{QUIET})
  list(APPEND EXTRA_DTC_OVERLAY_FILE "\${CMAKE_CURRENT_SOURCE_DIR}/app.overlay") #[[ twice ]]
endif()
find_package(Zephyr REQUIRED HINTS $ENV{ZEPHYR_BASE})
`,
  '/ws/app/.pinwright.json': '{"formatVersion": 1, "board": "solo", "snippets": ["chatty"], "silenced": ["style/*"]}',
  '/ws/app/app.overlay': `#include <sizes.h>
&bus {
	#address-cells = <1>;
	#size-cells = <0>;
	#sense-cells = <1>;
	one: sensor@1 { compatible = "acme,sensor"; reg = <1>; rate = <RATE(2)>; mode = "slow"; peer = <&one>; };
};
`,
  '/ws/zephyr/include/sizes.h': `#ifndef SIZES_H
#define SIZES_H
#define JOIN(a, b) a##b
#define ALL(...) (__VA_ARGS__)
#if defined(CHATTY) && (1 << 2) > 3 /* loud */
#define RATE(n) ALL(n * JOIN(1, 0))
#else
#define RATE(n) \\
  (n)
#endif
#endif
`,
  '/ws/zephyr/dts/bindings/base.yaml': 'properties:\n  reg: {type: array}\n  compatible: {type: string-array}\n',
  '/ws/zephyr/dts/bindings/acme,sensor.yaml': `description: |
  A sensor.
compatible: "acme,sensor"
include:
  - name: base.yaml
    property-allowlist: [reg, compatible]
properties:
  rate: &number
    type: int
    default: 0x10
  depth: *number
  mode:
    type: string
    enum: ["slow", fast]
  peer: {type: phandle, required: true}
child-binding:
  description: A channel
sense-cells: [channel]
`,
  '/ws/zephyr/boards/acme/solo/board.cmake': `if(CONFIG_SERIAL OR "\${BOARD}" STREQUAL solo)
  board_runner_args(jlink "--device=ONE" --speed=4000)
endif()
include(\${ZEPHYR_BASE}/boards/common/jlink.board.cmake)
`,
};

const BUILD = {
  '/ws/app/build/CMakeCache.txt': cmakeCache({ CACHED_BOARD: 'solo', SHIELD: 'hat' }),
  '/ws/app/build/zephyr/runners.yaml': 'runners:\n- jlink\nflash-runner: jlink\nargs:\n  jlink:\n    - --device=ONE\n',
};

const SYSBUILD = {
  '/ws/app/sysbuild.conf': 'SB_CONFIG_REMOTE=y\nSB_CONFIG_SLOTS=0x2\n',
  '/ws/app/remote/prj.conf': '',
  '/ws/app/sysbuild/remote.overlay': '',
  '/ws/app/Kconfig.more': `NAME := $(normalize_upper,$(substring,$(BOARD),1))
menu "Images"
choice LOADER
\tprompt "Loader"
\tdefault LOADER_$(NAME) if SLOTS >= 2
config LOADER_OLO
\tbool "Own"
\tselect REMOTE if !SMALL
\thelp
\t  Any text.
endchoice
if LOADER_OLO
config SLOTS
\tint "Slots"
\tdepends on REMOTE
\tdefault 1
endif
endmenu
orsource "*/Kconfig.more"
`,
  '/ws/app/Kconfig.sysbuild':
    'rsource "Kconfig.more"\nconfig REMOTE_BOARD\n\tstring\n\tdefault "$(BOARD)" if REMOTE && (!SMALL || SOC != "two") # both\n',
  '/ws/app/sysbuild.cmake': `include(\${APP_DIR}/images.cmake)
ExternalZephyrProject_Add(APPLICATION remote SOURCE_DIR \${APP_DIR}/remote BOARD \${SB_CONFIG_REMOTE_BOARD})
set_target_properties(remote PROPERTIES BOARD solo)
sysbuild_cache_set(VAR remote_SNIPPET APPEND REMOVE_DUPLICATES chatty)
`,
  '/ws/app/images.cmake': `function(give image)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "QUIET" "SUFFIX" "SHIELDS")
  foreach(one IN LISTS ARG_SHIELDS ITEMS hat)
    if(one IN_LIST seen OR one VERSION_LESS 1.2)
      continue()
    elseif(NOT (EXISTS \${one} AND ARGC GREATER 1))
      list(APPEND seen \${one})
    endif()
  endforeach()
  list(GET seen 0 first)
  string(REPLACE "H" "h" first \${first})
  set(\${image}_SHIELD \${first} CACHE STRING "" FORCE)
endfunction()
macro(each)
  get_filename_component(name \${ARGV0} NAME)
  give(\${name} SHIELDS Hat [=[hat]=])
endmacro()
block()
  each(a/remote)
endblock()
`,
};

const KCONFIG = `menuconfig SPI
\tbool "SPI"
config SPI_ACME
\tdefault y
\tdepends on DT_HAS_ACME_SPI_ENABLED && \\
\t\t(DMA || !PM) # both
`;

/** The file takes its place in a small workspace, which is then analysed whole. */
function inWorkspace(name: string, path: string, choices: Choices = {}): Parser {
  const files: Record<string, string> = { ...WORKSPACE, ...[BUILD, SYSBUILD].find((set) => path in set) };
  const read = (bytes: Uint8Array) => {
    const system = new MemoryFileSystem({ ...files, [path]: bytes });
    const analysis = projectOn(system, '/ws/app', choices).analysis();
    assertNoCheckFailed(analysis.findings());
    analysis.kconfig();
    readRunners(system, analysis.configuration);
  };
  return { name, samples: () => [files[path]], read, runs: 40 };
}

/** What an importer gives must be a pack that the library can read back. */
function importer(name: string, samples: Parser['samples']): Parser {
  const read = (bytes: Uint8Array) => {
    const modes = fixture('chips/IP/GPIO-tiny_Modes.xml');
    const files = new MemoryFileSystem({ '/in/chip': bytes, '/in/IP/GPIO-tiny_Modes.xml': modes });
    for (const importable of openVendorData(files, '/in/chip').importables) {
      const { parts, pins, registers } = JSON.parse(JSON.stringify(importable.read().pack));
      const [part] = partsFileSchema.parse(parts).parts;
      if (pins) pinsFileSchema.parse(pins);
      if (registers) registerMapOf(registersFileSchema.parse(registers), part);
    }
  };
  return { name, samples, read };
}

const PACK_INDEX = `<package><vendor>Acme</vendor><devices><family Dfamily="Tiny" Dvendor="Acme:1">
<processor Dcore="Cortex-M0"/><debug svd="tiny.svd"/>
<device Dname="TINY1"><memory name="IROM1" start="0x0" size="0x8000" access="rx"/><variant Dvariant="TINY1A"/></device>
</family></devices></package>`;

function packOf(index: Uint8Array) {
  return zipSync({ 'Acme.pdsc': index, 'tiny.svd': fixture('chips/tiny.svd') }, { mtime: '2020-01-01' });
}

function uf2Block(index: number) {
  const words = [0x0a324655, 0x9e5d5157, 0x2000, 256 * index, 256, index, 2, 0x68ed2b88];
  const block = new Uint32Array(128);
  block.set(words);
  block[127] = 0x0ab16f30;
  return new Uint8Array(block.buffer);
}

/** An ELF file's tables are a small part of it, at its two ends, so edits are folded onto those. */
function elfTables(): Parser {
  const EDGE = 700;
  const elf = () => readFileSync(join(exampleApp, 'prebuilt/firmware.elf'));
  return {
    name: 'ELF',
    samples: () => [concatBytes([elf().subarray(0, EDGE), elf().subarray(-EDGE)])],
    read: (bytes) =>
      readImage('a.elf', concatBytes([bytes.subarray(0, EDGE), elf().subarray(EDGE, -EDGE), bytes.subarray(EDGE)])),
  };
}

/** With its checksums made right again, so that damage reaches what lies behind them. */
function resealed(archive: string, entry: string, read: (bytes: Uint8Array) => unknown): Parser {
  const entries = () => new Map(Object.entries(unzipSync(fixture(`released/${archive}`))));
  return {
    name: `${archive.split('-')[0]} ${entry}`,
    samples: () => [entries().get(entry) ?? ''],
    read(bytes) {
      const changed = entries().set(entry, bytes);
      changed.delete('SHA256SUMS');
      return read(sealArchive(changed, sha256));
    },
    runs: 20,
  };
}

const bundleOf = (bytes: Uint8Array) => readBundle({ path: 'a.pwbundle', bytes }, sha256);

function showUnit(bytes: Uint8Array) {
  const snapshot = readUnitSnapshot({ path: 'a.pwsnapshot', bytes }, sha256);
  drawPadSheet(snapshot.pads, snapshot.chip);
  reportPage(snapshot.bundle, [snapshot.unit], snapshot);
}

let example: ReturnType<typeof exampleAnalysis> | undefined;

export const PARSERS: Parser[] = [
  ofText(
    'overlay, with every check',
    () => [exampleOverlay()],
    (text) => assertNoCheckFailed(exampleAnalysis(text).findings()),
    15,
  ),
  inWorkspace('overlay', '/ws/app/app.overlay'),
  inWorkspace('header', '/ws/zephyr/include/sizes.h'),
  inWorkspace('binding', '/ws/zephyr/dts/bindings/acme,sensor.yaml'),
  inWorkspace('board.yml', '/ws/zephyr/boards/acme/aged/board.yml', { board: 'aged@2.1.0' }),
  inWorkspace('soc.yml', '/ws/zephyr/soc/acme/soc.yml'),
  inWorkspace('snippet.yml', '/ws/zephyr/snippets/chatty/snippet.yml'),
  inWorkspace('module.yml', '/ws/modules/extra/zephyr/module.yml'),
  inWorkspace('west.yml', '/ws/app/west.yml'),
  inWorkspace('west config', '/ws/.west/config'),
  inWorkspace('.conf', '/ws/app/prj.conf'),
  inWorkspace('CMakeLists.txt', '/ws/app/CMakeLists.txt'),
  inWorkspace('board.cmake', '/ws/zephyr/boards/acme/solo/board.cmake'),
  inWorkspace('CMakeCache.txt', '/ws/app/build/CMakeCache.txt'),
  inWorkspace('runners.yaml', '/ws/app/build/zephyr/runners.yaml'),
  inWorkspace('Kconfig.sysbuild', '/ws/app/Kconfig.sysbuild'),
  inWorkspace("sysbuild's Kconfig choices and macros", '/ws/app/Kconfig.more'),
  inWorkspace('sysbuild.conf', '/ws/app/sysbuild.conf'),
  inWorkspace('CMake functions and loops', '/ws/app/images.cmake', { image: 'remote' }),
  inWorkspace('sysbuild.cmake', '/ws/app/sysbuild.cmake'),
  inWorkspace('.pinwright.json', '/ws/app/.pinwright.json'),
  {
    name: 'Kconfig definitions',
    samples: () => [KCONFIG],
    read: (bytes) => {
      const files = new MemoryFileSystem({ '/z/drivers/spi/Kconfig': bytes });
      return [...driverOptionsFor(files, { workspace: { zephyr: '/z' } } as Configuration, 'acme,spi')];
    },
  },
  ofText(
    'formatter and outline',
    () => [exampleOverlay()],
    (text) => [formatEdits, outlineOf].map((read) => read('/a', new LineMap(text))),
  ),

  importer('SVD', () => [fixture('chips/tiny.svd')]),
  importer('ATDF', () => [fixture('chips/tiny.atdf')]),
  importer('ST pin data', () => [fixture('chips/tiny-st.xml')]),
  importer('pack archive', () => [packOf(new TextEncoder().encode(PACK_INDEX)), fixture('chips/zip64.pack')]),
  {
    name: 'pack index',
    samples: () => [PACK_INDEX],
    read: (bytes) => importer('', () => []).read(packOf(bytes)),
    runs: 60,
  },

  elfTables(),
  {
    name: 'Intel HEX',
    samples: () => [writeIntelHex([{ address: 0x1fff0, data: new Uint8Array(48).fill(7) }])],
    read: (bytes) => readImage('a.hex', bytes),
  },
  { name: 'UF2', samples: () => [concatBytes([0, 1].map(uf2Block))], read: (bytes) => readImage('a.uf2', bytes) },
  {
    name: 'DA1470x flash headers',
    samples: () => [
      buildImageHeader(new Uint8Array(8), '1.0').subarray(0, 64),
      'Pp\0\x20\0\0\0\x20\0\0 and more of it \xaa\x11\x03\0abcde',
    ],
    read: (bytes) => [parseImageHeader(bytes), parseProductHeader(bytes)],
  },

  ofText(
    'register snapshot',
    () => [fixture('registers/snapshot-1.json')],
    (text) => openSnapshot('a', parseSnapshot(text, 'a'), undefined),
  ),
  { name: 'bundle archive', samples: () => [fixture('released/bundle-1.pwbundle')], read: bundleOf, runs: 30 },
  resealed('bundle-1.pwbundle', 'manifest.json', bundleOf),
  resealed('unit-1.pwsnapshot', 'pads.json', showUnit),
  resealed('unit-1.pwsnapshot', 'chip.json', showUnit),
  ofText('unit log', () => [fixture('released/units-1.jsonl')], parseLog),

  ofText(
    'build output',
    () => [
      'In file included from a.h:1,\nsrc/main.c:3:5: error: no \x1b[1mx\x1b[0m\nCMake Error at a.txt:2 (set):\n  bad\n\n',
    ],
    (text) => new MessageReader().push(text),
  ),
  ofText(
    'compiler errors',
    () => [
      "error: '__device_dts_ord_12' undeclared; 'DT_N_S_soc_S_sercom_42001400_P_reg_IDX_0' and DT_N_ALIAS_led0_P_gpios",
    ],
    (text) => {
      example ??= exampleAnalysis();
      return decodeErrors(example, text);
    },
    40,
  ),
  ofText(
    'GDB/MI',
    () => ['12^done,stack=[frame={level="0",func="main",args=[{name="a",value="\\303\\251 \\"b\\""}]}]', '~"text\\n"'],
    parseRecord,
  ),
  ofText(
    "a board's OpenOCD script",
    () => [
      'set A "b" ;# c\nif {[info exists A]} {\n source [find target/$A.cfg]\n}\nproc p {n} {adapter speed $n}\np 9\n',
      'interface ftdi\nftdi_layout_init 0x8 0xb\nsource [find board/a.cfg]\nif {[catch {adapter speed}]} {adapter speed 4}\nrename init old\nproc init {} {old; reset halt}\n',
    ],
    (text) => carryProbe(new MemoryFileSystem({ '/a.cfg': text }), 'openocd:/a.cfg', undefined),
  ),
  ...LINK_PARSERS,
  ...TYPED_PARSERS,
];
