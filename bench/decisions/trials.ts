import { seededRandom } from '../../src/demand/random';
import type { EventInput } from '../../src/event/schema';
import { cinema, drawRequests, EVENING, eventOf, repeat, requestsFor, type Trial } from './sales';

/** The mixes of the benchmark in Li, Qi and Liu, "Seating Management under Social Distancing". */
const PUBLISHED_MIXES = [
  [0.18, 0.7, 0.06, 0.06],
  [0.2, 0.8, 0, 0],
  [0.34, 0.51, 0.07, 0.08],
  [0.12, 0.5, 0.13, 0.25],
];

/** Their set-up with fresh draws: 10 rows of 20, a gap of 1, and 60 to 100 requests. */
export function longRows(salesEach: number): Trial[] {
  const random = seededRandom(1);
  const venue = { rows: new Array<number>(10).fill(20) };
  return PUBLISHED_MIXES.flatMap((mix) =>
    [60, 70, 80, 90, 100].map((requests) => ({
      event: eventOf({ venue, gap: 1, demand: { requests, mix } }),
      sales: repeat(salesEach, () => drawRequests(requests, mix, random)),
    })),
  );
}

interface CinemaSetUp {
  gap: number;
  load: number;
  salesEach: number;
  mix?: number[];
  settings?: Partial<EventInput>;
}

/** Four cinema halls, where the number of requests is known. */
export function cinemas({ gap, load, salesEach, mix = EVENING, settings }: CinemaSetUp): Trial[] {
  const random = seededRandom(2);
  const venues = repeat(4, () => ({ grid: cinema(random) }));
  return venues.map((venue) => {
    const requests = requestsFor(load, venue, gap, mix);
    return {
      event: eventOf({ venue, gap, maxGroup: mix.length, demand: { requests, mix }, ...settings }),
      sales: repeat(salesEach, () => drawRequests(requests, mix, random)),
    };
  });
}
