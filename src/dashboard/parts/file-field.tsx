import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Field } from './fields';

interface Props {
  label: string;
  name?: string;
  hint?: string;
  error?: string;
  value?: File;
  onChange(file?: File): void;
}

export function FileField({ name, value, onChange, ...described }: Props): VNode {
  const input = useRef<HTMLInputElement>(null);
  // A form that is returned to shows the file that it had.
  useLayoutEffect(() => {
    if (!value) return;
    const transfer = new DataTransfer();
    transfer.items.add(value);
    input.current!.files = transfer.files;
  }, []);
  return (
    <Field {...described}>
      {(control) => (
        <input
          {...control}
          ref={input}
          name={name}
          type="file"
          onChange={({ currentTarget }) => onChange(currentTarget.files?.[0])}
        />
      )}
    </Field>
  );
}
