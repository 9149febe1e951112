import { compileEvent } from '../../src/event/event';
import { forecast, type ForecastOptions } from '../../src/files/sales/forecast';
import { type LoggedRequest, salesOf } from '../../src/files/sales/log';
import { hindsight, replay } from '../../src/simulation/replay';
import { count, readLog } from './support';

const sizesOf = async (file: string) => (await readLog(file)).map(({ size }) => size);

describe('a sales log', () => {
  test.each([
    ['a line per order', 'size\n2\n1\n3', [2, 1, 3]],
    ['a line per ticket', 'Order code,Seat\nX,A1\nY,B1\nX,A2', [2, 1]],
    ['a line per kind of ticket', 'Order #,Quantity,Ticket type\n1,2,Adult\n1,1,Child\n2,2,Adult', [3, 2]],
    ["the order's total on each ticket", 'Booking ID,Tickets\n1,2\n1,2\n2,1\n3,3\n3,3\n3,3', [2, 1, 3]],
    ['order numbers that start again in each sale', 'Event,Order\nA,1\nB,1\nB,1', [1, 2]],
    ['refunds', 'Bestellnummer;Anzahl\n1;4\n2;2\n1;-1\n2;-2', [3]],
    ['cancelled orders', 'qty,status\n2,paid\n3,Cancelled\n4,Partially refunded', [2, 4]],
    ['Japanese headers', '注文番号,枚数\n1,２\n2,4', [2, 4]],
  ])('may have %s', async (_, file, sizes) => {
    expect(await sizesOf(file)).toEqual(sizes);
  });

  test("joins an order's date and time, and tells performances apart by theirs", async () => {
    const file = 'Event name,Event date,Order date,Order time,Quantity\nLear,2027-05-01,2027-04-02,7:15 PM,2';
    expect(await readLog(file)).toEqual([
      { sale: 'Lear 2027-05-01', size: 2, atMs: Date.UTC(2027, 3, 2, 19, 15) },
    ]);
  });

  test.each([
    ['size\n2\n0', 'line 3: "size" is "0"; it should be a whole number, 1 or more'],
    ['size\n2.5', 'line 2: "size" is "2.5"; it should be a whole number'],
    ['sale,size\na,2\na,', 'line 3: "size" is empty'],
    ['sale,size\na,2\n,1', 'line 3: "sale" is empty'],
    ['size,at\n2,2027-01-01\n1,', 'line 3: "at" is empty'],
    ['order,seat\n1,A1\n,A2', 'line 3: "order" is empty'],
    ['name,price\nAnn,20', /needs a column "size".*"name", "price"/],
    ['size,status\n2,refunded', 'no orders left'],
  ])('%j is refused', async (file, message) => {
    await expect(readLog(file)).rejects.toThrow(message);
  });
});

describe('a forecast', () => {
  const from = (log: LoggedRequest[], options: ForecastOptions = {}) => {
    const warnings: string[] = [];
    return { ...forecast(log, options, (warning) => warnings.push(warning)), warnings };
  };
  const steady = count(0, 199).map((n) => ({ sale: '', size: [2, 1, 2, 4][n % 4], atMs: 1000 * n }));

  test('of a steady sale has one mix and no curve', () => {
    expect(from(steady).demand).toEqual({ expected: 200, mix: [0.25, 0.5, 0, 0.25] });
  });

  test('sees no pattern in a handful of orders', () => {
    const log = [0, 1, 2, 3, 4, 99].map((atMs) => ({ sale: '', size: atMs < 3 ? 2 : 1, atMs }));
    expect(from(log).demand).toEqual({ expected: 6, mix: [0.5, 0.5] });
  });

  test('without times counts requests, as the mean over the sales', () => {
    const log = count(0, 29).map((n) => ({ sale: n < 10 ? 'a' : 'b', size: 1 }));
    expect(from(log).demand).toEqual({ requests: 15, mix: [1] });
  });

  test('finds the curve and the moving mix of sales at different dates, in any line order', () => {
    // Three quarters of the orders come in the first half of the time; pairs buy first and singles last.
    const log = count(0, 4).flatMap((sale) =>
      count(0, 79).map((n) => ({
        sale: `${sale}`,
        size: n < 40 ? 2 : 1,
        atMs: 1e6 * sale + (n < 60 ? n : 3 * n - 118),
      })),
    );
    const { demand } = from(log.toReversed());
    const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 1.5));
    expect(demand).toEqual({ expected: 80, mix: [near(0, 1), near(1, 0)], curve: near(0.75, 0.25) });
    expect(compileEvent({ id: 'next', venue: { rows: [9] }, demand }).maxGroup).toBe(2);
  });

  test('takes the window from the user where it is given', () => {
    const { demand, warnings } = from(steady, { window: { opensMs: 100_000, closesMs: 300_000 } });
    expect(demand).toMatchObject({ expected: 100, curve: [expect.closeTo(1, 1), expect.closeTo(0, 1)] });
    expect(warnings[0]).toBe('Left out 100 orders outside the sale window.');
  });

  test('leaves out groups that are too large', () => {
    const { demand, warnings } = from(steady, { maxGroup: 3 });
    expect(demand).toMatchObject({ expected: 150, mix: [0.3333, 0.6667, 0] });
    expect(warnings[0]).toBe('Left out 50 orders for more than 3 people.');
  });

  test('warns that sold-out shows hide demand, unless the hall shows that none did', () => {
    expect(from(steady).warnings).toEqual([expect.stringContaining('sold-out show hides demand')]);
    expect(from(steady, { seats: 460 }).warnings).toEqual([expect.stringMatching(/^1 of 1 sale filled/)]);
    expect(from(steady, { seats: 900 }).warnings).toEqual([]);
  });
});

describe('a replay', () => {
  const event = (more = {}) =>
    compileEvent({ id: 'e', venue: { rows: [4] }, maxGroup: 4, policy: 'first-come', ...more });
  const linesOf = (log: LoggedRequest[]) => [...salesOf(log).values()];
  const outcomes = async (log: LoggedRequest[], more = {}) =>
    (await replay(event(more), log, linesOf(log), () => {})).map(({ outcome, reason }) => reason ?? outcome);

  test("starts each sale from an empty hall, plays it in time order and answers in the log's", async () => {
    const log = [
      { sale: 'a', size: 3, atMs: 2 },
      { sale: 'b', size: 4, atMs: 5 },
      { sale: 'a', size: 2, atMs: 1 },
    ];
    expect(await outcomes(log)).toEqual(['no-room', 'accept', 'accept']);
  });

  test('refuses what is too large or outside the window', async () => {
    const sale = { opens: '1970-01-01T00:00:01Z', closes: '1970-01-01T00:00:02Z' };
    const log = [999, 1000, 1500, 2000].map((atMs) => ({ sale: '', size: atMs === 1500 ? 5 : 1, atMs }));
    expect(await outcomes(log, { sale })).toEqual(['not-open', 'accept', 'too-large', 'closed']);
  });

  test('is held against the best choice of each sale', async () => {
    const log = [
      ...[1, 4, 5].map((size) => ({ sale: 'a', size })),
      ...[2, 2, 1].map((size) => ({ sale: 'b', size })),
    ];
    expect(await hindsight(event({ gap: 1 }), log, linesOf(log), () => {})).toEqual({
      bound: 4 + 3,
      isExact: true,
    });
  });

  test('has only a bound where categories meet within the gap', async () => {
    const runs = [count(0, 3).map((x) => ({ row: 'A', seat: `${x}`, x, y: 0, category: x < 2 ? 'a' : 'b' }))];
    const log = [2, 2].map((size) => ({ sale: '', size }));
    expect(await hindsight(event({ gap: 1, venue: { runs } }), log, linesOf(log), () => {})).toEqual({
      bound: 4,
      isExact: false,
    });
  });
});

test('an order has the price category of most of its lines', async () => {
  const log = await readLog('Order,Price category\n1,Gold\n1,Silver\n1,Silver\n2,\n3,gold\n3,Gold\n');
  expect(log.map(({ category }) => category)).toEqual(['Silver', undefined, 'Gold']);
});
