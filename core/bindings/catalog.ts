import { LIMITS } from '../devicetree/limits.ts';
import type { FileSystem } from '../files/file-system.ts';
import type { Binding, BindingCatalog } from './binding.ts';
import type { FolderIndex } from './folder-index.ts';
import { type Flattened, flatten } from './includes.ts';
import { type ReadBinding, readBinding } from './read-binding.ts';
import { type BindingFault, readYamlAt } from './yaml.ts';
import { Mapping } from './yaml-value.ts';

/** A file that could not be read as YAML has faults and no binding. */
export type BindingFile = Omit<ReadBinding, 'binding'> & { readonly binding: Binding | undefined };

export class Catalog implements BindingCatalog {
  private readonly system: FileSystem;
  private readonly folders: readonly FolderIndex[];
  private readonly bindings = new Map<string, BindingFile>();
  /** Undefined while a file is being flattened, which is how a loop shows. */
  private readonly included = new Map<string, Flattened | undefined>();
  private sorted: { compatible: string; file: string }[] | undefined;
  private includeDepth = 0;

  constructor(system: FileSystem, folders: readonly FolderIndex[]) {
    this.system = system;
    this.folders = folders;
  }

  files(): string[] {
    return this.folders.flatMap((folder) => folder.files);
  }

  compatibles(): readonly { compatible: string; file: string }[] {
    this.sorted ??= this.folders
      .flatMap((folder) => [...folder.byCompatible])
      .flatMap(([compatible, files]) => files.map((file) => ({ compatible, file })))
      .sort((a, b) => (a.compatible < b.compatible ? -1 : Number(a.compatible > b.compatible)));
    return this.sorted;
  }

  filesFor(compatible: string): string[] {
    return this.folders.flatMap((folder) => folder.byCompatible.get(compatible) ?? []);
  }

  forCompatible(compatible: string): Binding[] {
    return this.filesFor(compatible).flatMap((file) => this.load(file) ?? []);
  }

  load(file: string): Binding | undefined {
    return this.read(file).binding;
  }

  fileNamed(name: string): string | undefined {
    return this.folders.findLast((folder) => folder.byName.has(name))?.byName.get(name);
  }

  read(file: string): BindingFile {
    let result = this.bindings.get(file);
    if (!result) {
      const own = this.parse(file);
      result =
        own instanceof Mapping
          ? readBinding(file, own, this.include)
          : { binding: undefined, faults: [own], unknownKeys: [] };
      this.bindings.set(file, result);
    }
    return result;
  }

  private parse(file: string): Mapping | BindingFault {
    const read = readYamlAt(this.system, file);
    if (!('value' in read)) return read;
    return read.value instanceof Mapping
      ? read.value
      : { message: 'A binding must be a YAML map.', span: { file, start: 0, end: 0 } };
  }

  private readonly include = (name: string): (Flattened & { file: string }) | string => {
    const file = this.fileNamed(name);
    if (!file) return `Cannot find the binding ${name} to include.`;
    if (this.includeDepth >= LIMITS.includeDepth) return `Includes are nested more than ${LIMITS.includeDepth} deep.`;
    if (!this.included.has(file)) {
      this.included.set(file, undefined);
      this.includeDepth++;
      const own = this.parse(file);
      const unreadable = (fault: BindingFault): Flattened => ({
        mapping: new Mapping(),
        includedFiles: [],
        faults: [fault],
      });
      this.included.set(
        file,
        own instanceof Mapping ? flatten(own, this.include, { file, start: 0, end: 0 }) : unreadable(own),
      );
      this.includeDepth--;
    }
    const flattened = this.included.get(file);
    return flattened ? { ...flattened, file } : `${name} includes itself.`;
  };
}
