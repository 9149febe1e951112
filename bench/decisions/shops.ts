// Sales whose buyers pick seats, abandon holds, or stop coming.
import { seededRandom } from '../../src/demand/random';
import type { EventInput } from '../../src/event/schema';
import type { Way } from './play';
import { cinema, drawStream, EVENING, eventOf, repeat, requestsFor, type Trial, WINDOW } from './sales';

interface Shop {
  gap: number;
  /** The room that the forecast wants, over what there is. */
  load: number;
  way: Way;
  /** Whether buyers stop coming, somewhere between 40 and 70% of the way. */
  stalls?: boolean;
}

/** The sale window is two weeks, so a hold of a day is like one of ten minutes in a rush of two hours. */
const DAY_SECONDS = 86_400;

export const SHOPS: Record<string, Shop> = {
  'seats assigned': { gap: 0, load: 1.1, way: {} },
  'seats assigned, with a gap': { gap: 1, load: 1.1, way: {} },
  'pickers, busy': { gap: 0, load: 1.05, way: { pickShare: 1 } },
  'pickers, half full': { gap: 0, load: 0.5, way: { pickShare: 1 } },
  'pickers, with a gap': { gap: 1, load: 1.1, way: { pickShare: 1 } },
  'two holds in three abandoned': { gap: 1, load: 1.1, way: { abandonShare: 2 / 3 } },
  'slow checkouts': { gap: 1, load: 1.1, way: { abandonShare: 0.4, holdSeconds: DAY_SECONDS } },
  'a sixth cancel': { gap: 1, load: 1.3, way: { cancelShare: 1 / 6 } },
  'the refused wait': { gap: 1, load: 1.1, way: { waitShare: 1 } },
  'a stall, and the refused wait': { gap: 1, load: 1.4, way: { waitShare: 1 }, stalls: true },
};

/** Four cinema halls, with a forecast of a stream over two weeks. */
export function shopTrials(
  { gap, load, stalls }: Shop,
  salesEach: number,
  settings?: Partial<EventInput>,
): Trial[] {
  const random = seededRandom(6);
  return repeat(4, () => ({ grid: cinema(random) })).map((venue) => {
    const expected = requestsFor(load, venue, gap, EVENING);
    const sales = repeat(salesEach, () => {
      const end = stalls ? 0.4 + 0.3 * random() : 1;
      return drawStream(expected, EVENING, random).filter(({ elapsed }) => elapsed < end);
    });
    const demand = { expected, mix: EVENING };
    return { event: eventOf({ venue, gap, demand, sale: WINDOW, seatChoice: 'guided', ...settings }), sales };
  });
}
