// Seeded halls and sales for the benchmarks of decisions.
import type { Random } from '../../src/demand/random';
import { poisson } from '../../src/demand/scenarios';
import { compileEvent, type SaleEvent } from '../../src/event/event';
import type { EventInput } from '../../src/event/schema';
import { meanWidth } from '../../src/policy/group-rules';
import { runsOfGrid } from '../../src/venue/grid';

export const EVENING = [0.14, 0.52, 0.14, 0.14, 0.04, 0.02];
export const FAMILIES = [0.04, 0.22, 0.22, 0.33, 0.13, 0.06];
export const COUPLES = [0.28, 0.6, 0.06, 0.04, 0.01, 0.01];
export const WINDOW = { opens: '2030-01-01T00:00Z', closes: '2030-01-15T00:00Z' };

export interface Request {
  size: number;
  /** The part of the sale window that has passed. */
  elapsed: number;
}

/** A hall with its forecast, and the sales to play in it. */
export interface Trial {
  event: SaleEvent;
  sales: Request[][];
}

const between = (least: number, most: number, random: Random): number =>
  least + Math.floor(random() * (most - least + 1));

/** Seven to nine rows in two blocks of 4 to 9 seats, with a shorter front row. */
export function cinema(random: Random): string[] {
  const [left, right] = [between(4, 9, random), between(6, 9, random)];
  const row = (missing: number): string =>
    `${'o'.repeat(left - missing).padStart(left, '.')}..${'o'.repeat(right - missing)}`;
  return [row(2), ...new Array<string>(between(6, 8, random)).fill(row(0))];
}

/** Rows of 14 to 40 seats, with exactly this many seats in all. */
export function rowsOf(seats: number, random: Random): number[] {
  const rows: number[] = [];
  for (let left = seats; left > 0; left -= rows.at(-1)!) rows.push(Math.min(left, between(14, 40, random)));
  return rows;
}

/** The number of requests that would want `load` times the room that there is. */
export function requestsFor(load: number, venue: EventInput['venue'], gap: number, mix: number[]): number {
  const lengths = venue.rows ?? (venue.runs ?? runsOfGrid(venue.grid!)).map((run) => run.length);
  return Math.round((load * lengths.reduce((room, length) => room + length + gap, 0)) / meanWidth(mix, gap));
}

export function eventOf(input: Omit<EventInput, 'id'>): SaleEvent {
  return compileEvent({ id: 'bench', ...input });
}

export function drawRequests(count: number, mix: number[], random: Random, when = random): Request[] {
  const times = Float64Array.from({ length: count }, () => when()).sort();
  return Array.from(times, (elapsed) => {
    let left = random();
    const index = mix.findIndex((chance) => (left -= chance) < 0);
    return { size: index < 0 ? 1 : index + 1, elapsed };
  });
}

export function drawStream(mean: number, mix: number[], random: Random, when = random): Request[] {
  return drawRequests(poisson(mean)(random()), mix, random, when);
}

export function timeOf({ window }: SaleEvent, { elapsed }: Request): number {
  const { opensMs, closesMs } = window;
  return opensMs === undefined || closesMs === undefined ? 0 : opensMs + elapsed * (closesMs - opensMs);
}

export function repeat<Item>(count: number, make: () => Item): Item[] {
  return Array.from({ length: count }, make);
}
