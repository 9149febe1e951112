// A simulation in words and tables, the same for the terminal and the report.
import { sum } from '../lists';
import { peopleIn } from '../planning/vectors';
import type { PolicyResult } from './compare';
import type { Estimate } from './estimate';
import type { Simulation } from './simulate';

export interface Table {
  header: string[];
  rows: string[][];
}

export function figure(number: number, digits = 0): string {
  return number.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

function withMargin({ mean, margin }: Estimate, digits: number): string {
  return `${figure(mean, digits)} ± ${figure(margin, digits)}`;
}

function hasOwnValues({ event }: Simulation): boolean {
  return event.values.some((value, index) => value !== index + 1);
}

export function describeSales(simulation: Simulation): string {
  const { event, sales, seed, requests, forecastPeople, cancelShare } = simulation;
  const forecast =
    forecastPeople === null ? 'there is no forecast' : `the forecast is ${figure(forecastPeople)}`;
  const cancelling =
    cancelShare > 0 ? ` ${Number((100 * cancelShare).toFixed(2))}% of bookings are cancelled.` : '';
  return (
    `${figure(sales)} sales (seed ${seed}) of ${figure(event.seats)} seats with a gap of ${event.gap}. ` +
    `On average ${figure(sum(requests))} groups ask, with ${figure(peopleIn(requests))} people; ${forecast}.${cancelling}`
  );
}

/** How the event's own policy, or else the first one played, does beside first come. */
export function describeGain(simulation: Simulation): string {
  const others = simulation.policies.filter(({ policy }) => policy !== 'first-come');
  const result = others.find(({ policy }) => policy === simulation.event.policy) ?? others.at(0);
  if (!result) return 'Only first come was played.';
  const { mean, margin } = result.gain;
  const name = `The ${result.policy} policy`;
  if (Math.abs(mean) <= margin) return `${name} cannot be told apart from first come on these sales.`;
  const what = hasOwnValues(simulation)
    ? `${mean > 0 ? 'more' : 'less'} value`
    : `${mean > 0 ? 'more' : 'fewer'} people`;
  return `${name} seats ${withMargin({ mean: Math.abs(mean), margin }, 1)} ${what} a sale than first come.`;
}

export function resultsTable(simulation: Simulation): Table {
  const { optimum, policies } = simulation;
  const hasValues = hasOwnValues(simulation);
  const seated = ({ people, value }: Pick<PolicyResult, 'people' | 'value'>): string[] =>
    (hasValues ? [people, value] : [people]).map((each) => withMargin(each, 1));
  const rows = policies.map((result) => [
    result.policy,
    ...seated(result),
    withMargin(result.percentOfOptimum, 2),
    result.policy === 'first-come' ? '' : `${result.gain.mean > 0 ? '+' : ''}${withMargin(result.gain, 1)}`,
  ]);
  return {
    header: ['policy', 'people', ...(hasValues ? ['value'] : []), '% of optimum', 'gain on first come'],
    rows: [...rows, [optimum.isExact ? 'hindsight optimum' : 'hindsight bound', ...seated(optimum), '', '']],
  };
}

export function percentRefused({ requests }: Simulation, { refused }: PolicyResult, index: number): number {
  return (100 * (refused.noRoom[index] + refused.reserved[index])) / requests[index];
}

/** The indexes of the sizes that ever asked. */
export function sizesAsking({ requests }: Simulation): number[] {
  return [...requests.keys()].filter((index) => requests[index] > 0);
}

export function refusalsTable(simulation: Simulation): Table {
  const { policies } = simulation;
  const bySize = sizesAsking(simulation).map((index) => [
    `groups of ${index + 1}`,
    ...policies.map((result) => `${figure(percentRefused(simulation, result, index), 1)}%`),
  ]);
  const byReason = [
    ['no room', ...policies.map(({ refused }) => figure(sum(refused.noRoom), 1))],
    ['room reserved', ...policies.map(({ refused }) => figure(sum(refused.reserved), 1))],
  ];
  return { header: ['refused', ...policies.map(({ policy }) => policy)], rows: [...bySize, ...byReason] };
}

export const RESULTS_NOTE = 'Means of a sale, with 95% confidence intervals.';
export const REFUSALS_NOTE =
  'The share of each size that is refused, then the groups refused in a sale, by reason.';
