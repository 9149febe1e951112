import { explainDecision } from '../../src/policy/explain';

test.each([
  [
    { size: 1, outcome: 'reject', reason: 'reserved', explanation: { rule: 'table', value: 1, cost: 1.416 } },
    'One person was refused: the room is kept for groups still expected (the group is worth 1, the room about 1.42).',
  ],
  [
    { size: 2, outcome: 'upgrade', slotSize: 4, explanation: { rule: 'look-ahead', value: 2, cost: 1.5 } },
    'A group of 2 was seated in room planned for a group of 4 (the group is worth 2, the room about 1.5).',
  ],
  [
    { size: 3, outcome: 'accept', explanation: { rule: 'plenty', value: 3, cost: 0 } },
    'A group of 3 was seated in the best seats left, as there is room for everyone expected.',
  ],
  [{ size: 2, outcome: 'reject', reason: 'paused' }, 'A group of 2 was refused: the sale is paused.'],
  [{ size: 2, outcome: 'accept' }, 'A group of 2 was seated.'],
] as const)('%j', (decision, sentence) => {
  expect(explainDecision(decision)).toBe(sentence);
});
