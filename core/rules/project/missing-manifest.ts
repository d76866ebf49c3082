import type { Fault } from '../../source/finding.ts';
import type { Rule } from '../rule.ts';

export const missingManifest: Rule = {
  code: 'project/missing-manifest',
  severity: 'warning',
  summary: 'The manifest that .west/config names is not there.',
  explanation:
    'West stops at this. Pinwright takes the modules of the build in its place, or else those under modules/ and bootloader/, so the boards and bindings of any other module are missing. Correct manifest.path or manifest.file with west config.',
  check({ configuration }): Fault[] {
    const missing = configuration.workspace.missingManifest;
    if (!missing) return [];
    const message = `West's manifest should be ${missing.manifest}, but there is no such file, so modules may be missing.`;
    return [{ message, span: { file: missing.config, start: 0, end: 0 } }];
  },
};
