/** An outside program that Pinwright can use. */
export interface Tool {
  title: string;
  purpose: string;
  /** The names of its program, the preferred one first. */
  programs: string[];
  /** Where its installers put it, beyond PATH. `~` is the home folder, and `*` stands for any characters. */
  folders?: string[];
  versionArgs: string[];
  remedy: string;
}

export const SDK_HOMES = ['~', '~/.local', '~/.local/opt', '/opt', '/usr/local'].map(
  (parent) => `${parent}/zephyr-sdk-*`,
);
const inSdk = (...folders: string[]): string[] => SDK_HOMES.flatMap((sdk) => folders.map((name) => `${sdk}/${name}`));
const SDK_HOST_TOOLS = inSdk('sysroots/*/usr/bin', 'hosttools/sysroots/*/usr/bin');
const SDK_ARM_TOOLS = inSdk('arm-zephyr-eabi/bin', 'gnu/arm-zephyr-eabi/bin');
const PYTHON_TOOLS = ['~/.local/bin', '~/zephyrproject/.venv/bin', '~/zephyrproject/.venv/Scripts'];
const ARDUINO_HOMES = ['~/.arduino15', '~/Library/Arduino15', '~/AppData/Local/Arduino15'];

export const TOOLS = {
  openocd: {
    title: 'OpenOCD',
    purpose: 'CMSIS-DAP, ST-Link and most other probes',
    programs: ['openocd'],
    folders: SDK_HOST_TOOLS,
    versionArgs: ['--version'],
    remedy: "Install OpenOCD 0.12 or later: your system's openocd package, or the Zephyr SDK.",
  },
  jlink: {
    title: 'J-Link GDB Server',
    purpose: 'SEGGER J-Link probes',
    programs: ['JLinkGDBServerCLExe', 'JLinkGDBServerCL', 'JLinkGDBServer'],
    folders: ['/opt/SEGGER/JLink*', '/Applications/SEGGER/JLink*', 'C:/Program Files*/SEGGER/JLink*'],
    // A release that has no -version starts serving, and ends at once only in strict mode.
    versionArgs: ['-version', '-strict', '-nogui', '-localhostonly', '1'],
    remedy: 'Install the J-Link Software and Documentation Pack from SEGGER.',
  },
  pyocd: {
    title: 'pyOCD',
    purpose: 'CMSIS-DAP and ST-Link probes, with CMSIS packs',
    programs: ['pyocd'],
    folders: PYTHON_TOOLS,
    versionArgs: ['--version'],
    remedy: 'Run `pipx install pyocd`.',
  },
  bossac: {
    title: 'bossac',
    purpose: 'SAM-BA bootloaders, with no probe',
    programs: ['bossac'],
    folders: [...SDK_HOST_TOOLS, ...ARDUINO_HOMES.map((home) => `${home}/packages/*/tools/bossac/*`)],
    versionArgs: ['--help'],
    remedy: "Install BOSSA 1.9: your system's bossa-cli or bossa package, or the Zephyr SDK.",
  },
  ezflashcli: {
    title: 'ezFlashCLI',
    purpose: 'Renesas SmartBond flash, through a J-Link',
    programs: ['ezFlashCLI'],
    folders: PYTHON_TOOLS,
    versionArgs: ['--version'],
    remedy: 'Run `pipx install ezFlashCLI`.',
  },
  gdb: {
    title: 'GDB',
    purpose: 'Debugging at source level',
    programs: ['arm-zephyr-eabi-gdb', 'arm-none-eabi-gdb', 'gdb-multiarch'],
    folders: SDK_ARM_TOOLS,
    versionArgs: ['--version'],
    remedy: "Install your system's gdb-multiarch package, the Arm GNU Toolchain or the Zephyr SDK.",
  },
  gcc: {
    title: 'Arm GCC',
    purpose: 'Building firmware',
    programs: ['arm-none-eabi-gcc', 'arm-zephyr-eabi-gcc'],
    folders: SDK_ARM_TOOLS,
    versionArgs: ['--version'],
    remedy: "Install your system's gcc-arm-none-eabi package, the Arm GNU Toolchain or the Zephyr SDK.",
  },
  west: {
    title: 'west',
    purpose: 'Building Zephyr apps',
    programs: ['west'],
    folders: PYTHON_TOOLS,
    versionArgs: ['--version'],
    remedy: "Run `pip install west` in your Zephyr workspace's Python environment.",
  },
  cmake: {
    title: 'CMake',
    purpose: 'Building firmware',
    programs: ['cmake'],
    folders: ['/Applications/CMake.app/Contents/bin', 'C:/Program Files/CMake/bin'],
    versionArgs: ['--version'],
    remedy: "Install your system's cmake package.",
  },
  ninja: {
    title: 'Ninja',
    purpose: 'Building firmware',
    programs: ['ninja', 'ninja-build'],
    versionArgs: ['--version'],
    remedy: "Install your system's ninja-build or ninja package.",
  },
} satisfies Record<string, Tool>;

export type ToolId = keyof typeof TOOLS;

export function isToolId(id: string): id is ToolId {
  return Object.hasOwn(TOOLS, id);
}
