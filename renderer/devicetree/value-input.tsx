import { type ReactNode, useState } from 'react';
import type { PropertyField } from '../../core/api/language.ts';
import { Picker, Select, TextField } from '../components/index.ts';

const MOST_ROWS = 8;
const MOST_UNSEARCHED = 24;

export interface ValueInputProps {
  field: Pick<PropertyField, 'name' | 'text' | 'choices' | 'example'>;
  error?: string;
  autoFocus?: boolean;
  /** On each key, or choice. */
  onChange?(text: string): void;
  /** On Enter, on leaving the field, or on a choice. */
  onCommit?(text: string): void;
}

/** A list where only some values make sense, and else a text field. */
export function ValueInput(props: ValueInputProps): ReactNode {
  const { name, text, choices } = props.field;
  if (choices.length === 0) return <TextInput {...props} />;
  const options = [...new Set([...choices, text])].filter(Boolean).map((id) => ({ id, title: id }));
  const choose = (id: string): void => {
    props.onChange?.(id);
    props.onCommit?.(id);
  };
  if (options.length <= MOST_UNSEARCHED) {
    return <Select label={name} options={options} value={text || null} placeholder="Not set" onChange={choose} />;
  }
  return (
    <Picker label={name} options={options} chosen={[text]} onPick={choose}>
      {text || 'Not set'}
    </Picker>
  );
}

function TextInput({
  field: { name, text, example },
  error,
  autoFocus,
  onChange,
  onCommit,
}: ValueInputProps): ReactNode {
  // What is typed gives way when the overlay's text changes under it.
  const [draft, setDraft] = useState({ over: text, typed: text, isSent: true });
  if (draft.over !== text) setDraft({ over: text, typed: text, isSent: true });
  const commit = (): void => {
    if (!draft.isSent && (draft.typed !== text || error)) onCommit?.(draft.typed);
    setDraft({ ...draft, isSent: true });
  };
  const lines = text.split('\n').length;
  return (
    <TextField
      label={name}
      mono
      autoFocus={autoFocus}
      data-settled={(draft.typed === text && !onChange) || undefined}
      rows={lines > 1 ? Math.min(lines, MOST_ROWS) : undefined}
      value={draft.typed}
      placeholder={example}
      error={error}
      onChange={(typed) => {
        setDraft({ over: text, typed, isSent: false });
        onChange?.(typed);
      }}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === 'Enter' && lines === 1) commit();
        event.continuePropagation();
      }}
    />
  );
}
