import type { PartInfo } from '../../core/api/chips.ts';
import type { ImageInfo, ShieldInfo, SnippetInfo, TargetInfo } from '../../core/api/project.ts';
import type { Option } from '../components/index.ts';

/** A board that has only one target goes by its own name, as people type it. */
export function boardOptions(targets: TargetInfo[]): Option[] {
  const counts = new Map<string, number>();
  for (const { name } of targets) counts.set(name, (counts.get(name) ?? 0) + 1);
  return targets.map(({ target, name, fullName, vendor, soc }) => {
    const isOnly = counts.get(name) === 1;
    const detail = isOnly && soc ? `${fullName} · ${soc}` : fullName;
    return { id: target, title: isOnly ? name : target, detail, hint: vendor ?? undefined };
  });
}

export function unreadableBoardsText([first, ...others]: string[]): string {
  const more = others.length > 0 ? `, as are those of ${others.length} more that "pinwright boards" names` : '';
  return `${first} Its boards are left out${more}.`;
}

export function shieldOption({ name, fullName, vendor }: ShieldInfo): Option {
  return { id: name, title: name, detail: fullName === name ? undefined : fullName, hint: vendor ?? undefined };
}

export function snippetOption({ name }: SnippetInfo): Option {
  return { id: name, title: name };
}

export function imageOption({ name, board, main }: ImageInfo): Option {
  return { id: name, title: name, detail: board ?? undefined, hint: main ? 'main app' : undefined };
}

/** A part may be both built in and imported, and is listed once. */
export function partOptions(parts: PartInfo[]): Option[] {
  const options = parts.map(({ part, vendor, packages }) => ({
    id: part,
    title: part,
    detail: packages.join(', '),
    hint: vendor,
  }));
  return [...new Map(options.map((option) => [option.id, option])).values()];
}
