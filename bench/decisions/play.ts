import { seededRandom } from '../../src/demand/random';
import type { SaleEvent } from '../../src/event/event';
import type { PolicyName } from '../../src/event/schema';
import { groupBy, sum } from '../../src/common/lists';
import { forecastOf } from '../../src/planning/event-demand';
import { planSupply } from '../../src/planning/plan-supply';
import { peopleIn } from '../../src/planning/vectors';
import type { Rule } from '../../src/policy/explain';
import { type EventPlan, planEvent } from '../../src/policy/plan/plan-event';
import type { Strategy } from '../../src/policy/strategies/quote';
import type { DrawnRequest } from '../../src/simulation/draw-sale';
import { type Habits, withHabits } from '../../src/simulation/habits';
import { LocalSale } from '../../src/simulation/local-sale';
import { type Play, playSale } from '../../src/simulation/play-sale';
import { timeOf, type Trial } from './sales';

export interface Way extends Play, Habits {
  policy?: PolicyName;
  strategy?: Strategy;
  /** The share of buyers who cancel, at a random later time. */
  cancelShare?: number;
}

export interface Result {
  /** People seated, in per cent of the most that could be with the whole sale known. */
  percent: number;
  /** Of the buyers who picked. */
  firstChoicePercent: number;
  /** Of all groups: those refused though they fitted. */
  keptOutPercent: number;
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

async function optimumOf({ hall, gap, values }: SaleEvent, requests: DrawnRequest[]): Promise<number> {
  const staying = requests.filter(({ cancelsAfter }) => cancelsAfter === undefined);
  const groups = values.map((_, index) => staying.filter(({ size }) => size === index + 1).length);
  const problem = { runLengths: hall.runs.map((run) => run.length), gap, values };
  const key = JSON.stringify([problem, groups]);
  if (!optima.has(key))
    optima.set(key, (await planSupply({ ...problem, demand: { kind: 'groups', groups } })).bound);
  return optima.get(key)!;
}

export async function playTrials(trials: Trial[], way: Way = {}): Promise<Result> {
  const random = seededRandom(3);
  const total = {
    people: 0,
    optimum: 0,
    picks: 0,
    firstChoices: 0,
    groups: 0,
    keptOut: 0,
    distance: 0,
    early: 0,
    milliseconds: 0,
  };
  const rules: Rule[] = [];
  for (const trial of trials) {
    const event = { ...trial.event, policy: way.policy ?? 'planned' };
    const plan = await planOf(event);
    for (const sale of trial.sales) {
      const requests = sale.map((request, index) => ({
        size: request.size,
        atMs: timeOf(event, request),
        cancelsAfter:
          random() < (way.cancelShare ?? 0)
            ? index + Math.floor(random() * (sale.length - index))
            : undefined,
      }));
      const onDecision: Play['onDecision'] = ({ seats, size, explanation }, index) => {
        rules.push(explanation!.rule);
        if (!seats || index >= sale.length / 5) return;
        total.distance += event.hall.distance[event.hall.indexOf(seats[size >> 1])!];
        total.early++;
      };
      const local = new LocalSale(event, plan, way.strategy);
      const started = performance.now();
      const outcome = await playSale(local, withHabits(event, forecastOf(event), requests, way, random), {
        ...way,
        onDecision,
      });
      total.milliseconds += performance.now() - started;
      total.people += peopleIn(outcome.seated);
      total.picks += outcome.picks;
      total.firstChoices += outcome.firstChoices;
      total.groups += sale.length;
      total.keptOut += sum(outcome.reserved);
      total.optimum += await optimumOf(event, requests);
    }
  }
  return {
    percent: (100 * total.people) / total.optimum,
    firstChoicePercent: (100 * total.firstChoices) / total.picks,
    keptOutPercent: (100 * total.keptOut) / total.groups,
    earlyDistance: total.distance / total.early,
    microseconds: (1000 * total.milliseconds) / rules.length,
    percentByRule: Object.fromEntries(
      [...groupBy(rules, (rule) => rule)].map(([rule, { length }]) => [rule, (100 * length) / rules.length]),
    ),
  };
}

/** A row of a table: the name, then the per cent seated by each way of playing. */
export async function percentRow(name: string, trials: Trial[], ways: Way[]): Promise<string[]> {
  const row = [name];
  for (const way of ways) row.push((await playTrials(trials, way)).percent.toFixed(2));
  return row;
}
