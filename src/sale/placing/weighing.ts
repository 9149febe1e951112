// The admission's last check: whether a party is worth the room of seats that the policy did not choose itself.
import { groupBy } from '../../common/lists';
import { KEPT } from '../../event/categories';
import type { Explanation } from '../../policy/explain';
import type { Ask } from '../../policy/verdict';
import type { Slot } from '../../venue/slot';
import { categoryIndexOf, linesOf, seatsIn } from '../seats';
import { askOf } from './claim';
import { chooseTable, tablesOnOffer } from './finders/tables';
import { explanationBy, gainedOf, type Placement, type Refusal, type Search, worthOf } from './placement';
import { isOrdinaryInRow } from './vacancy';

/** The policy knows groups that sit in one line and one category. These are the seats in rows as such groups. */
function groupsOf(search: Search, seats: readonly number[]): Slot[] {
  const { hall, categoryOf, maxGroup } = search.event;
  const ordinary = seats.filter((seat) => isOrdinaryInRow(search, seat));
  const categories = new Set(ordinary.map((seat) => categoryOf[seat]));
  return [...categories]
    .flatMap((category) =>
      linesOf(
        hall,
        ordinary.filter((seat) => categoryOf[seat] === category),
      ),
    )
    .filter((group) => group.size <= maxGroup && gainedOf(search, seatsIn(group)).length > 0);
}

/** Gives the policy's explanation if it would keep that room for later groups. */
function objectionTo({ policy, seating, nowMs }: Search, ask: Ask): Explanation | undefined {
  // A party's own seats may lie too near a loaded booking, and then the policy does not know them as free.
  const isKnown = ask.first === undefined || seating.fits(ask.first, ask.size);
  const verdict = policy!.decide(isKnown ? ask : { ...ask, first: undefined }, nowMs);
  return verdict.outcome === 'reject' && verdict.reason === 'reserved' ? verdict.explanation : undefined;
}

/** What the policy says of a group in the area of this place, or at the tables of this seat's category. */
function weighFurniture(
  search: Search,
  seat: number,
  ask: Ask,
): { explanation: Explanation; isAccepted: boolean } | undefined {
  const { event, policy, nowMs } = search;
  if (ask.size > event.maxGroup) return undefined;
  const area = event.hall.areaOf(seat);
  if (area) return policy!.areas?.weigh(area, ask, nowMs);
  return event.hall.tableOf(seat) && chooseTable(search, { ...ask, category: categoryIndexOf(event, seat) });
}

/** A party that is seated already has its room, so only what it adds has to be worth the room that it adds. */
function isWorthChanging(search: Search, seats: readonly number[], { cost }: Explanation): boolean {
  const { event, claim, policy, nowMs } = search;
  if (!claim.own || cost === undefined) return false;
  const { size } = claim.own;
  const first = Math.min(...claim.own);
  if (event.categoryOf[first] === KEPT) return false;
  const category = categoryIndexOf(event, first);
  const staysInKind = event.categoryOf[first] === event.categoryOf[seats[0]];
  if (staysInKind && category === categoryIndexOf(event, seats[0]) && claim.size <= size) return true;
  if (size > event.maxGroup) return false;
  const ask = { size, category, isCounted: true };
  const verdict = isOrdinaryInRow(search, first)
    ? policy!.decide(ask, nowMs)
    : weighFurniture(search, first, ask);
  if (!verdict) return false;
  const before = verdict.explanation;
  return cost - (before.cost ?? 0) <= worthOf(event, claim.size) - before.value;
}

/** In a guided event each named part has to be on offer to a group of its size, so `split` is no way round the offer. */
function weighNamedParts(search: Search, seats: readonly number[]): Explanation | undefined {
  const { event, claim } = search;
  for (const { first, size } of groupsOf(search, seats)) {
    const objection = objectionTo(search, {
      ...askOf(claim),
      first,
      size,
      category: event.categoryOf[first],
    });
    if (objection) return size === claim.size ? objection : explanationBy('named-seats', search);
  }
  return undefined;
}

/** Elsewhere it is enough that a group of that size is being sold. Parts that a buyer names are not weighed. */
function weighSize(search: Search, seats: readonly number[]): Explanation | undefined {
  const { event, claim } = search;
  const [group] = groupsOf(search, seats);
  if (!group || claim.size > event.maxGroup || (claim.named && group.size < claim.size)) return undefined;
  const first = claim.named && group.first;
  const objection = objectionTo(search, { ...askOf(claim), first, category: event.categoryOf[group.first] });
  return objection && !isWorthChanging(search, seats, objection) ? objection : undefined;
}

/** The chairs at each table where the party gains some. At a whole table that it has already, it takes no more room. */
function chairsByTable(search: Search, seats: readonly number[]): number[][] {
  const { event, claim } = search;
  const ownTables = new Set([...(claim.own ?? [])].map((seat) => event.hall.tableOf(seat)));
  return [...groupBy(seats, (seat) => event.hall.tableOf(seat))]
    .filter(([table]) => table && (table.shared || !ownTables.has(table)))
    .map(([, chairs]) => chairs)
    .filter((chairs) => gainedOf(search, chairs).length > 0);
}

/** In a guided event each named table has to be on offer to as many as would sit at it. */
function weighNamedTables(search: Search, seats: readonly number[]): Explanation | undefined {
  const { event, claim } = search;
  for (const { 0: first, length: size } of chairsByTable(search, seats)) {
    const ask = { ...askOf(claim), size, category: categoryIndexOf(event, first) };
    if (size > event.maxGroup || tablesOnOffer(search, ask).includes(event.hall.tableOf(first)!)) continue;
    const choice = chooseTable(search, ask);
    return choice?.isAccepted === false && size === claim.size
      ? choice.explanation
      : explanationBy('named-seats', search);
  }
  return undefined;
}

/** For a party at one table or in one area: whether a group of its size is being sold there. */
function weighSizeAtFurniture(search: Search, seats: readonly number[]): Explanation | undefined {
  const { claim } = search;
  const isWeighed = claim.areas
    ? gainedOf(search, seats).length > 0
    : chairsByTable(search, seats)[0]?.length === claim.size;
  const verdict = isWeighed ? weighFurniture(search, seats[0], askOf(claim)) : undefined;
  if (!verdict || verdict.isAccepted || isWorthChanging(search, seats, verdict.explanation)) return undefined;
  return verdict.explanation;
}

export function refusalByPolicy(search: Search, { seats, isWeighed }: Placement): Refusal | undefined {
  const { event, claim, policy } = search;
  if (!policy || !claim.isWeighed || isWeighed) return undefined;
  const isGuided = claim.named && !claim.areas && event.definition.seatChoice === 'guided';
  const explanation = isGuided
    ? (weighNamedParts(search, seats) ?? weighNamedTables(search, seats))
    : (weighSize(search, seats) ?? weighSizeAtFurniture(search, seats));
  return explanation && { reason: 'reserved', explanation };
}
