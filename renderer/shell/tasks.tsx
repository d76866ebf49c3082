import './tasks.css';
import { type ReactNode, useEffect, useState } from 'react';
import type { TaskState } from '../../core/api/tasks.ts';
import { Progress } from '../components/index.ts';
import { call, onEvent } from '../connection/api.ts';
import { attempt } from '../state/notifications.ts';

export function Tasks(): ReactNode {
  const [tasks, setTasks] = useState<TaskState[]>([]);
  useEffect(() => onEvent('tasks.changed', setTasks), []);
  return tasks.map(({ id, label, fraction }) => (
    <Progress key={id} label={label} fraction={fraction} onCancel={() => attempt(() => call('tasks.cancel', { id }))} />
  ));
}
