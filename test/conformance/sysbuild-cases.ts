import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'pathe';
import type { TargetInfo } from '../../core/zephyr/configuration.ts';
import { cacheFolder } from '../support/outside.ts';
import { type MadeApp, madeCase, type NamedCase, spread, writeFiles } from './stack-cases.ts';

const APP = 'cmake_minimum_required(VERSION 3.20.0)\nfind_package(Zephyr REQUIRED HINTS $ENV{ZEPHYR_BASE})\n';
const CORES = 'nrf5340dk/nrf5340/cpuapp';
const WITH_MCUBOOT = 'SB_CONFIG_BOOTLOADER_MCUBOOT=y\n';

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']));
const remote = (script = '') => ({
  'sysbuild.cmake': `${script}\nExternalZephyrProject_Add(APPLICATION remote SOURCE_DIR \${APP_DIR}/remote BOARD nrf5340dk/nrf5340/cpunet)`,
  'remote/CMakeLists.txt': APP,
  ...empty('app.overlay', 'remote/prj.conf', 'remote/app.overlay'),
});

/** Sysbuilds written for what Zephyr's own seldom do. */
const MADE: Record<string, MadeApp> = {
  'an overlay for each image': {
    board: CORES,
    files: {
      ...remote(),
      ...empty('sysbuild/remote.overlay', 'sysbuild/remote.conf', 'sysbuild/an-overlay-for-each-image.overlay'),
    },
  },
  'a folder for an image': {
    board: CORES,
    files: {
      ...remote(),
      ...empty('sysbuild/remote/prj.conf', 'sysbuild/remote/boards/nrf5340dk_nrf5340_cpunet.overlay'),
    },
  },
  'a suffix for every image': {
    board: CORES,
    files: {
      ...remote(),
      'sysbuild_lab.conf': WITH_MCUBOOT,
      ...empty(
        'sysbuild.conf',
        'app_lab.overlay',
        'remote/app_lab.overlay',
        'sysbuild/mcuboot.overlay',
        'sysbuild/mcuboot_lab.overlay',
      ),
    },
    choices: { fileSuffix: 'lab' },
  },
  'a shield and a snippet for every image': {
    board: 'nrf52840dk/nrf52840',
    files: { 'sysbuild.conf': WITH_MCUBOOT, 'last.overlay': '' },
    choices: { shields: ['ssd1306_128x64'], snippets: ['cdc-acm-console'], overlays: ['last.overlay'] },
  },
  'variables for an image': {
    board: CORES,
    files: {
      ...remote(`set(remote_EXTRA_DTC_OVERLAY_FILE \${APP_DIR}/more.overlay CACHE INTERNAL "")
        set(\${DEFAULT_IMAGE}_DTS_EXTRA_CPPFLAGS -DTWO=2 CACHE INTERNAL "")
        set(remote_DTC_OVERLAY_FILE \${APP_DIR}/never.overlay)
        sysbuild_cache_set(VAR remote_SNIPPET APPEND REMOVE_DUPLICATES cdc-acm-console)`),
      ...empty('more.overlay', 'never.overlay', 'sysbuild/remote.overlay'),
    },
  },
  'a conf file that hides the overlay': {
    board: CORES,
    files: {
      ...remote(`set(remote_CONF_FILE \${APP_DIR}/net.conf CACHE INTERNAL "")`),
      ...empty('net.conf', 'sysbuild/remote.overlay'),
    },
  },
  'options on the command line': {
    board: CORES,
    files: { ...remote(), 'more.conf': WITH_MCUBOOT, 'remote/other.overlay': '' },
    choices: {
      cmakeArguments: [
        '-DSB_EXTRA_CONF_FILE=more.conf',
        '-Dremote_DTC_OVERLAY_FILE=other.overlay',
        '-Dmcuboot_SNIPPET=cdc-acm-console',
      ],
    },
  },
  'images from a function and a choice': {
    board: 'nrf9160dk@0.7.0/nrf9160',
    files: {
      ...remote(),
      'Kconfig.sysbuild': `source "share/sysbuild/Kconfig"
choice PEER\n\tprompt "Peer"\n\tdefault PEER_RADIO if SOC_NRF9160\nconfig PEER_NONE\n\tbool "None"\nconfig PEER_RADIO\n\tbool "Radio"\nendchoice
config PEER_SOC\n\tstring\n\tdefault "nrf52840"\n\tdepends on !PEER_NONE\n`,
      'sysbuild.cmake': `function(add_peer name)
          ExternalZephyrProject_Add(APPLICATION \${name} SOURCE_DIR \${APP_DIR}/remote \${ARGN})
        endfunction()
        foreach(side left right)
          add_peer(\${side} BOARD \${BOARD}/\${SB_CONFIG_PEER_SOC} BOARD_REVISION \${BOARD_REVISION})
        endforeach()`,
      'sysbuild/right.overlay': '',
    },
  },
  "a board's own bootloader": { board: 'esp32_devkitc/esp32/procpu', files: ['sysbuild.conf'] },
  "a SoC's launcher": { board: 'nrf54l15dk/nrf54l15/cpuflpr', files: ['sysbuild.conf'] },
  "a bootloader's own board": { board: 'stm32n6570_dk', files: { 'sysbuild.conf': WITH_MCUBOOT } },
  'a firmware loader': {
    board: 'nrf52840dk/nrf52840',
    files: {
      'sysbuild.conf': `${WITH_MCUBOOT}SB_CONFIG_MCUBOOT_MODE_FIRMWARE_UPDATER=y\nSB_CONFIG_FIRMWARE_LOADER_IMAGE_SMP_SVR=y\n`,
    },
  },
};

export function madeSysbuilds(): NamedCase[] {
  return Object.entries(MADE).map(([kind, made]) => madeCase(kind, made));
}

/** The samples and tests that have a `sysbuild.cmake`, each on a target that its files name. */
export function foundSysbuilds(zephyr: string, targets: TargetInfo[], count: number): NamedCase[] {
  const known = new Set(targets.map(({ target }) => target));
  const cases = globSync('{samples,tests}/**/sysbuild.cmake', { cwd: zephyr })
    .sort()
    .flatMap((file) => {
      const app = join(zephyr, dirname(file));
      const text = globSync('{sample,testcase}.yaml', { cwd: app }).map((name) =>
        readFileSync(join(app, name), 'utf8'),
      );
      const board = text
        .join()
        .match(/\w+(?:\/\w+)+/g)
        ?.findLast((word) => known.has(word));
      return board && existsSync(join(app, 'prj.conf')) ? { kind: 'sysbuild.cmake', app, choices: { board } } : [];
    });
  return spread(cases, count);
}

/** An app in a module with MCUboot's name and place, for a workspace that has no MCUboot. */
export function bootloaderStandIn() {
  return writeFiles(join(cacheFolder, 'stack-apps', 'mcuboot'), {
    'zephyr/module.yml': 'name: mcuboot\n',
    'boot/zephyr/CMakeLists.txt': APP,
    ...empty('boot/zephyr/prj.conf', 'boot/zephyr/app.overlay'),
  });
}
