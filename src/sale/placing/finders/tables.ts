// Finds a table for a party, and its chairs at that table.
import { bestOf, groupBy } from '../../../common/lists';
import type { TableChoice } from '../../../policy/tables/table-policy';
import type { Ask } from '../../../policy/verdict';
import { fitsAt, type TableKind } from '../../../venue/free-tables';
import type { Table } from '../../../venue/furniture';
import { linesOf, seatsIn } from '../../seats';
import { allocationOf, askOf, isWithin } from '../claim';
import { explanationBy, type Finder, isForPolicy, placementBy, type Search } from '../placement';
import { isOrdinary, openSeats } from '../vacancy';

export function openChairsAt(search: Search, { first, seats: size }: Table): number[] {
  return seatsIn({ first, size }).filter((seat) => search.vacancy.isOpen(seat) && isOrdinary(search, seat));
}

/** The first chair of each line of neighbours that the party could take at a table. */
export function startsAt(search: Search, table: Table): number[] {
  const { event, claim } = search;
  return linesOf(event.hall, openChairsAt(search, table)).flatMap(({ first, size }) =>
    seatsIn({ first, size: size - claim.size + 1 }),
  );
}

/** Neighbouring chairs where the table has enough of them, and otherwise any. Of those, the ones that cost least. */
export function chairsAt(
  search: Search,
  table: Table,
  costOf: (first: number, size: number) => number = (first) => first,
): number[] {
  const { size } = search.claim;
  const starts = startsAt(search, table);
  if (starts.length > 0) return seatsIn({ first: bestOf(starts, (first) => -costOf(first, size)), size });
  const chairs = openChairsAt(search, table).sort((a, b) => costOf(a, 1) - costOf(b, 1));
  return chairs.slice(0, size).sort((a, b) => a - b);
}

/** The kinds of table on general sale that the party fits at: category by category, and smallest first. */
function kindsThatFit({ event, seating }: Search, { size, category }: Ask): TableKind[] {
  const categories = category === undefined ? event.categories : [event.categories[category]];
  return categories
    .flatMap(({ name }) => seating.freeTables.kindsIn(name))
    .filter((kind) => fitsAt(kind, size));
}

/** The policy's choice among the tables on general sale or, where it weighs none, the smallest table that fits. */
export function chooseTable(search: Search, ask: Ask): TableChoice | undefined {
  const { event, seating, policy, nowMs } = search;
  if (event.hall.tables.length === 0) return undefined;
  if (policy?.tables) return policy.tables.choose(ask, nowMs);
  for (const kind of kindsThatFit(search, ask)) {
    const table = seating.freeTables.bestOf(kind, ask.section);
    if (!table) continue;
    const explanation = explanationBy('smallest-table', search);
    return { table, explanation, isAccepted: true, isBestUse: kind.seats === ask.size };
  }
  return undefined;
}

/** The tables on general sale that a party may pick from. */
export function tablesOnOffer(search: Search, ask: Ask = askOf(search.claim)): Table[] {
  const { event, seating, policy, nowMs } = search;
  if (event.hall.tables.length === 0) return [];
  const kinds =
    policy?.tables && !ask.override ? policy.tables.kindsOnOffer(ask, nowMs) : kindsThatFit(search, ask);
  return kinds
    .flatMap((kind) => [...seating.freeTables.tablesOf(kind)])
    .filter(({ section }) => (ask.section ?? section) === section);
}

/** The tables that the party fits at, among the seats that are open to it, each with its number of open chairs. */
export function tablesThatFit(search: Search): { table: Table; chairs: number }[] {
  const { event, claim, vacancy } = search;
  const { hall } = event;
  if (hall.tables.length === 0) return [];
  const isWanted = (seat: number): boolean =>
    hall.tableOf(seat) !== undefined && isOrdinary(search, seat) && isWithin(event, claim, seat);
  return [...groupBy(openSeats(search, vacancy, isWanted), (seat) => hall.tableOf(seat)!)]
    .map(([table, { length: chairs }]) => ({ table, chairs }))
    .filter(({ table, chairs }) => fitsAt({ least: table.least, seats: chairs }, claim.size));
}

/** The smallest table that fits, nearest the stage first, where the policy has not looked for one. */
export const anyTable: Finder = (search) => {
  const { event, claim } = search;
  if (claim.wheelchairs > 0 || isForPolicy(search)) return undefined;
  const { distance } = event.hall;
  const [best] = tablesThatFit(search).sort(
    (a, b) => a.chairs - b.chairs || distance[a.table.first] - distance[b.table.first],
  );
  if (!best) return undefined;
  return placementBy(
    allocationOf(claim) ? 'allocation' : 'smallest-table',
    search,
    chairsAt(search, best.table),
  );
};
