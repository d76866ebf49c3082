import type { RegisterMap } from '../chips/register-map.ts';
import type { Field, Register } from '../chips/registers.ts';
import { CannotStartError, withCommandLine } from '../errors.ts';
import { nearestNames } from '../language/nearest.ts';

export interface Named {
  /** Several where the name is a peripheral's or a cluster's, or leaves the layout out. */
  registers: Register[];
  /** True where it names a whole peripheral or cluster rather than one register. */
  isGroup: boolean;
  field?: string;
}

/**
 * What a user means by `SERCOM3`, `PORT.GROUP1`, `sercom3.ctrla`, `PM.APBCMASK.ADC` or `0x40000420`.
 * Case, the layout and the brackets of an index may be left out.
 */
export function lookUp(map: RegisterMap, text: string): Named {
  const wanted = plain(text);
  const everything = map.peripherals.flatMap(({ registers }) => registers);
  const called = (name: string): Register[] => {
    const exact = everything.filter((register) => plain(register.id) === name);
    return exact.length > 0 ? exact : everything.filter((register) => otherNames(register).includes(name));
  };

  const registers = /^0x[\da-f]+$/.test(wanted)
    ? everything.filter(({ address }) => address === Number(wanted))
    : called(wanted);
  if (registers.length > 0) return { registers, isGroup: false };
  const members = everything.filter(({ id }) => plain(id).startsWith(`${wanted}.`));
  if (members.length > 0) return { registers: members, isGroup: true };
  const dot = wanted.lastIndexOf('.');
  const field = wanted.slice(dot + 1);
  const holders = called(wanted.slice(0, Math.max(0, dot))).filter((register) => fieldCalled(register, field));
  if (holders.length > 0) return { registers: holders, isGroup: false, field };

  const names = wanted.includes('.')
    ? everything.flatMap((register) => otherNames(register)[0] ?? [])
    : map.peripherals.map(({ name }) => name);
  const near = nearestNames(wanted, names);
  const hint = near.length > 0 ? `Did you mean ${near.join(' or ').toUpperCase()}? ` : '';
  throw new CannotStartError(
    `The chip has no register "${text}".`,
    withCommandLine(`${hint}Use a name from the Registers view.`, '"pinwright chip PART --registers" lists them.'),
  );
}

export function fieldCalled(register: Register, name: string): Field | undefined {
  return register.fields.find((field) => plain(field.name) === plain(name));
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[[\]]/g, '');
}

/** Without the layout; and `PORT.OUT1` for `PORT.GROUP1.OUT`, as datasheets write it. */
function otherNames({ peripheral, name, layout }: Register): string[] {
  const bare = layout && name.startsWith(`${layout}.`) ? name.slice(layout.length + 1) : name;
  const numbered = plain(bare).replace(/^\D+(\d+)\.(\D+)$/, '$2$1');
  return [bare, numbered].map((other) => plain(`${peripheral}.${other}`));
}
