import './bindings.css';
import type { Contribution } from '../shell/contribution-types.ts';
import { focusView } from '../shell/focus.ts';
import { hasBoard } from '../state/project.ts';
import { BindingBrowser } from './browser.tsx';

export default {
  pages: [{ id: 'bindings', title: 'Bindings', icon: 'book', order: 20, needsBoard: true, component: BindingBrowser }],
  commands: [
    {
      id: 'bindings.browse',
      title: 'Browse Bindings',
      menu: 'Project',
      order: 52,
      isEnabled: hasBoard,
      run: () => focusView('bindings'),
    },
  ],
} satisfies Contribution;
