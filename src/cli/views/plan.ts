import type { SaleEvent } from '../../event/event';
import { counted } from '../../files/messages';
import type { Plan, RunPatterns } from '../../library/planner';
import type { PatternList } from '../../planning/patterns';
import { peopleIn } from '../../planning/vectors';
import { describeSpacing } from '../../venue/spacing';
import { formatTable } from '../terminal';

const UNPROVED: Record<Exclude<Plan['stopped'], 'optimal'>, string> = {
  given: 'For comparison',
  greedy: 'This is the greedy plan',
  tolerance: 'Stopped within the tolerance',
  'step-limit': 'Stopped at the step limit',
  'time-limit': 'Stopped at the time limit',
};

const rounded = (value: number): number => Number(value.toFixed(3));

function measureOf({ values, demand }: SaleEvent, { objective }: Plan): string {
  const what = values.every((value, index) => value === index + 1) ? 'People' : 'Value';
  if (objective === 'regret') return `Largest regret, in ${what.toLowerCase()}`;
  if (objective === 'worst-case') return `${what} seated in the worst case`;
  return `${what} seated${demand.kind === 'groups' ? '' : ' on average'}`;
}

function verdictOf({ stopped, value, bound }: Plan): string {
  if (stopped === 'optimal') return 'Proved optimal.';
  return `${UNPROVED[stopped]}: no supply does better than ${rounded(bound)}, a difference of ${rounded(Math.abs(bound - value))}.`;
}

function fitOf({ fits }: Plan): string[] {
  if (fits === undefined) return [];
  if (fits) return ['The supply fits the hall.'];
  const finding =
    fits === null
      ? 'The search ended before it could place the whole supply'
      : 'The supply does not fit the hall';
  return [`${finding}; the figures are for the part that was placed.`];
}

function roomOf({ hall, gap, distance, demand }: SaleEvent, { supply }: Plan): string[] {
  if (hall.seats.length === 0) return ['Standing places need no slots.'];
  const lines: string[] = [];
  if (hall.tables.length > 0 && hall.rowSeats > 0)
    lines.push('The tables are filled first, and the rows are planned for the other parties.');
  if (demand.kind !== 'groups' && hall.tables.some(({ shared }) => shared))
    lines.push('Shared tables need no slots, and take whoever comes.');
  const taken = `The slots take ${peopleIn(supply).toLocaleString('en')} of ${counted(hall.seats.length, 'seat')}`;
  lines.push(hall.rowSeats > 0 ? `${taken}, with ${describeSpacing(gap, distance?.metres)}.` : `${taken}.`);
  return lines;
}

export function describePlan(event: SaleEvent, plan: Plan): string {
  const { supply, unplaced, best, worstDemand, categories = [] } = plan;
  const sizes = supply.map((_, index) => index + 1);
  const lines: [string, number[] | undefined][] = [
    ['slots', supply],
    ...categories.map((each): [string, number[]] => [`  in ${each.name || 'no category'}`, each.supply]),
    ['not placed', plan.fits ? undefined : unplaced],
    ['worst demand', worstDemand],
    [`best supply (${rounded(best?.value ?? 0)})`, plan.stopped === 'optimal' ? undefined : best?.supply],
  ];
  const rows = lines.flatMap(([label, counts]) => (counts ? [[label, ...counts]] : []));
  return [
    formatTable(['group size', ...sizes.map(String)], rows),
    '',
    ...fitOf(plan),
    ...roomOf(event, plan),
    `${measureOf(event, plan)}: ${rounded(plan.value)}. ${verdictOf(plan)}`,
  ].join('\n');
}

/** 4, 4, 4, 2 as "3×4 + 2". */
function spell(groups: number[]): string {
  const copiesOf = (size: number): number => groups.lastIndexOf(size) - groups.indexOf(size) + 1;
  return [...new Set(groups)]
    .map((size) => (copiesOf(size) > 1 ? `${copiesOf(size)}×${size}` : size))
    .join(' + ');
}

export function describePatterns(lengths: RunPatterns[]): string {
  const list = (kind: string, { count, listed }: PatternList): string[] => [
    `  ${counted(count, `${kind} pattern`)}`,
    ...listed.map((groups) => `    ${spell(groups)}`),
    ...(listed.length > 0 && listed.length < count ? [`    and ${count - listed.length} more`] : []),
  ];
  const blocks = lengths.map(({ seats, runs, people, full, largest }) => {
    const heading = `${counted(runs, 'run')} of ${counted(seats, 'seat')}, each for at most ${people}`;
    return [heading, ...list('full', full), ...list('largest', largest)].join('\n');
  });
  return [
    'A full pattern leaves no seat over; a largest one seats the most people. 3×4 is three groups of 4.',
    ...blocks,
  ].join('\n\n');
}
