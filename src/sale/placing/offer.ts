// Where a party may sit, for buyers who pick their seats.
import { KEPT } from '../../event/categories';
import { NOT_ON_OFFER, ON_OFFER } from '../../policy/offers/offer-letters';
import type { BookedSeat } from '../schema';
import { areTogether, bookedSeatsOf, categoryIndexOf, seatsIn } from '../seats';
import type { Sale } from '../state/sale';
import { askOf, type Claim } from './claim';
import { startsThatFit } from './finders/near';
import { openChairsAt, startsAt, tablesOnOffer, tablesThatFit } from './finders/tables';
import { WheelchairParty } from './finders/wheelchair-party';
import { searchesFor } from './place';
import { isForPolicy } from './placement';

const ALTERNATIVES = 3;

/** A letter per seat: whether the party is offered the line that starts there. Changes nothing. */
export function offerTo(sale: Sale, claim: Claim, nowMs: number, marksAllChairs = false): Uint8Array {
  const markedAt = marksAllChairs ? openChairsAt : startsAt;
  const starts = new Uint8Array(sale.event.hall.seats.length).fill(NOT_ON_OFFER);
  const [search] = searchesFor(sale, claim, nowMs);
  const mark = (firsts: Iterable<number>): void => {
    for (const first of firsts) starts[first] = ON_OFFER;
  };
  if (claim.areas) return starts;
  if (isForPolicy(search)) {
    sale.policy!.markOffer(askOf(claim), nowMs, starts);
    for (const table of tablesOnOffer(search)) mark(markedAt(search, table));
  } else if (claim.wheelchairs > 0) {
    for (const [first] of new WheelchairParty(search).lines()) starts[first] = ON_OFFER;
  } else {
    mark(startsThatFit(search));
    for (const { table } of tablesThatFit(search)) mark(markedAt(search, table));
  }
  return starts;
}

/** For a party that named one line: the lines on offer that are nearest to it, in its category. */
export function alternativesTo(sale: Sale, claim: Claim, nowMs: number): BookedSeat[][] | undefined {
  const { hall, categoryOf, maxGroup } = sale.event;
  const { named, size } = claim;
  if (!named || claim.areas || !areTogether(hall, named)) return undefined;
  if (size > maxGroup) return [];
  const isOrdinary = claim.wheelchairs === 0 && categoryOf[named[0]] !== KEPT;
  const category = claim.category ?? (isOrdinary ? categoryIndexOf(sale.event, named[0]) : undefined);
  const starts = offerTo(sale, { ...claim, category }, nowMs);

  const from = hall.seats[named[0]];
  const nearest: { first: number; away: number }[] = [];
  // One line stands for each table.
  let before = -1;
  for (let first = starts.indexOf(ON_OFFER); first >= 0; first = starts.indexOf(ON_OFFER, first + 1)) {
    const { x, y } = hall.seats[first];
    const away = (x - from.x) ** 2 + (y - from.y) ** 2;
    const table = hall.tableOf(first);
    if (table && hall.tableOf(before) === table) continue;
    before = first;
    if (nearest.length === ALTERNATIVES && away >= nearest.at(-1)!.away) continue;
    nearest.push({ first, away });
    nearest.sort((a, b) => a.away - b.away);
    nearest.splice(ALTERNATIVES);
  }
  return nearest.map(({ first }) => bookedSeatsOf(hall, seatsIn({ first, size })));
}
