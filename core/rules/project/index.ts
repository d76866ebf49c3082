import type { Rule } from '../rule.ts';
import { ambiguousFileName } from './ambiguous-file-name.ts';
import { boardOutsideRoots } from './board-outside-roots.ts';
import { ignoredOverlay } from './ignored-overlay.ts';
import { misnamedOverlay } from './misnamed-overlay.ts';
import { missingManifest } from './missing-manifest.ts';
import { missingOverlay } from './missing-overlay.ts';
import { noDevicetree } from './no-devicetree.ts';
import { staleBuild } from './stale-build.ts';
import { unfollowedCMake } from './unfollowed-cmake.ts';
import { unknownPart } from './unknown-part.ts';

export const projectRules: Rule[] = [
  ignoredOverlay,
  misnamedOverlay,
  ambiguousFileName,
  missingOverlay,
  missingManifest,
  staleBuild,
  unfollowedCMake,
  boardOutsideRoots,
  noDevicetree,
  unknownPart,
];
