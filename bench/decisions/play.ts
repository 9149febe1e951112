import { type Random, seededRandom } from '../../src/demand/random';
import type { SaleEvent } from '../../src/event/event';
import type { PolicyName } from '../../src/event/schema';
import { groupBy } from '../../src/lists';
import { planSupply } from '../../src/planning/plan-supply';
import type { Strategy } from '../../src/policy/strategies/quote';
import type { Rule } from '../../src/policy/explain';
import { type EventPlan, planEvent } from '../../src/policy/plan/plan-event';
import { book } from '../../src/sale/book';
import { cancel } from '../../src/sale/holds';
import { LocalSale } from '../../src/simulation/local-sale';
import type { SeatLabel } from '../../src/venue/schema';
import type { Seating } from '../../src/venue/seating';
import { type Request, timeOf, type Trial } from './sales';

interface Play {
  policy?: PolicyName;
  strategy?: Strategy;
  /** Whether no new plan ever comes. */
  keepsPlan?: boolean;
  /** The share of buyers who cancel, at a random later time. */
  cancelling?: number;
  /** The share of buyers who name any free seats. */
  choosing?: number;
}

export interface Result {
  /** People seated, in per cent of the most that could be with the whole sale known. */
  percent: number;
  /** The mean distance from the stage of the first fifth of the groups to ask. */
  earlyDistance: number;
  microseconds: number;
  /** The per cent of requests that each rule decided. */
  percentByRule: Partial<Record<Rule, number>>;
}

const plans = new Map<string, EventPlan>();
const optima = new Map<string, number>();

async function planOf(event: SaleEvent): Promise<EventPlan> {
  const key = event.policy + JSON.stringify(event.definition);
  if (!plans.has(key)) plans.set(key, await planEvent(event));
  return plans.get(key)!;
}

async function optimumOf({ hall, gap, values }: SaleEvent, requests: Request[]): Promise<number> {
  const groups = values.map((_, index) => requests.filter(({ size }) => size === index + 1).length);
  const problem = { runLengths: hall.runs.map((run) => run.length), gap, values };
  const key = JSON.stringify([problem, groups]);
  if (!optima.has(key))
    optima.set(key, (await planSupply({ ...problem, demand: { kind: 'groups', groups } })).bound);
  return optima.get(key)!;
}

function anyPlace(seating: Seating, size: number, chance: number): SeatLabel[] | undefined {
  const firsts = [...seating.occupancy.keys()].filter((first) => seating.fits(first, size));
  const first = firsts[Math.floor(chance * firsts.length)];
  return first === undefined ? first : seating.rules.hall.labelsOf(first, size);
}

/** Each buyer's whims, drawn before the sale so that every policy meets the same ones. */
function whimsOf({ elapsed }: Request, play: Play, random: Random): { cancelsAt?: number; chooses?: number } {
  return {
    cancelsAt: random() < (play.cancelling ?? 0) ? elapsed + random() * (1 - elapsed) : undefined,
    chooses: random() < (play.choosing ?? 0) ? random() : undefined,
  };
}

export async function playTrials(trials: Trial[], play: Play = {}): Promise<Result> {
  const random = seededRandom(3);
  const total = { people: 0, optimum: 0, distance: 0, early: 0, milliseconds: 0 };
  const rules: Rule[] = [];
  for (const trial of trials) {
    const event = { ...trial.event, policy: play.policy ?? 'planned' };
    const plan = await planOf(event);
    for (const requests of trial.sales) {
      const whims = requests.map((request) => whimsOf(request, play, random));
      const local = new LocalSale(event, plan, play.strategy);
      let leaving: { bookingId: string; at: number }[] = [];
      for (const [index, request] of requests.entries()) {
        const { size, elapsed } = request;
        const { cancelsAt, chooses } = whims[index];
        const nowMs = timeOf(event, request);
        for (const { bookingId, at } of leaving)
          if (at <= elapsed) local.run(nowMs, (each) => cancel(each, bookingId));
        leaving = leaving.filter(({ at }) => at > elapsed);

        const named = chooses === undefined ? chooses : anyPlace(local.sale.seating, size, chooses);
        const started = performance.now();
        const { bookingId, seats, explanation } = local.run(nowMs, (each) =>
          book(each, { requestId: 'r', buyer: String(index), size, seats: named }),
        );
        if (!play.keepsPlan) await local.replan();
        total.milliseconds += performance.now() - started;
        rules.push(explanation!.rule);
        if (!bookingId) continue;

        if (cancelsAt === undefined) total.people += size;
        else leaving.push({ bookingId, at: cancelsAt });
        if (index >= requests.length / 5) continue;
        total.distance += event.hall.distance[event.hall.indexOf(seats![size >> 1])!];
        total.early++;
      }
      const staying = requests.filter((_, index) => whims[index].cancelsAt === undefined);
      total.optimum += await optimumOf(event, staying);
    }
  }
  return {
    percent: (100 * total.people) / total.optimum,
    earlyDistance: total.distance / total.early,
    microseconds: (1000 * total.milliseconds) / rules.length,
    percentByRule: Object.fromEntries(
      [...groupBy(rules, (rule) => rule)].map(([rule, { length }]) => [rule, (100 * length) / rules.length]),
    ),
  };
}

/** A row of a table: the name, then the per cent seated by each way of playing. */
export async function percentRow(name: string, trials: Trial[], plays: Play[]): Promise<string[]> {
  const row = [name];
  for (const play of plays) row.push((await playTrials(trials, play)).percent.toFixed(2));
  return row;
}
