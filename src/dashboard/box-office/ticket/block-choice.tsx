import type { VNode } from 'preact';
import { Check } from '../../parts/fields';
import { useSession } from '../../session/session';

/** Seats that are given up go to the waiting list at once, so a broken one has to be blocked in the same step. */
export function BlockChoice(props: { value: boolean; onChange(blocks: boolean): void }): VNode | null {
  return useSession().isStaff ? <Check label="Block the seats that are given up" {...props} /> : null;
}
