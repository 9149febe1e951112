import { sumOf, tallies } from '../common/lists';
import type { Slot } from '../venue/slot';
import type { Stretch } from '../venue/seating';

/** Groups in one run, counted by size. */
export type Pattern = readonly number[];

/** Runs of one length. Their room is their seats plus one gap, since the last group needs none. */
interface RunClass {
  room: number;
  runs: number;
}

/** So many runs of one room, each filled with the same pattern. */
export interface Filling extends RunClass {
  pattern: Pattern;
}

/** A hall as the solvers see it. */
export interface Space {
  /** The room that a group takes, by size: its people and one gap. */
  widths: readonly number[];
  /** Shortest first. */
  classes: readonly RunClass[];
}

export function spaceOf(runLengths: readonly number[], gap: number, maxGroup: number): Space {
  const runsByRoom = new Map<number, number>();
  for (const length of runLengths) runsByRoom.set(length + gap, (runsByRoom.get(length + gap) ?? 0) + 1);
  return {
    widths: Array.from({ length: maxGroup }, (_, index) => index + 1 + gap),
    classes: [...runsByRoom].map(([room, runs]) => ({ room, runs })).sort((a, b) => a.room - b.room),
  };
}

export function largestRoom({ classes }: Space): number {
  return classes.at(-1)?.room ?? 0;
}

export function supplyOf({ widths }: Space, fillings: readonly Filling[]): number[] {
  return widths.map((_, index) => sumOf(fillings, ({ pattern, runs }) => pattern[index] * runs));
}

/** The runs that the fillings leave empty. */
export function spaceLeft({ widths, classes }: Space, fillings: readonly Filling[]): Space {
  const used = new Map<number, number>();
  for (const { room, runs } of fillings) used.set(room, (used.get(room) ?? 0) + runs);
  const left = classes.map(({ room, runs }) => ({ room, runs: runs - (used.get(room) ?? 0) }));
  return { widths, classes: left.filter(({ runs }) => runs > 0) };
}

/** Each run's slots. The fillings hold at least the supply; slots beyond it shrink or go, from the back. */
export function layOut(
  runLengths: readonly number[],
  gap: number,
  fillings: readonly Filling[],
  supply: readonly number[],
): number[][] {
  const waiting = new Map<number, Pattern[]>();
  for (const { room, runs, pattern } of fillings.toReversed()) {
    if (!waiting.has(room)) waiting.set(room, []);
    for (let run = 0; run < runs; run++) waiting.get(room)!.push(pattern);
  }
  const patterns = runLengths.map((length) => waiting.get(length + gap)?.pop() ?? []);
  const layout = runLengths.map((): number[] => []);
  const unplaced = [...supply];
  const needed = tallies(supply);
  // The largest slots take the largest groups, which works whenever any assignment does.
  for (let slot = supply.length - 1, group = slot, placed = 0; slot >= 0; slot--) {
    patterns.forEach((pattern, run) => {
      for (let copy = 0; copy < pattern[slot] && placed < needed[0]; copy++, placed++) {
        while (unplaced[group] === 0) group--;
        unplaced[group]--;
        layout[run].push(group + 1);
      }
    });
  }
  return layout;
}

/** Where slots stand when each stretch has its own from the front on, a gap apart. */
export function slotsAlong(stretches: readonly Stretch[], sizes: readonly number[][], gap: number): Slot[] {
  return stretches.flatMap(({ first: next }, index) =>
    sizes[index].map((size) => {
      const first = next;
      next += size + gap;
      return { first, size };
    }),
  );
}
