import { FirstPlans } from '../../src/policy/plan/first-plans';
import { planEvent } from '../../src/policy/plan/plan-event';
import { eventOf, MIX, WINDOW } from './support';

test('another date shares a plan, which is the one that it would have had; another gap does not', async () => {
  const hall = { venue: { rows: [6, 5] }, demand: { expected: 6, mix: MIX } };
  const events = [hall, { ...hall, id: 'later', sale: WINDOW }, { ...hall, gap: 1 }].map(eventOf);
  const plans = new FirstPlans();
  const made: number[] = [];
  for (const [index, event] of events.entries()) {
    const plan = await plans.of(event, () => (made.push(index), planEvent(event)));
    expect(plan).toEqual(await planEvent(event));
  }
  expect(made).toEqual([0, 2]);
});
