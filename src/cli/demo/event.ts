import type { Random } from '../../demand/random';
import type { SaleEvent } from '../../event/event';
import type { EventInput } from '../../event/schema';
import { forecastOf } from '../../planning/event-demand';
import { type DrawnRequest, drawSale } from '../../simulation/draw-sale';
import { withHabits } from '../../simulation/habits';

const HALL = [
  '.......oooooooooo.......',
  '..ooo..oooooooooo..ooo..',
  '.oooo..oooooooooo..oooo.',
  'ooooo..oooooooooo..ooooo',
  'ooooo..oooooooooo..ooooo',
  'ooooo..oooooooooo..ooooo',
  'ooooo..oooooooooo..ooooo',
  '........................',
  'ooooooo..oooooo..ooooooo',
  'ooooooo..oooooo..ooooooo',
  '.wooooo..oooooo..ooooow.',
];
const REQUESTS = 56;
const MIX = [0.2, 0.38, 0.14, 0.18, 0.06, 0.04];
const HABITS = { pickShare: 0.7, abandonShare: 0.25, waitShare: 1 };
/** Of the sale's window. */
const OFFER_SHARE = 0.06;

export function demoEvent(id: string, opensMs: number, seconds: number): EventInput {
  return {
    id,
    name: `Demo at the Lantern, ${new Date(opensMs).toTimeString().slice(0, 8)}`,
    venue: { grid: HALL },
    gap: 1,
    seatChoice: 'guided',
    waitingList: { offerSeconds: OFFER_SHARE * seconds },
    demand: { expected: REQUESTS, mix: MIX },
    sale: {
      opens: new Date(opensMs).toISOString(),
      closes: new Date(opensMs + seconds * 1000).toISOString(),
    },
  };
}

/** Buyers who follow the demo's forecast. Most pick their seats, some never pay, and the refused wait. */
export function demoBuyers(event: SaleEvent, random: Random): DrawnRequest[] {
  const forecast = forecastOf(event);
  return withHabits(event, forecast, drawSale(event, forecast, 0, random), HABITS, random);
}
