import { compareVersions } from './cmake/condition.ts';

/** A tree with no version is taken to follow the newest rules. */
function isFrom(release: string, version: string | null): boolean {
  return version === null || compareVersions(version, release) >= 0;
}

/** CMake's BOARD_QUALIFIERS, which lost its leading slash in Zephyr 4.4. */
export function qualifiersVariable(version: string | null, qualifiers: string): string {
  return isFrom('4.4', version) ? qualifiers : `/${qualifiers}`;
}

export function appIsSnippetRoot(version: string | null): boolean {
  return !isFrom('4.4', version);
}

/** Whether FILE_SUFFIX counts for the main app's `sysbuild/NAME.overlay`. */
export function suffixesImageOverlays(version: string | null): boolean {
  return isFrom('4.1.99', version);
}
