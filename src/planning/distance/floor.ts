import type { Stretch } from '../../venue/seating';
import type { Spacing } from '../../venue/spacing';

/** List `i` is `items` from `starts[i]` up to `starts[i + 1]`. */
export interface Lists {
  starts: Int32Array;
  items: Int32Array;
}

/** Free seats as the search under a distance sees them. Seats keep their indexes in the hall. */
export interface Floor {
  /** The largest group. */
  sizes: number;
  /** Those that are free. */
  seats: Int32Array;
  /** By seat: the largest slot that can start there, which is 0 where it is not free. */
  room: Uint8Array;
  categoryOf: Int8Array;
  /** By seat: the free seats that it would keep from other groups, itself included. */
  near: Lists;
  /** The same, less those that the seat before it keeps too. */
  alsoNear: Lists;
}

/** By seat: the size of the slot that starts there, or 0. */
export type SlotSizes = Uint8Array;

export function itemsOf({ starts, items }: Lists, index: number): Int32Array {
  return items.subarray(starts[index], starts[index + 1]);
}

export function floorOf(spacing: Spacing, stretches: readonly Stretch[], sizes: number): Floor {
  const count = spacing.seats;
  const categoryOf = new Int8Array(count);
  const room = new Uint8Array(count);
  for (const { first, length, category } of stretches) {
    categoryOf.fill(category, first, first + length);
    for (let offset = 0; offset < length; offset++) room[first + offset] = Math.min(sizes, length - offset);
  }

  const seats: number[] = [];
  const [near, alsoNear] = [0, 1].map(() => ({ starts: new Int32Array(count + 1), items: [] as number[] }));
  const lastKeptBy = new Int32Array(count).fill(-2);
  for (let seat = 0; seat < count; seat++) {
    if (room[seat] > 0) {
      seats.push(seat);
      for (const { from, to } of spacing.around(seat, 1)) {
        for (let other = from; other < to; other++) {
          if (room[other] === 0) continue;
          near.items.push(other);
          if (lastKeptBy[other] !== seat - 1) alsoNear.items.push(other);
          lastKeptBy[other] = seat;
        }
      }
    }
    near.starts[seat + 1] = near.items.length;
    alsoNear.starts[seat + 1] = alsoNear.items.length;
  }
  const packed = ({ starts, items }: typeof near): Lists => ({ starts, items: Int32Array.from(items) });
  return {
    sizes,
    seats: Int32Array.from(seats),
    room,
    categoryOf,
    near: packed(near),
    alsoNear: packed(alsoNear),
  };
}

/** The slots of each category by size. */
export function suppliesOf(
  { seats, sizes, categoryOf }: Floor,
  slots: SlotSizes,
  categories: number,
): number[][] {
  const supplies = Array.from({ length: categories }, () => new Array<number>(sizes).fill(0));
  for (const seat of seats) if (slots[seat] > 0) supplies[categoryOf[seat]][slots[seat] - 1]++;
  return supplies;
}
