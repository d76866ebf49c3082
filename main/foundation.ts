import type { EventMessage } from '../core/api/contract.ts';
import type { Problem } from '../core/errors.ts';
import { FileAccess } from './files/access.ts';
import { CurrentProject } from './project/current-project.ts';
import type { ServiceContext } from './service.ts';
import { Settings } from './settings/settings.ts';

/** The little that it takes to start reading a board. The services are built on it, and may load meanwhile. */
export interface Foundation {
  context: ServiceContext;
  project: CurrentProject;
  /** What went wrong outside any call, until the window takes it. */
  warnings: Problem[];
}

export function layFoundation(send: (event: EventMessage) => void): Foundation {
  const context: ServiceContext = {
    emit: (name, payload) => send({ name, payload } as EventMessage),
    access: new FileAccess(),
    settings: new Settings(),
  };
  const warnings: Problem[] = [];
  context.settings.onDamage = (problem): void => {
    warnings.push(problem);
    context.emit('app.warned', null);
  };
  return { context, project: new CurrentProject(context), warnings };
}
