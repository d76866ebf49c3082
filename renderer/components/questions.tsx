import { type ReactNode, useState } from 'react';
import type { Input } from '../../core/api/contract.ts';
import { call } from '../connection/api.ts';
import { useAppInfo } from '../state/app-info.ts';
import { showDialog } from '../state/dialogs.ts';
import { problemOf } from '../state/notifications.ts';
import { Button, type ButtonProps } from './button.tsx';
import { Dialog } from './dialog.tsx';
import { TextField } from './fields.tsx';

export interface Question<Id extends string> {
  title: string;
  message: ReactNode;
  /** Cancel is added. Put the main answer last. */
  answers: { id: Id; title: string; variant?: ButtonProps['variant'] }[];
}

/** Resolves with undefined on Cancel. The focus never starts on a dangerous answer. */
export function ask<Id extends string>({ title, message, answers }: Question<Id>): Promise<Id | undefined> {
  const hasPrimary = answers.some(({ variant }) => variant === 'primary');
  return showDialog<Id>((close) => (
    <Dialog
      role="alertdialog"
      title={title}
      onClose={close}
      footer={
        <>
          <Button autoFocus={!hasPrimary} onPress={() => close()}>
            Cancel
          </Button>
          {answers.map(({ id, title, variant }) => (
            <Button key={id} variant={variant} autoFocus={variant === 'primary'} onPress={() => close(id)}>
              {title}
            </Button>
          ))}
        </>
      }
    >
      <div>{message}</div>
    </Dialog>
  ));
}

export interface Confirmation {
  title: string;
  message: ReactNode;
  /** The button's verb: "Erase chip". */
  action: string;
  /** For what cannot be undone. */
  danger?: boolean;
}

export async function confirm({ title, message, action, danger }: Confirmation): Promise<boolean> {
  const variant = danger ? 'danger' : 'primary';
  return (await ask({ title, message, answers: [{ id: 'yes', title: action, variant }] })) === 'yes';
}

export interface Prompt<Result> {
  title: string;
  label: string;
  action: string;
  description?: string;
  initial?: string;
  /** Empty text is an answer too. */
  mayBeEmpty?: boolean;
  /** What it throws is shown under the field, and the dialog stays open. */
  accept(text: string): Result | Promise<Result>;
}

export function prompt<Result>(request: Prompt<Result>): Promise<Result | undefined> {
  return showDialog<Result>((close) => <PromptDialog {...request} onClose={close} />);
}

function PromptDialog<Result>(props: Prompt<Result> & { onClose(result?: Result): void }): ReactNode {
  const [text, setText] = useState(props.initial ?? '');
  const [error, setError] = useState<string>();
  const submit = async (): Promise<void> => {
    try {
      props.onClose(await props.accept(text.trim()));
    } catch (thrown) {
      const { message, remedy } = problemOf(thrown);
      setError(`${message} ${remedy}`);
    }
  };
  return (
    <Dialog
      title={props.title}
      onClose={props.onClose}
      onSubmit={submit}
      footer={
        <>
          <Button onPress={() => props.onClose()}>Cancel</Button>
          <Button type="submit" variant="primary" isDisabled={!props.mayBeEmpty && !text.trim()}>
            {props.action}
          </Button>
        </>
      }
    >
      <TextField
        autoFocus
        mono
        showLabel
        label={props.label}
        description={props.description}
        error={error}
        value={text}
        onChange={(typed) => {
          setText(typed);
          setError(undefined);
        }}
      />
    </Dialog>
  );
}

/** The system's own dialog, or on the web host a prompt. Later calls can reach the path. Null on Cancel. */
export async function choosePath(request: Omit<Input<'files.choose'>, 'typedPath'>): Promise<string | null> {
  if (useAppInfo.getState().host === 'electron') return call('files.choose', request);
  const endings = request.extensions?.length ? `, ending in .${request.extensions.join(' or .')}` : '';
  const path = await prompt({
    title: request.title,
    label: request.purpose === 'folder' ? 'Folder' : 'File',
    description: `A full path on the computer that runs Pinwright${endings}.`,
    action: request.purpose === 'save' ? 'Save' : 'Open',
    initial: request.suggestedPath,
    accept: (typedPath) => call('files.choose', { ...request, typedPath }),
  });
  return path ?? null;
}
