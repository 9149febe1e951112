import type { SaleEvent } from '../../event/event';
import { Seating } from '../../venue/seating';
import type { WaitingRequest } from '../schema';
import { kindOf } from '../state/waiting-list';
import { claimOf } from './claim';
import type { HallState } from './hall-state';
import { place } from './place';
import { isRefusal } from './placement';

/** Raising it saves a search of the hall for rare kinds of party, and costs memory. */
const MOST_REMEMBERED = 5000;

const emptyHalls = new WeakMap<SaleEvent, { state: HallState; answers: Map<string, boolean> }>();

/** Whether a party could be seated if nothing were sold or blocked. */
export function couldEverSit(event: SaleEvent, wanted: Omit<WaitingRequest, 'requestId'>): boolean {
  if (!emptyHalls.has(event))
    emptyHalls.set(event, { state: { event, seating: new Seating(event) }, answers: new Map() });
  const { state, answers } = emptyHalls.get(event)!;
  const kind = kindOf(wanted);
  if (answers.size >= MOST_REMEMBERED) answers.clear();
  if (!answers.has(kind)) answers.set(kind, !isRefusal(place(state, claimOf(state, wanted), 0)));
  return answers.get(kind)!;
}
