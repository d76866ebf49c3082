import type { chipCalls, PartInfo } from '../../core/api/chips.ts';
import type { ChipLibrary } from '../../core/chips/library.ts';
import { fitOf } from '../../core/chips/part-names.ts';
import type { RegisterMap } from '../../core/chips/register-map.ts';
import type { ProjectService } from '../project/service.ts';
import type { Service, ServiceContext } from '../service.ts';
import type { TaskService } from '../tasks/service.ts';
import { openChipLibrary } from './library.ts';

export interface PartRegisters {
  /** As the chip's data names it, or as the board does where there is none. */
  part: string | null;
  map: RegisterMap | undefined;
}

export interface ChipService extends Service<typeof chipCalls> {
  /** Ask on every use: an import makes a new one. */
  library(): ChipLibrary;
  /** Of the open project's chip, unless a part is named. */
  registers(part?: string): PartRegisters;
}

export function createChipService(context: ServiceContext, project: ProjectService, tasks: TaskService): ChipService {
  let library = openChipLibrary();

  function projectPartNames(): string[] {
    const { part, configuration } = project.state() ?? {};
    return [part, configuration?.chosenPart, configuration?.target.soc].flatMap((name) => name ?? []);
  }

  function registers(part?: string): PartRegisters {
    const names = part ? [part] : projectPartNames();
    const described = names.find((name) => library.registers(name));
    return { part: described ?? names[0] ?? null, map: described ? library.registers(described) : undefined };
  }

  function changed(): void {
    library = openChipLibrary();
    project.reloadChips();
    context.emit('chips.changed', null);
  }

  function describesProject(parts: string[]): boolean {
    const fits = library.entries().filter(({ part }) => projectPartNames().some((name) => fitOf(part, name) > 0));
    return fits.some(({ part }) => parts.includes(part.name));
  }

  return {
    library: () => library,
    registers,
    dispose: async () => {},
    handlers: {
      'chips.parts': () => partsOf(library),
      'chips.import': async ({ path, forPart }) => {
        const { importVendorFile } = await import('./import.ts');
        const file = context.access.readable(path);
        const report = await tasks.run('Importing', (onProgress) =>
          importVendorFile(file, { forPart, onProgress }).finally(changed),
        );
        return { ...report, notFor: describesProject(report.parts) ? null : (projectPartNames().at(-1) ?? null) };
      },
      'chips.forget': async ({ part }) => {
        const { forgetPart } = await import('./store.ts');
        return forgetPart(part).finally(changed);
      },
    },
  };
}

function partsOf(library: ChipLibrary): PartInfo[] {
  const names = new Set(library.entries().map(({ part }) => part.name));
  return [...names].map((name) => {
    const entries = library.entries().filter(({ part }) => part.name === name);
    return {
      part: name,
      vendor: entries[0]?.file.vendor ?? '',
      family: entries[0]?.file.family ?? '',
      packages: library.find(name)?.packages.map((one) => one.name) ?? [],
      importedFrom: entries.flatMap(({ file }) => file.source?.file ?? []),
    };
  });
}
