// A simulation in words and tables, the same for the terminal and the report.
import { sum } from '../common/lists';
import { peopleIn } from '../planning/vectors';
import { FIRST_COME_RULE } from '../policy/explain';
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

function gainOf({ gain }: PolicyResult): string {
  return `${gain.mean > 0 ? '+' : ''}${withMargin(gain, 1)}`;
}

/** The share of all groups that were refused though they fitted. */
function shareKeptOut({ requests }: Simulation, { refused }: PolicyResult): string {
  return `${figure((100 * sum(refused.reserved)) / (sum(requests) || 1), 1)}%`;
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
  const holds = simulation.holdSeconds ? ` A hold lasts ${figure(simulation.holdSeconds)} seconds.` : '';
  return (
    `${figure(sales)} sales (seed ${seed}) of ${figure(event.seats)} seats with ${describeSpacing(event.gap, event.metres)}. ` +
    `On average ${figure(sum(requests))} groups ask, with ${figure(peopleIn(requests))} people; ${forecast}.${told}${holds}`
  );
}

/** How the event's own policy, or else the first one played, does beside first come, and at what price. */
export function describeGain(simulation: Simulation): string {
  const others = simulation.policies.filter(({ policy }) => policy !== 'first-come');
  const result = others.find(({ policy }) => policy === simulation.event.policy) ?? others.at(0);
  if (!result) return 'Only first come was played.';
  const { mean, margin } = result.gain;
  const name = `The ${result.policy} policy`;
  const groups = figure(sum(result.refused.reserved), 1);
  const price = `refuses ${groups} groups a sale that would have fitted (${shareKeptOut(simulation, result)} of all)`;
  if (Math.abs(mean) <= margin)
    return `${name} cannot be told apart from first come on these sales, and ${price}.`;
  const what = hasOwnValues(simulation)
    ? `${mean > 0 ? 'more' : 'less'} value`
    : `${mean > 0 ? 'more' : 'fewer'} people`;
  return `${name} seats ${withMargin({ mean: Math.abs(mean), margin }, 1)} ${what} a sale than first come, and ${price}.`;
}

export function resultsTable(simulation: Simulation): TextTable {
  const { optimum, pickShare } = simulation;
  const hasValues = hasOwnValues(simulation);
  const seated = ({ people, value }: Pick<PolicyResult, 'people' | 'value'>): string[] =>
    (hasValues ? [people, value] : [people]).map((each) => withMargin(each, 1));
  const rows = simulation.policies.map((result) => [
    result.policy,
    ...seated(result),
    withMargin(result.percentOfOptimum, 2),
    result.policy === 'first-come' ? '' : gainOf(result),
    shareKeptOut(simulation, result),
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

/** What each value of `minGainToRefuse` seats and refuses. It has no rows where the event's policy never refuses. */
export function tradeTable(simulation: Simulation): TextTable {
  const { trade = [], variants = [] } = simulation;
  const row = (setting: string, result: PolicyResult): string[] => [
    setting,
    figure(result.people.mean, 1),
    gainOf(result),
    figure(sum(result.refused.reserved), 1),
    shareKeptOut(simulation, result),
  ];
  return {
    header: ['minGainToRefuse', 'people', 'gain on first come', 'groups refused', 'of all groups'],
    rows: [
      ...trade.map((each) => row(`${each.minGainToRefuse}${each.isCurrent ? ' (this event)' : ''}`, each)),
      ...variants.filter(({ variant }) => variant === 'neverRefuse').map((each) => row('neverRefuse', each)),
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

export const RESULTS_NOTE = `Means of a sale, with 95% confidence intervals. ${FIRST_COME_RULE}`;
export const TRADE_NOTE =
  'A higher minGainToRefuse refuses fewer of the groups that would fit. This is what each value gives in this hall.';
export const REFUSALS_NOTE =
  'The share of each size that is refused, then the groups refused in a sale, by reason.';
