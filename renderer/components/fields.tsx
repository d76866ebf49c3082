import type { KeyboardEvent, ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import { focusBodyOf } from './focus-stops.ts';
import { Icon } from './icon.tsx';

export interface Labelled {
  /** The accessible name. It is drawn only with `showLabel`, since a `<Row>` or a bar usually says it already. */
  label: string;
  showLabel?: boolean;
}

export function FieldLabel({ label, showLabel }: Labelled): ReactNode {
  return showLabel ? <Aria.Label className="field-label">{label}</Aria.Label> : null;
}

export interface TextFieldProps extends Labelled, Omit<Aria.TextFieldProps, 'children' | 'className'> {
  placeholder?: string;
  description?: string;
  error?: string;
  mono?: boolean;
  /** Makes it a text area of this height. */
  rows?: number;
  /** Called on Enter and on leaving the field, if the text differs from `defaultValue`. */
  onCommit?(text: string): void;
}

export function TextField(props: TextFieldProps): ReactNode {
  const { label, showLabel, placeholder, description, error, mono, rows, onCommit, ...field } = props;
  const shared = { className: mono ? 'input mono' : 'input', placeholder, spellCheck: false };
  const commit = (input: HTMLInputElement | HTMLTextAreaElement): void => {
    if (input.value !== (field.defaultValue ?? '') && input.value !== input.dataset.committed) onCommit?.(input.value);
    input.dataset.committed = input.value;
  };
  return (
    <Aria.TextField
      {...field}
      className="field"
      aria-label={showLabel ? undefined : label}
      isInvalid={!!error}
      validationBehavior="aria"
    >
      <FieldLabel label={label} showLabel={showLabel} />
      {rows ? (
        <Aria.TextArea {...shared} rows={rows} onBlur={(event) => commit(event.currentTarget)} />
      ) : (
        <Aria.Input
          {...shared}
          onBlur={(event) => commit(event.currentTarget)}
          onKeyDown={(event) => event.key === 'Enter' && commit(event.currentTarget)}
        />
      )}
      {description && (
        <Aria.Text slot="description" className="field-description">
          {description}
        </Aria.Text>
      )}
      <Aria.FieldError className="field-error">{error}</Aria.FieldError>
    </Aria.TextField>
  );
}

export interface SearchFieldProps extends Omit<Aria.SearchFieldProps, 'children' | 'className'> {
  label: string;
  placeholder?: string;
}

/** The down arrow goes from a view's search box to what it found. */
function stepDown(event: KeyboardEvent): void {
  if (event.key === 'ArrowDown' && focusBodyOf(event.currentTarget.closest('[role="tabpanel"], main'))) {
    event.preventDefault();
  }
}

export function SearchField({ label, placeholder = label, ...props }: SearchFieldProps): ReactNode {
  return (
    <Aria.SearchField {...props} className="search-field" aria-label={label}>
      <Icon name="search" tone="muted" />
      <Aria.Input className="input" placeholder={placeholder} spellCheck={false} onKeyDown={stepDown} />
      <Aria.Button className="icon-button">
        <Icon name="close" />
      </Aria.Button>
    </Aria.SearchField>
  );
}

export interface NumberFieldProps extends Labelled, Omit<Aria.NumberFieldProps, 'children' | 'className'> {
  unit?: string;
}

export function NumberField({ label, showLabel, unit, ...props }: NumberFieldProps): ReactNode {
  return (
    <Aria.NumberField
      formatOptions={{ useGrouping: false }}
      {...props}
      className="field"
      aria-label={showLabel ? undefined : label}
    >
      <FieldLabel label={label} showLabel={showLabel} />
      <div className="field-line">
        <Aria.Input className="input mono" />
        {unit && <span className="muted">{unit}</span>}
      </div>
    </Aria.NumberField>
  );
}

export interface CheckboxProps extends Omit<Aria.CheckboxProps, 'children' | 'className'> {
  children?: ReactNode;
}

export function Checkbox({ children, ...props }: CheckboxProps): ReactNode {
  return (
    <Aria.Checkbox {...props} className="checkbox">
      <span className="checkbox-box">
        <Icon name={props.isIndeterminate ? 'dash' : 'check'} />
      </span>
      {children}
    </Aria.Checkbox>
  );
}
