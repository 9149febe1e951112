import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { TextField } from './fields';

interface Props {
  label: string;
  hint: string;
  placeholder?: string;
  value?: string[];
  /** With nothing typed, no list. */
  onChange(items?: string[]): void;
}

/** Several names with commas between. It keeps the text as typed, so that a comma does not vanish at once. */
export function ListField({ value = [], onChange, ...look }: Props): VNode {
  const [typed, setTyped] = useState(value.join(', '));
  function change(text: string): void {
    setTyped(text);
    const items = text
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean);
    onChange(items.length > 0 ? items : undefined);
  }
  return <TextField {...look} value={typed} onChange={change} />;
}
