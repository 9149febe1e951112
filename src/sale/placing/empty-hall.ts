import { KEPT } from '../../event/categories';
import { type SaleEvent, withPlacesReleased } from '../../event/event';
import { Seating } from '../../venue/seating';
import type { WaitingRequest } from '../schema';
import { kindOf } from '../state/waiting-list';
import { type Claim, claimOf } from './claim';
import { startsThatFit } from './finders/near';
import type { HallState } from './hall-state';
import { place, searchesFor } from './place';
import { isRefusal } from './placement';

/** Raising it saves a search of the hall for rare kinds of party, and costs memory. */
const MOST_REMEMBERED = 5000;

interface EmptyHall {
  /** As the event is, and as it will be if staff release its wheelchair places. */
  states: HallState[];
  answers: Map<string, boolean>;
}

const emptyHalls = new WeakMap<SaleEvent, EmptyHall>();

function emptyHallOf(event: SaleEvent): EmptyHall {
  if (!emptyHalls.has(event)) {
    const events = event.categoryOf.includes(KEPT) ? [event, withPlacesReleased(event)] : [event];
    const states = events.map((each) => ({ event: each, seating: new Seating(each) }));
    emptyHalls.set(event, { states, answers: new Map() });
  }
  return emptyHalls.get(event)!;
}

/** Any line proves it for an ordinary party, and in a stadium the best line takes far longer to find. */
function fitsIn(state: HallState, claim: Claim): boolean {
  const [search] = searchesFor(state, claim, 0);
  const isOrdinary = claim.wheelchairs === 0 && !claim.areas;
  if (isOrdinary && !startsThatFit(search).next().done) return true;
  return !isRefusal(place(state, claim, 0));
}

/** Whether a party could be seated if nothing were sold, blocked or kept. */
export function couldEverSit(event: SaleEvent, wanted: Omit<WaitingRequest, 'requestId'>): boolean {
  const { states, answers } = emptyHallOf(event);
  const kind = kindOf(wanted);
  if (answers.size >= MOST_REMEMBERED) answers.clear();
  if (!answers.has(kind))
    answers.set(
      kind,
      states.some((state) => fitsIn(state, claimOf(state, wanted))),
    );
  return answers.get(kind)!;
}
