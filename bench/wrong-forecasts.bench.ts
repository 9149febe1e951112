// People seated when the sale is unlike its forecast, with and without new plans on the way.
import { formatTable } from '../src/cli/terminal';
import { seededRandom } from '../src/demand/random';
import { percentRow } from './decisions/play';
import {
  cinema,
  COUPLES,
  drawStream,
  EVENING,
  eventOf,
  FAMILIES,
  repeat,
  requestsFor,
  WINDOW,
} from './decisions/sales';

const SALES_EACH = 20;
/** The forecast wants this many times the room that there is. */
const LOAD = 1.25;
const random = seededRandom(4);

/** Arrival times of which a share fall within a part of the window, and the rest anywhere. */
const bunched = (share: number, start: () => number, length: number) => (): number =>
  random() < share ? start() + random() * length : random();

interface Truth {
  /** The requests that come, over those forecast. */
  level?: number;
  mix?: number[];
  forecastMix?: number[];
  when?: () => number;
  lacks?: 'demand' | 'sale';
}

const TRUTHS: Record<string, Truth> = {
  'as forecast': {},
  'half as many': { level: 0.5 },
  'a quarter fewer': { level: 0.75 },
  'twice as many': { level: 2 },
  'couples, not families': { mix: COUPLES },
  'families, not couples': { mix: FAMILIES, forecastMix: COUPLES, level: 0.8 },
  'a burst at opening': { level: 0.8, when: bunched(0.4, () => 0, 0.04) },
  'most in the first minutes': { level: 0.8, when: bunched(0.75, () => 0, 0.0005) },
  'a start that dies away': { level: 0.8, when: () => random() ** 4 },
  'a burst in the middle': { level: 0.8, when: bunched(0.4, () => 0.35, 0.02) },
  'three waves': { level: 0.8, when: bunched(0.7, () => Math.floor(random() * 3) / 4, 0.02) },
  'a late rush': { when: bunched(0.55, () => 0.9, 0.1) },
  'a stall half way': { level: 0.65, when: bunched(0.9, () => 0, 0.5) },
  'no sale window': { lacks: 'sale' },
  'no forecast': { lacks: 'demand', mix: EVENING, forecastMix: EVENING },
};

async function main(): Promise<void> {
  const venues = repeat(3, () => ({ grid: cinema(random) }));
  const rows: string[][] = [];
  for (const [name, truth] of Object.entries(TRUTHS)) {
    const { level = 1, forecastMix = FAMILIES, mix = FAMILIES, when, lacks } = truth;
    const trials = venues.map((venue) => {
      const expected = requestsFor(LOAD, venue, 1, forecastMix);
      const input = {
        venue,
        gap: 1,
        maxGroup: mix.length,
        demand: { expected, mix: forecastMix },
        sale: WINDOW,
      };
      if (lacks) delete (input as Partial<typeof input>)[lacks];
      return {
        event: eventOf(input),
        sales: repeat(SALES_EACH, () => drawStream(level * expected, mix, random, when)),
      };
    });
    rows.push(await percentRow(name, trials, [{}, { keepsPlan: true }, { policy: 'first-come' }]));
  }
  console.log('People seated, in per cent of the hindsight optimum');
  console.log(formatTable(['what happens', 'planned', 'never re-planned', 'first-come'], rows));
}

void main();
