// The change that keeps a ledger in step with a hall whose seats have new names or categories.
import { eachInSlices, type Sliceable } from '../../common/slices';
import type { SeatMatch } from '../../event/edits';
import type { Rename } from '../../event/renaming';
import { type Hall, labelKey } from '../../venue/hall';
import { holdsSeats } from '../state/booking';
import { sharedCategory } from '../seats';
import type { Sale } from '../state/sale';
import type { ChangeOf } from '../schema';

type Relabelling = Omit<ChangeOf<'relabelled'>, 'seq' | 'at'>;

/** The sections or categories all of whose seats have gone to one other. */
function wholeRenames(before: Hall, after: Hall, match: SeatMatch, field: 'section' | 'category'): Rename[] {
  const targets = new Map<string, string | null>();
  // The first place of a standing area stands for all of them.
  for (const index of [...before.seats.keys(), ...before.areas.map(({ first }) => first)]) {
    if (match[index] === undefined) continue;
    const from = before.seatAt(index)[field] ?? '';
    const to = after.seatAt(match[index])[field] ?? '';
    targets.set(from, targets.has(from) && targets.get(from) !== to ? null : to);
  }
  return [...targets].flatMap(([from, to]) => (to === null || to === from ? [] : [{ from, to }]));
}

function renamedAreas(before: Hall, after: Hall, match: SeatMatch): Rename[] {
  return before.areas.flatMap(({ name: from, first }) => {
    const to = after.areaOf(match[first] ?? -1)?.name ?? from;
    return to === from ? [] : [{ from, to }];
  });
}

/**
 * Nothing where the ledger is in step already. In a hall that was `edited`, a category counts as renamed only if
 * its name is gone: otherwise those who wait for it may still get it.
 */
export function* relabellingOf(
  { event: { hall: before }, ledger }: Sale,
  after: Hall,
  match: SeatMatch,
  how: 'edited' | 'renamed',
): Sliceable<Relabelling | undefined> {
  const remaining = new Set([...after.seats, ...after.areas].map(({ category = '' }) => category));
  const sections = wholeRenames(before, after, match, 'section');
  const categories = wholeRenames(before, after, match, 'category').filter(
    ({ from }) => how === 'renamed' || !remaining.has(from),
  );
  yield;
  const names = new Map(categories.map(({ from, to }) => [from, to]));
  const live = ledger.bookings.filter(holdsSeats);

  // Renaming the categories sees to most bookings. These are the ones whose seats have gone to other categories.
  const bookings: NonNullable<Relabelling['bookings']> = [];
  yield* eachInSlices(live, ({ bookingId, seats }) => {
    const were = seats.map((label) => before.indexOf(label)!);
    const are = were.flatMap((seat) => match[seat] ?? []);
    // A booking that has lost seats gets the edit refused.
    if (are.length < seats.length) return;
    const renamed = were
      .map((seat) => before.seatAt(seat).category)
      .map((name) => (name && names.get(name)) ?? name ?? '');
    const seatCategories = are.map((seat) => after.seatAt(seat).category ?? '');
    if (seatCategories.every((name, at) => name === renamed[at])) return;
    const category = sharedCategory(after, are);
    bookings.push(
      category === undefined ? { bookingId, seatCategories } : { bookingId, category: category || undefined },
    );
  });
  const seats: Relabelling['seats'] = [];
  const inUse = [...live.flatMap((booking) => booking.seats), ...ledger.blocks.seats.values()];
  yield* eachInSlices(inUse, (from) => {
    const seat = match[before.indexOf(from)!];
    const [to] = seat === undefined ? [from] : after.labelsOf(seat, 1);
    if (labelKey(to) !== labelKey(from))
      seats.push({ from: { section: from.section, row: from.row, seat: from.seat }, to });
  });
  const areas = renamedAreas(before, after, match);
  const isNeeded = [seats, sections, areas, categories, bookings].some(({ length }) => length > 0);
  return isNeeded
    ? {
        type: 'relabelled',
        seats,
        sections,
        areas: areas.length > 0 ? areas : undefined,
        categories,
        bookings,
      }
    : undefined;
}
