import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { fieldError } from '../../errors';
import { Icon } from './icon';

interface Described {
  label: string;
  hint?: string;
  error?: string;
}

interface Bound<Value> extends Described {
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

interface ControlAttributes {
  id: string;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

/** Complaints are shown in the page, so the browser's own bubbles are off. */
export function Form(props: { class: string; onSubmit(): void; children: ComponentChildren }): VNode {
  return (
    <form
      {...props}
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        props.onSubmit();
      }}
    />
  );
}

/** The browser gives a date without a time as no date at all, which would be taken for an empty field. */
export function refuseHalfTyped(): void {
  for (const { name, validity } of document.querySelectorAll<HTMLInputElement>('[type=datetime-local]'))
    if (validity.badInput) throw fieldError(name, 'should have a date and a time');
}

export function Remark({ id, hint, error }: { id?: string } & Omit<Described, 'label'>): VNode | null {
  if (!error) return hint ? <small id={id}>{hint}</small> : null;
  return (
    <small id={id} class="field-error" role="alert">
      <Icon name="warning" />
      {error}
    </small>
  );
}

/** A label, a control, and under it the hint or the error. */
export function Field({
  label,
  hint,
  error,
  children,
}: Described & { children(control: ControlAttributes): VNode }): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children({ id, 'aria-describedby': `${id}-remark`, 'aria-invalid': Boolean(error) })}
      <Remark id={`${id}-remark`} hint={hint} error={error} />
    </div>
  );
}

interface TextProps extends Bound<string> {
  name?: string;
  type?: 'text' | 'password' | 'search' | 'date' | 'datetime-local';
  isNumeric?: boolean;
  placeholder?: string;
  list?: string;
  takesFocus?: boolean;
}

export function TextField(props: TextProps): VNode {
  const { name, type = 'text', value, onChange, isNumeric, placeholder, list, takesFocus } = props;
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => void (takesFocus && input.current!.focus()), []);
  return (
    <Field {...props}>
      {(control) => (
        <input
          {...{ ...control, name, value, placeholder, list }}
          ref={input}
          type={type as 'text'}
          inputMode={isNumeric ? 'decimal' : undefined}
          autocomplete="off"
          onInput={({ currentTarget }) => onChange(currentTarget.value)}
        />
      )}
    </Field>
  );
}

export function Select<Value extends string | number>(
  props: Bound<Value> & { options: [Value, string][] },
): VNode {
  const { value, onChange, options } = props;
  return (
    <Field {...props}>
      {(control) => (
        <select
          {...control}
          value={value}
          onChange={({ currentTarget }) => onChange(options[currentTarget.selectedIndex][0])}
        >
          {options.map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Check({ label, value, onChange }: Bound<boolean>): VNode {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={value}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      {label}
    </label>
  );
}

/** Radio buttons in a row: one stop for Tab, and the arrow keys choose. */
export function Choice<Value>(
  props: Bound<Value> & { options: [NoInfer<Value>, ComponentChildren][]; class?: string },
): VNode {
  const { label, value, onChange, options } = props;
  const name = useId();
  return (
    <fieldset class={`choice ${props.class ?? ''}`}>
      <legend>{label}</legend>
      <div>
        {options.map(([option, content]) => (
          <label key={option}>
            <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
            {content}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

/** Radio buttons in a column, for choosing one of the things that a search has found. */
export function Options(props: Bound<string | undefined> & { options: [string, string][] }): VNode {
  const { label, value, onChange, options } = props;
  const name = useId();
  return (
    <fieldset class="checks" hidden={options.length === 0}>
      <legend>{label}</legend>
      {options.map(([option, text]) => (
        <label key={option} class="check">
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          {text}
        </label>
      ))}
    </fieldset>
  );
}
