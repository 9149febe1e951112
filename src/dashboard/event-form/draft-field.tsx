import type { VNode } from 'preact';
import { TextField } from '../parts/fields';
import { FIELD_LABELS } from '../words/plain-words';
import { type Draft, type Editing, PATHS } from './draft';

type Typed = { [Name in keyof typeof PATHS]: string extends Draft[Name] ? Name : never }[keyof typeof PATHS];

type Props = Omit<Parameters<typeof TextField>[0], 'label' | 'value' | 'onChange'> & {
  of: Editing;
  name: Typed;
};

/** A text field for one value of the draft, with the server's complaint about it. */
export function DraftField({ of: { draft, change, errorAt }, name, ...look }: Props): VNode {
  const path = PATHS[name];
  return (
    <TextField
      {...look}
      label={FIELD_LABELS[path]}
      name={path}
      value={draft[name]}
      error={errorAt(path)}
      onChange={(text) => change({ [name]: text })}
    />
  );
}
