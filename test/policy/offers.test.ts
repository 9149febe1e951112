import { seededRandom } from '../../src/demand/random';
import { Recourse } from '../../src/demand/recourse';
import { tallies } from '../../src/common/lists';
import { spacedPlanned } from '../../src/policy/distance/strategies';
import { NOT_ON_OFFER, ON_OFFER } from '../../src/policy/offers/offer-letters';
import { Policy } from '../../src/policy/policy';
import { BLOCKED, EMPTY, TAKEN } from '../../src/venue/seating';
import { curvedVenue, DISTANCE } from '../support/distance';
import { pricedVenue } from '../support/halls';
import { MIX, open } from './support';

function offerOf(policy, event, ask) {
  const starts = new Uint8Array(event.hall.seats.length).fill(NOT_ON_OFFER);
  policy.markOffer(ask, undefined, starts);
  return [...starts.keys()].filter((seat) => starts[seat] === ON_OFFER);
}

/** Remembers nothing from one call to the next, and weighs each place by itself against every future. */
const placeByPlace = (stock, size, prices) => {
  stock.spaced.losses.forgetAll();
  return { ...spacedPlanned(stock, size, prices), byKind: undefined };
};

const twoPrices = {
  runs: curvedVenue(11, 20).runs.map((run, at) =>
    run.map((seat) => ({ ...seat, category: at < 10 ? 'A' : 'B' })),
  ),
};

test.each([
  [
    'a small hall of two categories',
    pricedVenue(['ffffffbbbb', 'ffffbbbbbb', 'bbbbbbbbbb', 'bbbbbbbbbw']),
    7,
  ],
  ['a curved hall with room to spare', curvedVenue(11, 20), 45],
  ['a curved hall of two categories that will sell out', twoPrices, 90],
])('with a distance, the offer in %s is what a named booking gets', async (_, venue, expected) => {
  const demand = { expected, mix: MIX };
  const { event, plan, sale } = await open({ venue, distance: DISTANCE, demand, seatChoice: 'guided' });
  const { seating, policy } = sale;
  const reference = new Policy(event, seating, plan, placeByPlace);
  const random = seededRandom(expected);
  const oneOf = (list) => list[Math.floor(random() * list.length)];
  const seats = [...event.hall.seats.keys()].filter((seat) => event.categoryOf[seat] >= 0);
  const inUse = [];
  let [offers, choosyOffers] = [0, 0];
  for (let step = 0; step < 60; step++) {
    const size = oneOf([1, 2, 2, 3, 4]);
    const offered = offerOf(policy, event, { size });
    expect(offered).toEqual(offerOf(reference, event, { size }));
    const isOneCategory = (first) => new Set(event.categoryOf.slice(first, first + size)).size === 1;
    const fitting = seats.filter((first) => seating.fits(first, size) && isOneCategory(first));
    const sold = fitting.filter((first) => policy.decide({ size, first }, undefined).outcome !== 'reject');
    expect(sold).toEqual(offered);
    if (offered.length > 0) offers++;
    if (offered.length > 0 && offered.length < fitting.length) choosyOffers++;

    const chance = random();
    if (inUse.length > 0 && (chance < 0.25 || fitting.length === 0)) {
      const [[first, length]] = inUse.splice(Math.floor(random() * inUse.length), 1);
      seating.set(first, length, EMPTY);
    } else {
      const first = oneOf(chance < 0.5 || offered.length === 0 ? fitting : offered);
      seating.set(first, size, chance < 0.35 ? BLOCKED : TAKEN);
      inUse.push([first, size]);
      if (chance < 0.35) continue;
      for (const { evidence } of [policy, reference])
        evidence.replace(undefined, { size, state: 'booked' }, undefined);
    }
  }
  expect(offers).toBeGreaterThan(20);
  expect(choosyOffers).toBeGreaterThan(10);
});

describe('in a large hall with a distance', () => {
  let opened;
  beforeAll(async () => {
    opened = await open({
      venue: curvedVenue(16, 20),
      distance: DISTANCE,
      demand: { expected: 90, mix: MIX },
    });
  });

  test('an offer that is asked for again and again keeps one row of letters for each stretch', () => {
    const { event, sale } = opened;
    for (let turn = 0; turn < 50; turn++) offerOf(sale.policy, event, { size: 2 });
    expect(sale.policy.offers[0][2].letters.size).toBe(sale.seating.stretches().length);
  });

  test('a booking has only the places near it looked at again', () => {
    const { event, sale } = opened;
    offerOf(sale.policy, event, { size: 2 });
    const classify = jest.spyOn(sale.policy.stocks[0].spaced.losses, 'classify');
    sale.seating.set(305, 2, TAKEN);
    offerOf(sale.policy, event, { size: 2 });
    expect(classify.mock.calls.length).toBeGreaterThan(0);
    expect(classify.mock.calls.length).toBeLessThan(event.hall.seats.length / 4);
  });
});

test('small losses are what weighing every scenario gives, whatever the values', () => {
  const random = seededRandom(5);
  const below = (most) => Math.floor(random() * most);
  for (let trial = 0; trial < 300; trial++) {
    const values = Array.from({ length: 1 + below(6) }, (_, index) => (trial % 2 ? index + 1 : below(5)));
    const supply = values.map(() => 3 + below(20));
    const scenarios = Array.from({ length: 20 }, () => values.map(() => below(30)));
    const fewer = values.map(() => 0);
    for (let cuts = below(4); cuts > 0; cuts--) {
      const index = below(values.length);
      fewer[index]++;
      if (index > 0 && random() < 0.5) fewer[below(index)]--;
    }
    const recourse = new Recourse(values);
    const left = supply.map((slots, index) => slots - fewer[index]);
    const small = recourse.smallLosses(supply, scenarios, Math.max(...tallies(fewer)));
    const lost = recourse.meanValue(supply, scenarios) - recourse.meanValue(left, scenarios);
    expect(small.of(tallies(fewer))).toBeCloseTo(lost, 9);
  }
});

test('an offer that was prepared in steps, with a booking in between, is the same and has little left to do', async () => {
  const input = { venue: curvedVenue(11, 20), distance: DISTANCE, demand: { expected: 70, mix: MIX } };
  const { event, plan, sale } = await open(input);
  const reference = new Policy(event, sale.seating, plan, placeByPlace);
  const steps = sale.policy.offerPreparation(3);
  for (let step = 0; step < 12; step++) steps.next();
  sale.seating.set(105, 2, TAKEN);
  Array.from(steps);
  expect(sale.policy.offerPreparation(3)).toBeUndefined();
  const classify = jest.spyOn(sale.policy.stocks[0].spaced.losses, 'classify');
  expect(offerOf(sale.policy, event, { size: 3 })).toEqual(offerOf(reference, event, { size: 3 }));
  expect(classify.mock.calls.length).toBeLessThan(event.hall.seats.length / 3);
});
