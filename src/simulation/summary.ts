// A simulation in words and tables, the same for the terminal and the report.
import { sum } from '../common/lists';
import { peopleIn } from '../planning/vectors';
import { describeSpacing } from '../venue/spacing';
import type { PolicyResult } from './compare';
import type { Estimate } from './estimate';
import type { Simulation } from './simulate';

export interface TextTable {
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
  const habits = [
    [cancelShare, 'of bookings are cancelled'],
    [simulation.pickShare, 'of buyers pick their seats'],
    [simulation.abandonShare, 'of holds are abandoned'],
    [simulation.waitShare, 'of refused groups wait'],
  ] as const;
  const told = habits
    .map(([share, what]) => (share ? ` ${Number((100 * share).toFixed(2))}% ${what}.` : ''))
    .join('');
  return (
    `${figure(sales)} sales (seed ${seed}) of ${figure(event.seats)} seats with ${describeSpacing(event.gap, event.metres)}. ` +
    `On average ${figure(sum(requests))} groups ask, with ${figure(peopleIn(requests))} people; ${forecast}.${told}`
  );
}

/** How the event's own policy, or else the first one played, does beside first come, and at what price. */
export function describeGain(simulation: Simulation): string {
  const others = simulation.policies.filter(({ policy }) => policy !== 'first-come');
  const result = others.find(({ policy }) => policy === simulation.event.policy) ?? others.at(0);
  if (!result) return 'Only first come was played.';
  const { mean, margin } = result.gain;
  const name = `The ${result.policy} policy`;
  const price = `refuses ${figure(sum(result.refused.reserved), 1)} groups a sale that would have fitted`;
  if (Math.abs(mean) <= margin)
    return `${name} cannot be told apart from first come on these sales, and ${price}.`;
  const what = hasOwnValues(simulation)
    ? `${mean > 0 ? 'more' : 'less'} value`
    : `${mean > 0 ? 'more' : 'fewer'} people`;
  return `${name} seats ${withMargin({ mean: Math.abs(mean), margin }, 1)} ${what} a sale than first come, and ${price}.`;
}

/** Each policy, followed by its variants. */
function namedResults({ policies, variants = [] }: Simulation): [name: string, result: PolicyResult][] {
  return policies.flatMap(
    (result) =>
      [
        [result.policy, result],
        ...variants
          .filter(({ policy }) => policy === result.policy)
          .map((each) => [`${each.policy}, ${each.variant}`, each]),
      ] as [string, PolicyResult][],
  );
}

export function resultsTable(simulation: Simulation): TextTable {
  const { optimum, pickShare } = simulation;
  const hasValues = hasOwnValues(simulation);
  const seated = ({ people, value }: Pick<PolicyResult, 'people' | 'value'>): string[] =>
    (hasValues ? [people, value] : [people]).map((each) => withMargin(each, 1));
  const rows = namedResults(simulation).map(([name, result]) => [
    name,
    ...seated(result),
    withMargin(result.percentOfOptimum, 2),
    name === 'first-come' ? '' : `${result.gain.mean > 0 ? '+' : ''}${withMargin(result.gain, 1)}`,
    figure(sum(result.refused.reserved), 1),
    ...(pickShare ? [`${figure(result.firstChoicePercent ?? 0)}%`] : []),
  ]);
  return {
    header: [
      'policy',
      'people',
      ...(hasValues ? ['value'] : []),
      '% of optimum',
      'gain on first come',
      'refused though fitting',
      ...(pickShare ? ['first choice'] : []),
    ],
    rows: [
      ...rows,
      [
        optimum.isExact ? 'hindsight optimum' : 'hindsight bound',
        ...seated(optimum),
        '',
        '',
        '',
        ...(pickShare ? [''] : []),
      ],
    ],
  };
}

export function percentRefused({ requests }: Simulation, { refused }: PolicyResult, index: number): number {
  return (100 * (refused.noRoom[index] + refused.reserved[index])) / requests[index];
}

/** The indexes of the sizes that ever asked. */
export function sizesAsking({ requests }: Simulation): number[] {
  return [...requests.keys()].filter((index) => requests[index] > 0);
}

export function refusalsTable(simulation: Simulation): TextTable {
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
