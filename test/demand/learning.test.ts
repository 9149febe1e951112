import { binomialAt, FUTURES, logGamma, poissonAt } from '../../src/demand/draws';
import { Evidence } from '../../src/demand/evidence';
import { Forecaster } from '../../src/demand/forecaster';
import { requestsAt } from '../../src/demand/prospect';
import { at, drawSizes, eventOf, MIX, WINDOW } from '../policy/support';

const input = { venue: { rows: [20, 20] }, demand: { expected: 100, mix: MIX }, sale: WINDOW };
const spread = (count: number, from: number, to: number) =>
  Array.from({ length: count }, (_, n) => from + ((to - from) * (n + 0.5)) / count);

function watch(change: object, times: number[], mix = MIX) {
  const event = eventOf({ ...input, ...change });
  const evidence = new Evidence(event);
  drawSizes(times.length, mix, 1).forEach((size, n) =>
    evidence.replace(undefined, { size, category: '', atMs: at(times[n]), state: 'booked' }, at(times[n])),
  );
  return { evidence, prospectAt: (now?: number) => Forecaster.of(event).prospect(evidence, now && at(now)) };
}

describe('the requests still to come', () => {
  test.each([
    ['as forecast', {}, spread(50, 0, 0.5), 0.5, 38, 56],
    ['at twice the rate', {}, spread(100, 0, 0.5), 0.5, 65, 110],
    ['at half the rate', {}, spread(25, 0, 0.5), 0.5, 18, 38],
    ['just after a burst', {}, spread(40, 0, 0.01), 0.01, 15, 110],
    ['well after a burst', {}, [...spread(40, 0, 0.01), ...spread(10, 0.01, 0.5)], 0.5, 4, 22],
    ['after a stall', {}, spread(40, 0, 0.4), 0.6, 0, 10],
    ['when all come in a second, mid-window', {}, spread(100, 0.3, 0.300001), 0.300001, 0, 30],
    ['on a curve', { demand: { ...input.demand, curve: [1, 3] } }, spread(25, 0, 0.5), 0.5, 55, 85],
    ['with only a closing time', { sale: { closes: WINDOW.closes } }, spread(50, 0, 0.5), 0.5, 38, 56],
    ['with only an opening time', { sale: { opens: WINDOW.opens } }, spread(30, 0, 0.5), 0.5, 65, 75],
    ['with no forecast', { demand: undefined, maxGroup: 4 }, spread(50, 0, 0.5), 0.5, 20, 56],
    ['of a known number', { demand: { requests: 100, mix: MIX } }, spread(30, 0, 0.9), 0.9, 70, 70],
    ['at closing', {}, spread(50, 0, 1), 1, 0, 0],
  ])('%s', (_, change, times, now, least, most) => {
    const median = requestsAt(watch(change, times).prospectAt(now), 0.5);
    expect(median).toBeGreaterThanOrEqual(least);
    expect(median).toBeLessThanOrEqual(most);
  });

  test('go by the scenario that fits what has come', () => {
    const scenarios = [
      [30, 2, 0, 0],
      [2, 0, 0, 20],
    ];
    const groups = watch({ demand: { scenarios } }, spread(5, 0, 1), [0, 0, 0, 1])
      .prospectAt()
      .groups(1);
    expect([...groups.subarray(400, 404)]).toEqual([2, 0, 0, 15]);
  });
});

describe('the mix', () => {
  const mixAfter = (count: number, mix: number[], change = {}) =>
    watch(change, spread(count, 0, 0.5), mix).prospectAt(0.5).mix;

  test('stays near the forecast on a few odd requests, and leaves it on many', () => {
    expect(Math.abs(mixAfter(12, [0.1, 0.35, 0.1, 0.45])[3] - MIX[3])).toBeLessThan(0.04);
    expect(mixAfter(50, [0.5, 0.5])[3]).toBeLessThan(0.06);
  });

  test('takes in a size that the forecast ruled out', () => {
    expect(
      mixAfter(40, [0, 0.5, 0, 0.5], { demand: { expected: 80, mix: [0, 1, 0, 0] } })[3],
    ).toBeGreaterThan(0.3);
  });

  test("follows the forecast's own change", () => {
    const demand = {
      requests: 100,
      mix: [
        [0, 1, 0, 0],
        [1, 0, 0, 0],
      ],
    };
    expect(mixAfter(50, [0, 1], { demand })[0]).toBeGreaterThan(0.98);
  });
});

describe('memory', () => {
  const { evidence } = watch({}, spread(60_000, 0, 0.5));
  const memory = evidence.save();

  test('is small, and comes back as it was', () => {
    expect(memory.length).toBeLessThan(500);
    expect(new Evidence(eventOf(input), memory).save()).toBe(memory);
  });

  test('keeps what still has a meaning after the event is edited', () => {
    const sale = { ...WINDOW, closes: '2030-01-21T00:00Z' };
    const edited = new Evidence(eventOf({ venue: { rows: [9] }, maxGroup: 3, sale }), memory);
    expect(edited.seen).toEqual(evidence.seen.slice(0, 3));
    expect(edited.bySpan.findLastIndex(Boolean)).toBeLessThan(evidence.bySpan.findLastIndex(Boolean) - 6);
  });

  test.each(['', '{}', 'null', '{"version":2,"seen":[9]}', memory.replace('"named":[', '"named":[7,')])(
    'that cannot be read counts as none: %.30s',
    (unreadable) => expect(new Evidence(eventOf(input), unreadable).requests).toBe(0),
  );
});

test.each([
  ['binomial', (slice: number) => binomialAt(20, 0.7, slice), 14, 4.2],
  ['large binomial', (slice: number) => binomialAt(1000, 0.2, slice), 200, 160],
  ['Poisson', (slice: number) => poissonAt(3, slice), 3, 3],
])('%s draws have the right mean and variance', (_, draw, mean, variance) => {
  const meanOf = (term: (count: number) => number) =>
    [...new Array(FUTURES).keys()].reduce((total, slice) => total + term(draw(slice)), 0) / FUTURES;
  expect(meanOf((count) => count) / mean).toBeCloseTo(1, 2);
  expect(meanOf((count) => (count - mean) ** 2) / variance).toBeCloseTo(1, 1);
});

test('logGamma meets the factorials', () => {
  expect([logGamma(0.5), logGamma(11)]).toEqual([
    expect.closeTo(Math.log(Math.PI) / 2, 6),
    expect.closeTo(Math.log(3_628_800), 6),
  ]);
});
