import type { VNode } from 'preact';
import { TextField } from '../parts/fields';
import type { Draft, Editing } from './draft';

type Typed = { [Name in keyof Draft]-?: string extends Draft[Name] ? Name : never }[keyof Draft];

/** The field of the event that each typed value goes to, where it has another name. */
const PATHS: Partial<Record<Typed, string>> = {
  opens: 'sale.opens',
  closes: 'sale.closes',
  zone: 'sale.zone',
  metres: 'distance.metres',
  seatWidth: 'distance.seatWidth',
  rowDepth: 'distance.rowDepth',
  offerMinutes: 'waitingList.offerSeconds',
  expected: 'demand.expected',
};

type Props = Omit<Parameters<typeof TextField>[0], 'value' | 'onChange'> & { of: Editing; name: Typed };

/** A text field for one value of the draft, with the server's complaint about it. */
export function DraftField({ of: { draft, change, errorAt }, name, ...look }: Props): VNode {
  const path = PATHS[name] ?? name;
  return (
    <TextField
      {...look}
      name={path}
      value={draft[name] ?? ''}
      error={errorAt(path)}
      onChange={(text) => change({ [name]: text })}
    />
  );
}
