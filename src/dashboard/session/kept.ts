// Work in progress, which outlasts a visit to another page and a reload, until the tab closes or is signed out.
import { useState } from 'preact/hooks';
import { forgetAll, recall, remember } from './storage';

const PREFIX = 'kept.';

/** Holds what storage cannot, such as a chosen file, and everything where the browser stores nothing. */
const inMemory = new Map<string, object>();

/** With no value, forgets it. */
export function keep(name: string, value?: object): void {
  if (value) inMemory.set(name, value);
  else inMemory.delete(name);
  const text = JSON.stringify(value, (_, part: unknown) => (part instanceof Blob ? undefined : part));
  remember('sessionStorage', PREFIX + name, text);
}

export function forgetKept(): void {
  inMemory.clear();
  forgetAll('sessionStorage', PREFIX);
}

function kept(name: string): object {
  return inMemory.get(name) ?? JSON.parse(recall('sessionStorage', PREFIX + name) ?? '{}');
}

type Change<Value> = (changed: Partial<Value>) => void;

/** Like `useState`, but it starts from what was last kept under that name. */
export function useKept<Value extends object>(name: string, fresh: () => Value): [Value, Change<Value>] {
  const [value, setValue] = useState<Value>(() => ({ ...fresh(), ...kept(name) }));
  function change(changed: Partial<Value>): void {
    // Not built on `value` alone, since a slow step may call this long after it was made.
    const next = { ...value, ...kept(name), ...changed };
    keep(name, next);
    setValue(next);
  }
  return [value, change];
}
