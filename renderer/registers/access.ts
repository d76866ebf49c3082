import type { Field, Register, Unread } from '../../core/api/registers.ts';
import { confirm, type MenuAction, prompt } from '../components/index.ts';
import { call } from '../connection/api.ts';
import { notify } from '../state/notifications.ts';
import { useLive } from './live.ts';

function needsHalt(outcome: number | { state: string }): outcome is Unread {
  return typeof outcome === 'object' && outcome.state === 'needs-halt';
}

function askToHalt({ reason }: Unread): Promise<boolean> {
  return confirm({ title: 'Halt the core for a moment?', message: `${reason} It runs on afterwards.`, action: 'Halt' });
}

export async function readOnRequest({ id }: Register): Promise<void> {
  let reading = await call('registers.read', { id });
  if (needsHalt(reading)) {
    if (!(await askToHalt(reading))) return;
    reading = await call('registers.read', { id, mayHalt: true });
  }
  useLive.setState(({ requested }) => ({ requested: { ...requested, [id]: reading } }));
}

/** Asks what needs asking, then writes. */
export async function write(register: Register, field: Field | undefined, value: string): Promise<void> {
  const name = field ? `${register.id}.${field.name}` : register.id;
  const request = { id: register.id, field: field?.name, value, confirmed: false, mayHalt: false };
  for (;;) {
    const outcome = await call('registers.write', request);
    if (outcome.state === 'written') return;
    if (outcome.state === 'needs-confirmation') {
      const message = `${outcome.warnings.join(' ')} It cannot be undone.`;
      request.confirmed = await confirm({
        title: `Write ${value} to ${name}?`,
        message,
        action: 'Write',
        danger: true,
      });
      if (!request.confirmed) return;
    } else if (needsHalt(outcome) && !request.mayHalt) {
      request.mayHalt = await askToHalt(outcome);
      if (!request.mayHalt) return;
    } else {
      return notify({ tone: 'warning', message: `${name} was not written.`, remedy: outcome.reason });
    }
  }
}

export function askAndWrite(register: Register, field?: Field, initial?: string): Promise<unknown> {
  return prompt({
    title: `Write ${field ? `${register.id}.${field.name}` : register.id}`,
    label: 'Value',
    description: `${field?.width ?? register.bits} bits, in decimal or after 0x or 0b.`,
    action: 'Write',
    initial,
    accept: (text) => write(register, field, text || ' '),
  });
}

/** The field's named values, or 0 and 1 for a single bit, and a way to type any other. */
export function writeChoices(register: Register, field: Field): MenuAction[] {
  const named = (field.values ?? []).filter(({ only, value }) => only !== 'read' && value < 2 ** field.width);
  const plain = field.width === 1 && named.length === 0 ? ['0', '1'] : [];
  return [
    ...named.map(({ name, value }) => ({
      title: `Write ${name}`,
      hint: String(value),
      run: () => write(register, field, String(value)),
    })),
    ...plain.map((value) => ({ title: `Write ${value}`, run: () => write(register, field, value) })),
    ...(plain.length > 0 ? [] : [{ title: 'Write a number…', run: () => askAndWrite(register, field) }]),
  ];
}
