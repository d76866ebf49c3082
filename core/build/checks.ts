import type { CheckInfo } from '../source/finding.ts';

export const buildError: CheckInfo = {
  code: 'project/build-error',
  severity: 'error',
  summary: 'The last build stopped at this error.',
  explanation:
    "It comes from the compiler, the linker, CMake, Kconfig or Zephyr's devicetree scripts, and the build's output has it in full. It goes when its line is edited, or with the next build.",
};

export const buildWarning: CheckInfo = {
  code: 'project/build-warning',
  severity: 'warning',
  summary: 'The last build warned of this.',
  explanation:
    "It comes from the compiler, CMake or Kconfig. One that lies wholly in Zephyr's or a module's files is only a remark. A build warns only of the files that it compiles, so build from scratch to see every warning.",
};
