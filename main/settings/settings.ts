import { renameSync } from 'node:fs';
import { basename, join } from 'pathe';
import { z } from 'zod';
import type { Problem } from '../../core/errors.ts';
import { disk } from '../files/disk.ts';
import { saveFile } from '../files/save.ts';
import { userFolder } from '../locations.ts';

const FORMAT_VERSION = 1;
const DEFAULTS = 'Default settings are used.';

const fileSchema = z.looseObject({ formatVersion: z.int().min(1) });

/** One named value in the user's settings. Its owner declares it next to the code that uses it. */
export interface Setting<Value> {
  key: string;
  schema: z.ZodType<Value>;
  fallback: Value;
}

/** The user's `settings.json`. Keys that this release does not know are kept as they are. */
export class Settings {
  /** Called when the file is found damaged. */
  onDamage: (problem: Problem) => void = ({ message, remedy }) => console.warn(`${message} ${remedy}`);
  private readonly path: string;
  private readonly unsaved = new Map<string, unknown>();
  private saving: Promise<unknown> = Promise.resolve();
  private isStuck = false;

  constructor(path: string = join(userFolder(), 'settings.json')) {
    this.path = path;
  }

  get<Value>({ key, schema, fallback }: Setting<Value>): Value {
    const stored = schema.safeParse(this.unsaved.has(key) ? this.unsaved.get(key) : this.load()[key]);
    return stored.success ? stored.data : fallback;
  }

  set<Value>({ key }: Setting<Value>, value: Value): Promise<void> {
    this.unsaved.set(key, value);
    const saved = this.saving.then(async () => {
      // Read again first: another window or the command line may have written other keys.
      await saveFile(this.path, `${JSON.stringify({ ...this.load(), [key]: value }, null, 2)}\n`);
      if (this.unsaved.get(key) === value) this.unsaved.delete(key);
    });
    this.saving = saved.catch(() => undefined);
    return saved;
  }

  async settled(): Promise<void> {
    await this.saving;
  }

  private load(): z.output<typeof fileSchema> {
    const text = disk.readText(this.path);
    try {
      if (text !== undefined) return fileSchema.parse(JSON.parse(text));
    } catch {
      this.setAside();
    }
    return { formatVersion: FORMAT_VERSION };
  }

  /** Rather than overwritten, so that a slip in a hand edit can be mended. */
  private setAside(): void {
    let kept = `${this.path}.damaged`;
    for (let count = 2; disk.kind(kept); count++) kept = `${this.path}.damaged-${count}`;
    try {
      renameSync(this.path, kept);
    } catch {
      // Then nothing can be saved over it either, and it is found again at each reading.
      if (!this.isStuck) this.onDamage({ message: `${this.path} cannot be read. ${DEFAULTS}`, remedy: 'Correct it.' });
      this.isStuck = true;
      return;
    }
    this.onDamage({
      message: `${this.path} cannot be read, and is kept as ${basename(kept)}. ${DEFAULTS}`,
      remedy: 'To have your settings back, correct that file and give it its old name.',
    });
  }
}
