import { type Random, seededRandom } from '../../src/demand/random';
import type { SaleEvent } from '../../src/event/event';
import type { PolicyName } from '../../src/event/schema';
import { groupBy } from '../../src/lists';
import { planSupply } from '../../src/planning/plan-supply';
import type { Strategy } from '../../src/policy/choice';
import type { Rule } from '../../src/policy/explain';
import { type EventPlan, planEvent } from '../../src/policy/plan';
import { OfflineSale } from '../../src/policy/play';
import { EMPTY, type Seating, TAKEN } from '../../src/venue/seating';
import { type Request, timeOf, type Trial } from './sales';

interface Play {
  policy?: PolicyName;
  strategy?: Strategy;
  /** Whether no new plan ever comes. */
  keepsPlan?: boolean;
  /** The share of buyers who cancel, at a random later time. */
  cancelling?: number;
  /** The share of buyers who, if they are accepted, choose any free seats instead. */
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

/** Only `supply` needs a plan of its own. */
async function planOf(event: SaleEvent): Promise<EventPlan> {
  const policy = event.policy === 'supply' ? 'supply' : 'planned';
  const key = policy + JSON.stringify(event.definition);
  if (!plans.has(key)) plans.set(key, await planEvent({ ...event, policy }));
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

function anyPlace(seating: Seating, size: number, chance: number): number {
  const firsts = [...seating.occupancy.keys()].filter((first) => seating.fits(first, size));
  return firsts[Math.floor(chance * firsts.length)];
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
      const sale = new OfflineSale(event, plan, play.strategy);
      let leaving: { first: number; size: number; at: number }[] = [];
      for (const [index, request] of requests.entries()) {
        const { size, elapsed } = request;
        for (const each of leaving) if (each.at <= elapsed) sale.seating.set(each.first, each.size, EMPTY);
        leaving = leaving.filter(({ at }) => at > elapsed);

        const nowMs = timeOf(event, request);
        const started = performance.now();
        const verdict = play.keepsPlan ? sale.sellNow({ size }, nowMs) : await sale.sell({ size }, nowMs);
        total.milliseconds += performance.now() - started;
        rules.push(verdict.explanation.rule);
        if (verdict.outcome === 'reject') continue;

        const { cancelsAt, chooses } = whims[index];
        let { first } = verdict;
        if (chooses !== undefined) {
          sale.seating.set(first, size, EMPTY);
          sale.seating.set((first = anyPlace(sale.seating, size, chooses)), size, TAKEN);
        }
        if (cancelsAt === undefined) total.people += size;
        else leaving.push({ first, size, at: cancelsAt });
        if (index >= requests.length / 5) continue;
        total.distance += event.hall.distance[first + (size >> 1)];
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
