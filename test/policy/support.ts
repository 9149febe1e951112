import { seededRandom } from '../../src/demand/random';
import { compileEvent, type SaleEvent } from '../../src/event/event';
import { type EventPlan, planEvent } from '../../src/policy/plan/plan-event';
import { Policy } from '../../src/policy/policy';
import type { Ask, Verdict } from '../../src/policy/verdict';
import { Seating, TAKEN } from '../../src/venue/seating';

export const MIX = [0.15, 0.45, 0.15, 0.25];
export const WINDOW = { opens: '2030-01-01T00:00Z', closes: '2030-01-11T00:00Z' };
export const at = (elapsed: number) => Date.parse(WINDOW.opens) + elapsed * 10 * 86_400_000;

export const eventOf = (input: object) => compileEvent({ id: 'test', ...input });

/** A policy alone, on seats that a test may change as it likes. */
export class PolicyRig {
  readonly seating: Seating;
  readonly policy: Policy;

  constructor(
    readonly event: SaleEvent,
    plan: EventPlan,
  ) {
    this.seating = new Seating(event);
    this.policy = new Policy(event, this.seating, plan);
  }

  sellNow(ask: Ask, nowMs: number | undefined) {
    const verdict = this.policy.decide(ask, nowMs);
    if (verdict.outcome !== 'reject') this.seating.set(verdict.first, ask.size, TAKEN);
    const category = this.event.categories[ask.category ?? -1]?.name;
    this.policy.evidence.replace(
      undefined,
      { size: ask.size, category, atMs: nowMs, state: 'booked' },
      nowMs,
    );
    return verdict;
  }
}

export async function open(input: object) {
  const event = eventOf(input);
  const plan = await planEvent(event);
  return { event, plan, sale: new PolicyRig(event, plan) };
}

export function drawSizes(count: number, mix: number[], seed: number) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => {
    let left = random();
    return mix.findIndex((chance) => (left -= chance) < 0) + 1;
  });
}

export const sellAll = (sale: PolicyRig, sizes: number[]) =>
  sizes.map((size) => sale.sellNow({ size }, undefined));

export const peopleOf = (sizes: number[], verdicts: Verdict[]) =>
  sizes.reduce((people, size, n) => people + (verdicts[n].outcome === 'reject' ? 0 : size), 0);

/** The most value that known groups can have in these stretches, by trying everything. */
export function bruteOptimum(
  { gap, values }: Pick<SaleEvent, 'gap' | 'values'>,
  lengths: number[],
  groups: number[],
) {
  const known = new Map<string, number>();
  const best = (index: number, room: number, left: number[]): number => {
    if (index === lengths.length) return 0;
    const key = `${index} ${room} ${left}`;
    if (!known.has(key)) {
      const seatings = left.map((count, n) =>
        count > 0 && n < room ? values[n] + best(index, room - n - 1 - gap, left.with(n, count - 1)) : 0,
      );
      known.set(key, Math.max(best(index + 1, lengths[index + 1], left), ...seatings));
    }
    return known.get(key)!;
  };
  return best(0, lengths[0], groups);
}
