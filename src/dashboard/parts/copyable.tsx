import type { VNode } from 'preact';
import { Field } from './fields';

/** Selected on a press, and not copied by script: a page served over plain HTTP has no clipboard. */
export function Copyable({ label, text }: { label: string; text: string }): VNode {
  return (
    <Field label={label}>
      {(control) => (
        <input {...control} readOnly value={text} onFocus={({ currentTarget }) => currentTarget.select()} />
      )}
    </Field>
  );
}
