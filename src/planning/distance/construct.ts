// The first layout of a search, and the last touch to its best.
import { precisionOf } from '../goals/goal';
import { type Floor, itemsOf, type SlotSizes, suppliesOf } from './floor';
import type { Worth } from './worth';

/** Lays out groups, given by category and size, from the largest down: each in the first place that is left. */
export function layOutGreedily(floor: Floor, groups: readonly (readonly number[])[]): SlotSizes {
  const { seats, room, sizes, categoryOf, near } = floor;
  const slots = new Uint8Array(room.length);
  const isKept = new Uint8Array(room.length);
  for (let size = sizes; size >= 1; size--) {
    const left = groups.map((bySize) => bySize[size - 1]);
    for (const first of seats) {
      if (room[first] < size || left[categoryOf[first]] < 1 || isKept[first]) continue;
      if (isKept.subarray(first, first + size).includes(1)) continue;
      slots[first] = size;
      left[categoryOf[first]]--;
      for (let seat = first; seat < first + size; seat++)
        for (const other of itemsOf(near, seat)) isKept[other] = 1;
    }
  }
  return slots;
}

/** Cuts down or drops, from the back of the hall, the slots of a size that there are more of than is any use. */
export function withoutSurplus(floor: Floor, worths: readonly Worth[], layout: SlotSizes): SlotSizes {
  const slots = layout.slice();
  const firsts = floor.seats.filter((seat) => slots[seat] > 0).reverse();
  suppliesOf(floor, slots, worths.length).forEach((supply, category) => {
    const { goal } = worths[category];
    const own = firsts.filter((first) => floor.categoryOf[first] === category);
    for (let size = floor.sizes; size >= 1; size--) {
      const ofSize = own.filter((first) => slots[first] === size);
      const shrunk = (count: number): number[] =>
        supply.map((each, index) => each + count * (Number(index === size - 2) - Number(index === size - 1)));
      const least = goal.evaluate(supply).value - precisionOf(goal.values) / 100;
      // The goal is concave, so the counts that lose nothing are those up to some number.
      let [count, tooMany] = [0, ofSize.length + 1];
      while (tooMany - count > 1) {
        const middle = (count + tooMany) >> 1;
        if (goal.evaluate(shrunk(middle)).value >= least) count = middle;
        else tooMany = middle;
      }
      for (const first of ofSize.subarray(0, count)) slots[first]--;
      supply = shrunk(count);
    }
  });
  return slots;
}
