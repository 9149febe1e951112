import type { Random } from '../demand/random';
import type { EventInput } from '../event/schema';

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
const REQUESTS = 92;
const MIX = [0.2, 0.38, 0.14, 0.18, 0.06, 0.04];

export function demoEvent(id: string, opensMs: number, seconds: number): EventInput {
  return {
    id,
    name: `Demo at the Lantern, ${new Date(opensMs).toTimeString().slice(0, 8)}`,
    venue: { grid: HALL },
    gap: 1,
    demand: { expected: REQUESTS, mix: MIX },
    sale: {
      opens: new Date(opensMs).toISOString(),
      closes: new Date(opensMs + seconds * 1000).toISOString(),
    },
  };
}

/** A Poisson stream that follows the demo's forecast; `share` is how far into the sale a request comes. */
export function* demoRequests(random: Random): Generator<{ share: number; size: number }> {
  for (let share = 0; (share -= Math.log(1 - random()) / REQUESTS) < 1;) {
    let draw = random();
    yield { share, size: MIX.findIndex((weight) => (draw -= weight) < 0) + 1 || MIX.length };
  }
}
