import type { RegisterMap } from '../chips/register-map.ts';
import type { Field, Register } from '../chips/registers.ts';
import { UserError } from '../errors.ts';
import { hex } from '../hex.ts';

/** By field name: a number, a flag, or the name of one of the field's values. */
export type FieldValues = Record<string, number | boolean | string>;

/** Text from the user's files, made safe to stand in a C comment on one line. */
export function commentOf(text: string): string {
  return `/* ${commentText(text)} */`;
}

export function commentText(text: string): string {
  return text.replace(/[^ -~]/g, '?').replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ');
}

/** C statements on a chip's registers, by the names in its data, with the macros that they need. */
export class Program {
  readonly map: RegisterMap;
  private lines: string[] = [];
  private readonly used = new Map<Register, Map<string, string>>();

  constructor(map: RegisterMap) {
    this.map = map;
  }

  /** Begins a paragraph. */
  explain(text: string): void {
    if (this.lines.length > 0) this.lines.push('');
    this.lines.push(commentOf(text));
  }

  statement(text: string): void {
    this.lines.push(text);
  }

  /** Fields that are not named become zero. */
  write(id: string, values: FieldValues): void {
    this.statement(`${this.name(id)} = ${this.terms(id, values).join(' | ') || '0'};`);
  }

  /** Writes a C expression to the whole register. */
  assign(id: string, expression: string, operator: '=' | '|=' | '&=' = '='): void {
    this.statement(`${this.name(id)} ${operator} ${expression};`);
  }

  /** Fields that are not named keep their values. */
  change(id: string, values: FieldValues): void {
    const name = this.name(id);
    const cleared = Object.keys(values).filter((field) => this.field(id, field).width > 1 || values[field] !== true);
    const mask = grouped(cleared.map((field) => this.mask(id, field)));
    const set = this.terms(id, values).join(' | ');
    if (!mask && !set) return;
    if (!mask) this.statement(`${name} |= ${set};`);
    else if (!set) this.statement(`${name} &= ~${mask};`);
    else this.statement(`${name} = (${name} & ~${mask}) | ${set};`);
  }

  waitFor(id: string, flag: string): void {
    this.statement(`while (!(${this.name(id)} & ${this.mask(id, flag)})) {}`);
  }

  waitWhile(id: string, flag: string): void {
    this.statement(`while (${this.name(id)} & ${this.mask(id, flag)}) {}`);
  }

  /** A C expression for the field's present value. */
  read(id: string, field: string): string {
    return `((${this.name(id)} & ${this.mask(id, field)}) >> ${this.field(id, field).lsb})`;
  }

  /** The name of one of a field's values, or the number where it has none. */
  nameOfValue(id: string, field: string, value: number): string | number {
    return this.field(id, field).values?.find((named) => named.value === value)?.name ?? value;
  }

  /** Gives the statements since the last call. */
  takeLines(): string[] {
    const { lines } = this;
    this.lines = [];
    return lines;
  }

  /** The macros of all that was used: the registers in order of address, then their fields. */
  definitions(): string[] {
    const registers = [...this.used].sort(([a], [b]) => a.address - b.address);
    const fields = new Map(registers.flatMap(([, macros]) => [...macros]));
    return [
      ...registers.map(([register]) => `#define ${nameOf(register)} REG${register.bits}(${hex(register.address)})`),
      '',
      ...[...fields].map(([name, body]) => `#define ${name} ${body}`),
    ];
  }

  private name(id: string): string {
    const register = this.register(id);
    if (!this.used.has(register)) this.used.set(register, new Map());
    return nameOf(register);
  }

  private terms(id: string, values: FieldValues): string[] {
    return Object.entries(values).flatMap(([name, value]) => {
      const field = this.field(id, name);
      if (typeof value === 'string') return [this.namedValue(id, field, value)];
      if (!Number.isInteger(Number(value)) || Number(value) < 0 || Number(value) >= 2 ** field.width)
        refuse(id, name, value);
      if (field.width === 1) return value ? [this.mask(id, name)] : [];
      return [`${this.shifter(id, field)}(${Number(value)})`];
    });
  }

  /** A text in parentheses is a C expression. */
  private namedValue(id: string, field: Field, text: string): string {
    const named = field.values?.find(({ name }) => name === text);
    if (named) return this.define(id, `${field.name}_${text.replace(/\W/g, '_')}`, `(${named.value}u << ${field.lsb})`);
    if (!text.startsWith('(')) refuse(id, field.name, text);
    return `${this.shifter(id, field)}${text}`;
  }

  /** The name of a macro that puts its argument in the field. */
  private shifter(id: string, { name, lsb }: Field): string {
    return this.define(id, `${name}(n)`, `((uint32_t)(n) << ${lsb})`).replace('(n)', '');
  }

  private mask(id: string, name: string): string {
    const { lsb, width } = this.field(id, name);
    if (width === 1) return this.define(id, name, `(1u << ${lsb})`);
    return this.define(id, `${name}_MASK`, `(0x${(2 ** width - 1).toString(16)}u << ${lsb})`);
  }

  private define(id: string, suffix: string, body: string): string {
    const register = this.register(id);
    this.name(id);
    const macro = `${familyOf(register)}_${suffix}`;
    this.used.get(register)?.set(macro, body);
    return macro;
  }

  private register(id: string): Register {
    const register = this.map.register(id);
    if (!register) throw new Error(`The chip's data has no register ${id}.`);
    return register;
  }

  private field(id: string, name: string): Field {
    const field = this.map.field(`${id}.${name}`)?.field;
    if (!field) throw new Error(`The chip's data has no field ${id}.${name}.`);
    return field;
  }
}

function refuse(id: string, field: string, value: FieldValues[string]): never {
  throw new UserError(
    `Nothing was exported, because ${id}.${field} ${Number.isNaN(value) ? 'cannot be worked out' : `cannot hold ${value}`}.`,
    'The Clocks view shows where each value comes from.',
  );
}

function grouped(terms: string[]): string {
  return terms.length > 1 ? `(${terms.join(' | ')})` : terms.join('');
}

/** A name that ends in `_REG` is unique in its chip as it stands. */
function nameOf({ id, name }: Register): string {
  return name.endsWith('_REG') ? name : id.replaceAll('.', '_');
}

/** The registers of all pads have the same fields, and share their macros. */
function familyOf(register: Register): string {
  return nameOf(register)
    .replace(/_REG$/, '')
    .replace(/^P\d_\d\d_|GROUP\d_/, '')
    .replace(/(PINCFG|PMUX)\d+$/, '$1');
}
