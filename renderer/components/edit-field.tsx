import { type ReactNode, useState } from 'react';
import { problemOf } from '../state/notifications.ts';
import { TextField } from './fields.tsx';

export interface EditFieldProps {
  label: string;
  /** What the model has now. */
  value: string;
  description?: string;
  /** What it rejects with is shown under the field, and the typed text stays. */
  onCommit(text: string): Promise<void>;
}

/** A value of the model that can be typed over. Once the edit is made, it shows what the model made of the text. */
export function EditField({ label, value, description, onCommit }: EditFieldProps): ReactNode {
  const [typed, setTyped] = useState<{ over: string; text: string; error?: string }>();
  const draft = typed?.over === value ? typed : undefined;
  const commit = async (): Promise<void> => {
    if (!draft || draft.error || draft.text === value) return;
    setTyped(undefined);
    try {
      await onCommit(draft.text);
    } catch (thrown) {
      const { message, remedy } = problemOf(thrown);
      setTyped({ ...draft, error: `${message} ${remedy}` });
    }
  };
  return (
    <TextField
      label={label}
      mono
      data-settled={draft ? undefined : ''}
      value={draft?.text ?? value}
      description={draft?.error ? undefined : description}
      error={draft?.error}
      onChange={(text) => setTyped({ over: value, text })}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === 'Enter') void commit();
        else if (event.key === 'Escape' && draft) setTyped(undefined);
        else event.continuePropagation();
      }}
    />
  );
}
