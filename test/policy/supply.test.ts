import { open, sellAll, PolicyRig } from './support';

const supplyOf = (rows: number[], demand: object) =>
  open({ venue: { rows }, gap: 1, policy: 'supply', demand });

test('a group takes its own slot, then a larger one whose remainder is sold too', async () => {
  const { sale, plan } = await supplyOf([4, 2], { requests: 4, mix: [0, 0.3, 0, 0.7] });
  expect(plan.supply).toEqual([0, 1, 0, 1]);
  expect(sellAll(sale, [2, 2, 1, 2])).toMatchObject([
    { outcome: 'accept', first: 4, explanation: { rule: 'supply' } },
    { outcome: 'reject', reason: 'reserved', explanation: { rule: 'table' } },
    { outcome: 'reject', reason: 'reserved' },
    { outcome: 'upgrade', first: 0, slotSize: 4 },
  ]);
  expect(sale.policy.outlook(undefined).remainingSupply).toEqual([1, 0, 0, 0]);
  expect(sellAll(sale, [1])).toMatchObject([{ outcome: 'accept', first: 3 }]);
});

test('beyond the table, the two-size rule keeps x slots while that many larger groups are likely enough', async () => {
  const rows = new Array(120).fill(2);
  // A single is worth 1 and a pair 2, so the rule turns where 120 pairs are as likely as not.
  for (const [expected, outcome] of [
    [230, 'upgrade'],
    [260, 'reject'],
  ] as const) {
    const { event, plan } = await supplyOf(rows, { requests: expected, mix: [0.5, 0.5] });
    const sale = new PolicyRig(event, {
      ...plan,
      layout: plan.layout.map((_, seat) => (seat % 2 ? 255 : 2)),
    });
    expect(sellAll(sale, [1])).toMatchObject([{ outcome, explanation: { rule: 'two-size' } }]);
  }
});

test('a group larger than any slot may sit across several, and pays for each', async () => {
  const { sale, plan } = await supplyOf([5], { requests: 9, mix: [0, 1, 0, 0] });
  expect(plan.supply).toEqual([0, 2, 0, 0]);
  expect(sellAll(sale, [4])).toMatchObject([
    { outcome: 'accept', explanation: { cost: expect.closeTo(4, 1) } },
  ]);
});
