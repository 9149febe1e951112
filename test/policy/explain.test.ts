import { explainDecision, explainDetails, RULES } from '../../src/policy/explain';
import { seededRandom } from '../../src/demand/random';
import { rejectReasonSchema } from '../../src/sale/schema';
import { shopOf } from '../support/shop';
import { MIX, WINDOW } from './support';

const refused = (size, reason, rule?, more = {}) =>
  ({ size, outcome: 'reject', reason, explanation: rule && { rule, value: size }, ...more }) as const;
const single = refused(1, 'reserved', 'table', { explanation: { rule: 'table', value: 1, cost: 1.416 } });
const upgrade = {
  size: 2,
  outcome: 'upgrade',
  slotSize: 4,
  explanation: { rule: 'look-ahead', value: 2, cost: 1.5 },
} as const;

test.each([
  [
    single,
    'We cannot offer a single seat just now, as what is left is kept for parties of other sizes; please try again later.',
  ],
  [
    refused(4, 'no-room', 'no-room', { instead: { split: true, wait: true } }),
    'We do not have 4 seats together; please ask to sit in parts, or join the waiting list.',
  ],
  [
    refused(3, 'no-room', 'no-room', { instead: { sizes: [2, 4], categories: ['Rear'] } }),
    'We do not have 3 seats together; please choose Rear, or book for 2 or 4.',
  ],
  [
    refused(4, 'no-room', 'no-room', { instead: { areas: ['Bar'] } }),
    'We do not have 4 seats together; please ask for standing places in Bar.',
  ],
  [refused(4, 'no-room', 'no-room'), 'We do not have 4 seats together.'],
  [refused(4, 'no-room', 'split'), 'We do not have 4 seats free, even apart.'],
  [
    refused(60, 'too-large', undefined, { instead: { split: true } }),
    'We cannot book 60 people as one group; please ask to sit in parts.',
  ],
  [refused(2, 'no-room', 'named-seats'), 'Those seats are not free; please choose other seats.'],
  [
    refused(2, 'reserved', 'named-seats', { alternatives: [[]] }),
    'Those seats would leave a space that is hard to fill; please take one of the nearest places on offer.',
  ],
  [refused(2, 'paused'), 'Booking is paused for the moment; please try again shortly.'],
  [refused(2, 'constructor'), 'We cannot make this booking.'],
  [upgrade, 'A party of 2 is seated together.'],
  [{ size: 5, outcome: 'accept', parts: [3, 2] }, 'A party of 5 is seated in 2 parts (3 + 2).'],
  [
    { size: 1, outcome: 'accept', fromBlocked: [0] },
    'One person is seated, in seats that were not on public sale.',
  ],
])('%j', (decision, sentence) => {
  expect(explainDecision(decision as never)).toBe(sentence);
});

test('the advice can be left out', () => {
  expect(
    explainDecision(refused(4, 'no-room', 'no-room', { instead: { wait: true } }), { advice: false }),
  ).toBe('We do not have 4 seats together.');
});

test("no sentence has the engine's words or figures, and the details have them", () => {
  for (const rule of RULES) {
    const explanation = { rule, value: 77, cost: 88 };
    const refusals = rejectReasonSchema.options.map((reason) => refused(2, reason, rule, { explanation }));
    for (const decision of [{ ...upgrade, explanation }, ...refusals])
      expect(explainDecision(decision)).not.toMatch(/upgrade|worth|77|88|undefined/);
  }
  expect(explainDetails(single)).toBe(
    'The group is worth 1, and its room is expected to be worth 1.42 to later groups.',
  );
  expect(explainDetails(upgrade)).toMatch(/^The room was planned for a group of 4\. .* 1\.5 /);
  expect(explainDetails(refused(2, 'paused'))).toBe('');
});

/** What the figures in a sentence argue for, read as a clerk would read them. */
function argued(details: string) {
  const figures = (pattern: RegExp) => pattern.exec(details)?.slice(1).map(Number);
  const pick = figures(/cost later groups ([\d.]+), .* only (\d+(?:\.\d+)?)/);
  if (pick) return pick[0] > pick[1] ? 'other seats' : 'these seats';
  const weighed = figures(/is worth ([\d.]+), .* worth ([\d.]+) to/);
  if (!weighed) return undefined;
  const [gain, needed] = figures(/gains ([\d.]+), .* the ([\d.]+) that/) ?? [weighed[1] - weighed[0], 0];
  expect(Math.abs(weighed[1] - weighed[0] - gain)).toBeLessThan(0.011);
  return gain > needed ? 'refusing' : 'seating';
}

test('the figures of every explanation agree with its outcome', async () => {
  const random = seededRandom(5);
  const any = (...choices) => choices[Math.floor(random() * choices.length)];
  const runs = [8, 7, 7, 5].map((length, y) =>
    Array.from({ length }, (_, x) => ({
      section: y < 2 ? 'Front' : 'Rear',
      row: `R${y}`,
      seat: `${x}`,
      x,
      y,
    })),
  );
  const seen = new Set();
  for (let round = 0; round < 24; round++) {
    const policy = any('planned', 'planned', 'supply', 'knapsack');
    const { ask, sale, clock } = await shopOf({
      venue: { runs },
      ...any({ gap: 0 }, { gap: 1 }, policy === 'knapsack' ? {} : { distance: { metres: 1.2 } }),
      policy,
      demand: { [any('expected', 'requests')]: 16, mix: MIX },
      values: any(undefined, [30, 70, 100, 150]),
      minGainToRefuse: any(undefined, 0, 0.2),
      seatChoice: any('free', 'guided', 'guided'),
      sale: WINDOW,
    });
    for (clock.elapsed = 0; clock.elapsed < 0.9; clock.elapsed += 0.05) {
      const size = any(1, 1, 2, 3, 4);
      const first = any(
        ...[...sale.seating.occupancy.keys()].filter((seat) => sale.seating.fits(seat, size)),
      );
      const seats = first === undefined ? undefined : sale.event.hall.labelsOf(first, size);
      const how = any({}, { seats }, { seats }, { section: 'Rear' }, { override: true });
      const decision = ask(size, { ...how, holdSeconds: any(undefined, 90_000) });
      const { outcome, explanation } = decision;
      const argument = argued(explainDetails(decision));
      const refusedFor = explanation!.rule === 'named-seats' ? 'other seats' : 'refusing';
      if (argument)
        expect(argument).toBe(outcome === 'reject' || explanation!.forced ? refusedFor : 'seating');
      else if (decision.reason === 'reserved') expect(explanation!.rule).toBe('named-seats');
      seen.add(`${argument}${explanation!.margin ? ', by the margin' : ''}`);
    }
  }
  const kinds = ['other seats', 'refusing', 'seating', 'refusing, by the margin', 'seating, by the margin'];
  expect([...seen]).toEqual(expect.arrayContaining(kinds));
});
