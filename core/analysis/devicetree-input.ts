import type { DevicetreeInput } from '../devicetree/devicetree.ts';
import type { FileSystem } from '../files/file-system.ts';
import type { Configuration } from '../zephyr/configuration.ts';
import { userFileTest } from '../zephyr/ownership.ts';

export function devicetreeInputOf(
  files: FileSystem,
  configuration: Configuration,
): Required<Pick<DevicetreeInput, 'isUserFile'>> & DevicetreeInput {
  const { workspace, projectFolder, stack, includeFolders, bindingFolders, defines } = configuration;
  const [major, minor, patch] = workspace.version?.split('.').map(Number) ?? [];
  const isOwn = userFileTest(workspace, projectFolder);
  return {
    sources: stack.applied.map(({ path }) => path),
    includeFolders,
    bindingFolders,
    vendorPrefixFiles: bindingFolders
      .map((folder) => `${folder}/vendor-prefixes.txt`)
      .filter((path) => files.kind(path)),
    defines: Object.entries(defines).map(([name, value]) => `${name}=${value}`),
    zephyrVersion: major === undefined || minor === undefined ? undefined : { major, minor, patch },
    zephyrFolder: workspace.zephyr,
    // An overlay that the user names is theirs, wherever it lies.
    isUserFile: (path) => isOwn(path) || path === configuration.editOverlay,
  };
}
