import './problems.css';
import type { Contribution } from '../shell/contribution-types.ts';
import { focusView } from '../shell/focus.ts';
import { hasProject, useFindings } from '../state/project.ts';
import { followSelectedFinding, stepFinding } from './actions.ts';
import { ProblemsBadge, ProblemsStatus } from './counts.tsx';
import { FindingDetails } from './finding-details.tsx';
import { ProblemList } from './problem-list.tsx';

const hasFindings = (): boolean => useFindings.getState().findings.length > 0;

export default {
  panels: [
    {
      id: 'problems',
      title: 'Problems',
      icon: 'warning',
      order: 10,
      needsBoard: true,
      component: ProblemList,
      badge: ProblemsBadge,
    },
  ],
  inspector: [{ id: 'finding', kinds: ['finding'], order: 0, component: FindingDetails }],
  status: [{ id: 'problems', side: 'left', order: 20, component: ProblemsStatus }],
  commands: [
    {
      id: 'show.problems',
      title: 'Show Problems',
      menu: 'View',
      order: 120,
      shortcut: 'CmdOrCtrl+Shift+M',
      isEnabled: hasProject,
      run: () => focusView('problems'),
    },
    {
      id: 'problems.next',
      title: 'Next Problem',
      menu: 'Go',
      order: 60,
      shortcut: 'F8',
      isEnabled: hasFindings,
      run: () => stepFinding(1),
    },
    {
      id: 'problems.previous',
      title: 'Previous Problem',
      menu: 'Go',
      order: 60,
      shortcut: 'Shift+F8',
      isEnabled: hasFindings,
      run: () => stepFinding(-1),
    },
  ],
  start: followSelectedFinding,
} satisfies Contribution;
