/** What the user asks for. Whatever is left out comes from the app's settings, its build folder or its CMakeLists.txt. */
export interface Choices {
  /** Zephyr's folder, or a workspace that holds it. */
  zephyr?: string;
  /** As `west build -b` takes it: `name[@revision][/qualifiers]`. */
  board?: string;
  shields?: string[];
  snippets?: string[];
  /** Applied last. */
  overlays?: string[];
  /** The chip's part number, where the board does not say or says wrongly. */
  part?: string;
  /** The name of one image of the app's sysbuild, to read in place of the app itself. */
  image?: string;
  buildFolder?: string;
  /** Zephyr's FILE_SUFFIX. */
  fileSuffix?: string;
  /** Passed to CMake by a build, and never run or evaluated otherwise. */
  cmakeArguments?: string[];
}

export interface Module {
  name: string;
  folder: string;
}

export interface WorkspaceInfo {
  /** The folder that holds `boards/` and `dts/`. */
  zephyr: string;
  /** Such as `4.3.0`. Null for a tree that is laid out like Zephyr but is not Zephyr, as the examples' is. */
  version: string | null;
  /** For a status bar: `Zephyr 4.3.0`, or `platform (not Zephyr)`. */
  title: string;
  foundBy: 'choice' | 'settings' | 'build' | 'west' | 'environment' | 'nearby';
  modules: Module[];
  /** Only where west's `config` names a manifest that is not there. */
  missingManifest?: { config: string; manifest: string };
}

/** One thing that can be built for: a board, with a SoC, CPU cluster and variant where it has them. */
export interface TargetInfo {
  /** In full and without a revision: `samd21_xpro/samd21j18a`. */
  target: string;
  /** The board's own name: `samd21_xpro`. */
  name: string;
  /** What its maker calls it. */
  fullName: string;
  vendor: string | null;
  soc: string | null;
  revisions: string[];
  defaultRevision: string | null;
  folder: string;
}

export interface Target extends TargetInfo {
  /** What follows the board's name: the SoC, then any cluster and variants. */
  qualifiers: string[];
  /** The revision whose files apply. */
  revision: string | null;
  /** The board's folder, then the folders that extend it. */
  folders: string[];
}

export interface StackFile {
  path: string;
  role: 'board' | 'revision' | 'extension' | 'shield' | 'app' | 'snippet' | 'extra';
  /** Why it applies, as a sentence. */
  reason: string;
}

export interface UnusedFile {
  path: string;
  /** Why it does not apply, as a sentence. */
  reason: string;
}

/** Something wrong with how the build's files are named or found. */
export interface StackFault {
  /** `name` and `missing` stop Zephyr's build. */
  kind: 'name' | 'missing' | 'unfollowed' | 'stale-build' | 'board-root' | 'no-devicetree';
  message: string;
  file: string;
  /** The CMake command concerned, as offsets in the file. */
  start?: number;
  end?: number;
}

/** Which devicetree files Zephyr's build would read. */
export interface OverlayStack {
  /** In order: later files override earlier ones. */
  applied: StackFile[];
  /** Named for this target, but passed over because of another file or a setting. */
  ignored: UnusedFile[];
  /** Named almost as Zephyr would look for. `expected` is the path that would apply. */
  nearMisses: (UnusedFile & { expected: string })[];
  faults: StackFault[];
}

/** The choices, resolved against the files. Plain JSON, and the same object until something that it rests on changes. */
export interface Configuration {
  /** The folder that the user opened, which holds `.pinwright.json`. */
  projectFolder: string;
  /** The app being read: the opened folder, or the folder of the chosen sysbuild image. */
  appFolder: string;
  workspace: WorkspaceInfo;
  target: Target;
  shields: string[];
  snippets: string[];
  /** The overlays that the user chose to apply last. */
  chosenOverlays: string[];
  fileSuffix: string | null;
  image: string | null;
  /** The part that the user chose. `Analysis.chip` also knows the one that the board implies. */
  chosenPart: string | null;
  /** A build of this app for this target, which holds `zephyr/.config` and `zephyr/zephyr.elf` once built. */
  buildFolder: string | null;
  includeFolders: string[];
  bindingFolders: string[];
  /** Macros that the build defines for the preprocessor, beside `__DTS__`. */
  defines: Record<string, string>;
  stack: OverlayStack;
  /** Where edits go. It may not exist yet; if so, creating it makes Zephyr ignore only `displacedOverlays`. */
  editOverlay: string;
  /** An image's own overlays, where the main app's new one would take their place. It must start by including them. */
  displacedOverlays: string[];
  /** The board's defconfig and the `.conf` files that Zephyr would merge, in order. */
  kconfigFiles: string[];
  /** Codes that the project's settings silence. */
  silenced: string[];
  /** What the project's settings have a build pass to CMake. */
  cmakeArguments: string[];
}
