import { addOpenHold, fitCheckouts, noHoldTimes, removeOpenHold } from '../../src/demand/checkouts';
import { seededRandom } from '../../src/demand/random';

/** Holds come evenly over 1,000 seconds and none has run out yet. A payer takes a minute on average. */
function checkoutsWith(payShare: number, abandonShare?: number) {
  const random = seededRandom(2);
  const nowMs = 1_000_000;
  const times = noHoldTimes();
  const starts = Array.from({ length: 1000 }, (_, index) => 1000 * index);
  for (const heldMs of starts) addOpenHold(times, heldMs);
  for (const heldMs of starts) {
    const afterMs = -60_000 * Math.log(1 - random());
    if (random() >= payShare || heldMs + afterMs > nowMs) continue;
    removeOpenHold(times, heldMs);
    times.paid++;
    times.paidMs += afterMs;
  }
  return fitCheckouts({ paid: times.paid, lapsed: 0, held: 1000 - times.paid }, times, nowMs, abandonShare);
}

test.each([0.33, 0.6, 0.9])('the pay share of %f is found before any hold has run out', (share) => {
  const { payShare, lapsing } = checkoutsWith(share);
  expect(Math.abs(payShare - share)).toBeLessThan(0.04);
  expect(Math.abs(lapsing - 1000 * (1 - share))).toBeLessThan(40);
});

test('an old hold is unlikely to be paid, also where the event states the share', () => {
  const { payShare, chanceOfPaying } = checkoutsWith(0.6, 0.5);
  expect([payShare, chanceOfPaying(0)]).toEqual([0.5, 0.5]);
  expect(chanceOfPaying(600_000)).toBeLessThan(0.02);
});
