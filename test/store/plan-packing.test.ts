import { planEvent } from '../../src/policy/plan/plan-event';
import { packPlan, unpackPlan } from '../../src/store/plans/plan-packing';
import { eventOf, MIX } from '../policy/support';

test.each([
  ['180 seats', { venue: { rows: new Array(10).fill(18) } }],
  [
    'prices for values',
    { venue: { rows: [9, 7] }, gap: 1, values: [12.5, 30, 1e6, 0.1], demand: { expected: 9, mix: MIX } },
  ],
])('a plan for %s packs under 110 kB, and comes back the same', async (_, input) => {
  const plan = await planEvent(eventOf(input));
  const packed = await packPlan(plan);
  expect(packed.length).toBeLessThan(110_000);
  const plain = (value) =>
    JSON.stringify(value, (_key, each) => (ArrayBuffer.isView(each) ? (each as Float32Array).join() : each));
  expect(plain(await unpackPlan(packed)) === plain(plan)).toBe(true);
});
