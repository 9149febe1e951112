import { compileEvent } from '../../src/event/event';
import { forecast } from '../../src/files/sales/forecast';
import { salesOf } from '../../src/files/sales/log';
import { requestsFor } from '../../src/files/sales/requests';
import { hindsight, replay } from '../../src/simulation/replay';
import { pricedVenue } from '../support/halls';

const [opens, closes] = ['2030-01-01T00:00Z', '2030-01-11T00:00Z'];
const ordersAt = (sale: string, ...times: number[]) => times.map((atMs) => ({ sale, size: 1, atMs }));

async function play(log, fields = {}) {
  const event = compileEvent({ id: 'e', venue: { rows: [9] }, maxGroup: 3, policy: 'first-come', ...fields });
  const sales = [...salesOf(log).values()];
  const warnings: string[] = [];
  const requests = requestsFor(event, log, sales, (warning) => warnings.push(warning));
  const decisions = await replay(event, requests, sales, () => {});
  const optimum = await hindsight(event, requests, sales, () => {});
  return { requests, warnings, optimum, reasons: decisions.map(({ reason }) => reason) };
}

test.each([{ opens, closes }, { opens }, { closes }])(
  "other years' sales are moved onto %j",
  async (sale) => {
    const log = [
      ...ordersAt('past', 0, 1000, 4000),
      ...ordersAt('future', 4e12, 4e12),
      ...ordersAt('one', 7),
    ];
    const { requests, warnings, reasons, optimum } = await play(log, { sale });
    expect([reasons.filter(Boolean), optimum.bound, warnings.length]).toEqual([[], 6, 1]);
    const [first, second, third] = requests.map(({ atMs }) => atMs!);
    expect((second - first) / (third - first)).toBeCloseTo(0.25);
  },
);

test("the event's own log keeps its times", async () => {
  const opensMs = Date.parse(opens);
  const log = ordersAt('', opensMs - 1, opensMs, opensMs + 1);
  const { requests, reasons } = await play(log, { sale: { opens, closes } });
  expect([requests, reasons]).toEqual([log, ['not-open', undefined, undefined]]);
});

test('orders keep to their categories, and those that are too large are counted', async () => {
  const log = [2, 2, 7].map((size) => ({ sale: '', size, category: 'front' }));
  const venue = pricedVenue(['fff', 'bbb']);
  const { reasons, optimum, warnings } = await play(log, { venue });
  expect([reasons, optimum]).toEqual([[undefined, 'no-room', 'too-large'], { bound: 2, isExact: true }]);
  expect(warnings).toEqual([expect.stringMatching(/^1 order could not be played.* is 3.* for 7/)]);

  const unknown = await play([log[0], { ...log[1], category: 'Gold' }], { venue });
  expect([unknown.reasons, unknown.optimum.isExact]).toEqual([[undefined, undefined], false]);
  expect(unknown.warnings).toEqual([expect.stringContaining('no category "Gold"')]);
});

test("a forecast gives each category's share of the orders", () => {
  const log = ['Front', 'Rear', 'Rear', 'Rear', undefined].map((category) => ({
    sale: '',
    size: 2,
    category,
  }));
  expect(forecast(log, {}, () => {}).categories).toEqual([
    { name: 'Front', share: 0.25 },
    { name: 'Rear', share: 0.75 },
  ]);
});
