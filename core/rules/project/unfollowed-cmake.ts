import type { Rule } from '../rule.ts';
import { stackFaults } from './stack-faults.ts';

export const unfollowedCMake: Rule = {
  code: 'project/unfollowed-cmake',
  severity: 'info',
  summary: 'CMakeLists.txt chooses devicetree files in a way that only CMake can work out.',
  explanation:
    'Pinwright follows variables, lists, if(), foreach(), include() and your own functions and macros, and runs nothing. It leaves out what comes from a program, a search for files, a regular expression, or a function whose definition it has not seen. Name those overlays, shields or snippets in .pinwright.json or on the command line.',
  check: stackFaults('unfollowed'),
};
