import { explainDecision, explainDetails, RULES } from '../../src/policy/explain';
import { rejectReasonSchema } from '../../src/sale/schema';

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
    'We cannot offer a single seat just now, as what is left is kept for parties of other sizes; please join the waiting list or try again later.',
  ],
  [
    refused(4, 'no-room', 'no-room'),
    'We do not have 4 seats together; please ask to sit in parts, or join the waiting list.',
  ],
  [refused(4, 'no-room', 'split'), 'We do not have 4 seats free, even apart; please try a smaller party.'],
  [refused(60, 'too-large'), 'We cannot book 60 people as one group; please ask to sit in parts.'],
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
  expect(explainDecision(refused(4, 'no-room'), { advice: false })).toBe('We do not have 4 seats together.');
});

test("no sentence has the engine's words or figures, and the details have them", () => {
  for (const rule of RULES) {
    const explanation = { rule, value: 77, cost: 88 };
    const refusals = rejectReasonSchema.options.map((reason) => refused(2, reason, rule, { explanation }));
    for (const decision of [{ ...upgrade, explanation }, ...refusals])
      expect(explainDecision(decision)).not.toMatch(/upgrade|worth|77|88|undefined/);
  }
  expect(explainDetails(single)).toBe(
    'The group counts for 1; later groups are expected to make 1.42 of the same room.',
  );
  expect(explainDetails(upgrade)).toMatch(/^The room was planned for a group of 4\. .* 1\.5 /);
  expect(explainDetails(refused(2, 'paused'))).toBe('');
});
