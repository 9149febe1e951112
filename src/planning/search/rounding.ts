import { fillGreedily } from '../greedy';
import { type Filling, type Space, spaceLeft, supplyOf } from '../space';
import { dot, sum, tallies } from '../../common/lists';
import { countsReaching } from '../vectors';
import { WHOLE } from './branching';

const MOST_TRIES = 5000;

/** Looks briefly for a way to place all the slots, wasting no more room than there is to spare. */
function packAll({ widths, classes }: Space, slots: readonly number[]): Filling[] | undefined {
  const left = [...slots];
  const count = sum(slots);
  const rooms = classes.flatMap(({ room, runs }) => Array<number>(Math.min(runs, count)).fill(room));
  const patterns = rooms.map(() => widths.map(() => 0));
  const deadEnds = new Set<string>();
  let tries = 0;

  function fillFrom(run: number, spare: number): boolean {
    if (left.every((count) => count === 0)) return true;
    const key = `${run}:${left}`;
    if (run === rooms.length || deadEnds.has(key)) return false;
    deadEnds.add(key);
    return place(run, widths.length - 1, rooms[run], spare);
  }

  function place(run: number, index: number, room: number, spare: number): boolean {
    while (index >= 0 && (left[index] === 0 || widths[index] > room)) index--;
    if (index < 0) {
      const couldHoldMore = left.some((count, other) => count > 0 && widths[other] <= room);
      return ++tries < MOST_TRIES && room <= spare && !couldHoldMore && fillFrom(run + 1, spare - room);
    }
    const most = Math.min(left[index], Math.floor(room / widths[index]));
    for (let copies = most; copies >= 0 && tries < MOST_TRIES; copies--) {
      patterns[run][index] = copies;
      left[index] -= copies;
      if (place(run, index - 1, room - copies * widths[index], spare)) return true;
      left[index] += copies;
    }
    patterns[run][index] = 0;
    return false;
  }

  if (rooms.length > 100 || !fillFrom(0, sum(rooms) - dot(slots, widths))) return undefined;
  return rooms.map((room, run) => ({ room, runs: 1, pattern: patterns[run] }));
}

/** Keeps the whole runs of a fractional solution, and fills the others with what they can of the target. */
export function roundFillings(
  space: Space,
  fractional: readonly Filling[],
  target: readonly number[],
  values: readonly number[],
): Filling[] {
  const kept = fractional
    .map((each) => ({ ...each, runs: Math.floor(each.runs + WHOLE) }))
    .filter(({ runs }) => runs > 0);
  const held = tallies(supplyOf(space, kept));
  const missing = countsReaching(tallies(target).map((tally, index) => tally - held[index]));
  const rest = spaceLeft(space, kept);
  return [...kept, ...(packAll(rest, missing) ?? fillGreedily(rest, values, missing))];
}

/** As much of the target as the fillings hold, where a slot may be cut down to a smaller size. */
export function supplyWithin(
  space: Space,
  fillings: readonly Filling[],
  target: readonly number[],
): number[] {
  const supply = supplyOf(space, fillings);
  for (let index = supply.length - 1, spare = 0; index >= 0; index--) {
    spare += supply[index];
    supply[index] = Math.min(target[index], spare);
    spare -= supply[index];
  }
  return supply;
}
