// The dashboard bundles this file, so it imports nothing.

/** The rules that can decide a request. */
export const RULES = [
  'plenty',
  'thresholds',
  'supply',
  'table',
  'two-size',
  'look-ahead',
  'first-come',
  'best-available',
  'no-room',
  'named-seats',
  'wheelchair',
  'split',
  'house',
  'amended',
  'loaded',
  'smallest-table',
  'standing',
  'near',
  'allocation',
] as const;

export type Rule = (typeof RULES)[number];

export interface Explanation {
  /** The rule that decided. */
  rule: Rule;
  /** What the group is worth. */
  value: number;
  /** The expected value of the room that it would take, where the rule weighs that. */
  cost?: number;
  /** Set where the rule would have refused, and an override or `neverRefuse` seated the group. */
  forced?: boolean;
}

/** As the API carries it: a newer server may name a rule that is not known here. */
type Reported = Omit<Explanation, 'rule'> & { rule: string };

interface Explainable {
  size: number;
  outcome: 'accept' | 'upgrade' | 'reject';
  reason?: string;
  slotSize?: number;
  parts?: number[];
  fromBlocked?: number[];
  alternatives?: unknown[];
  explanation?: Reported;
}

const DECIDED_BY: Partial<Record<Rule, string>> = {
  plenty: 'These are the best seats left, as there is room for everyone expected.',
  thresholds: 'This is the tightest place that fits.',
  supply: 'The plan set this room aside for the size.',
  table: 'The last places fill best this way.',
  'two-size': 'This is the tightest place that fits.',
  'look-ahead': 'This place leaves the most useful room.',
  'first-come': 'This is the first place that fits.',
  'best-available': 'These are the best seats left.',
  'named-seats': 'The seats were named.',
  wheelchair: 'Wheelchair places are outside the plan.',
  split: 'These are the fewest and nearest parts found.',
  house: 'House sales are outside the plan.',
  amended: 'The party had a booking already.',
  loaded: 'The seats were sold elsewhere.',
  'smallest-table': 'This is the smallest table that fits.',
  standing: 'The standing area has room.',
  near: 'This is the nearest place to the seat that was asked for.',
  allocation: 'Allocations are outside the plan.',
};

/** What stands in the way, and what to try instead. */
type Obstacle = [what: string, instead?: string];

const NOT_ON_SALE: Record<string, Obstacle> = {
  'not-open': ['Booking has not opened yet', 'come back when it does'],
  paused: ['Booking is paused for the moment', 'try again shortly'],
  closed: ['Booking has closed'],
};

function seatedHow({ size, parts = [], fromBlocked, explanation }: Explainable): string {
  if (explanation?.rule === 'standing')
    return size === 1 ? 'One person has a standing place' : `A party of ${size} has standing places`;
  const listed = parts.length > 4 ? '' : ` (${parts.join(' + ')})`;
  const how = parts.length > 1 ? ` in ${parts.length} parts${listed}` : size > 1 ? ' together' : '';
  const space = explanation?.rule === 'wheelchair' ? ', with wheelchair space' : '';
  const source = fromBlocked ? ', in seats that were not on public sale' : '';
  return `${size === 1 ? 'One person' : `A party of ${size}`} is seated${how}${space}${source}`;
}

function obstacleOf({ size, reason = '', alternatives, explanation }: Explainable): Obstacle {
  if (Object.hasOwn(NOT_ON_SALE, reason)) return NOT_ON_SALE[reason];
  const rule = explanation?.rule;
  const other = alternatives?.length ? 'take one of the nearest places on offer' : 'choose other seats';
  const standing = size === 1 ? 'a standing place' : `${size} standing places`;
  const seated = size === 1 ? 'a single seat' : `${size} seats together`;
  const seats = rule === 'standing' ? standing : seated;
  if (reason === 'too-large') return [`We cannot book ${size} people as one group`, 'ask to sit in parts'];
  if (reason === 'reserved') {
    if (rule === 'wheelchair') return ['Those seats are needed for wheelchair users', other];
    if (rule === 'named-seats') return ['Those seats would leave a space that is hard to fill', other];
    return [
      `We cannot offer ${seats} just now, as what is left is kept for parties of other sizes`,
      'join the waiting list or try again later',
    ];
  }
  if (reason !== 'no-room') return ['We cannot make this booking'];
  if (rule === 'named-seats') return ['Those seats are not free', other];
  if (rule === 'wheelchair')
    return ['We have no wheelchair space free for the party', 'join the waiting list'];
  if (rule === 'standing') return [`We do not have ${standing} free`, 'join the waiting list'];
  if (rule === 'split') return [`We do not have ${size} seats free, even apart`, 'try a smaller party'];
  if (size === 1) return ['We have no seat free', 'join the waiting list'];
  return [`We do not have ${seats}`, 'ask to sit in parts, or join the waiting list'];
}

/** One sentence that a clerk can repeat to the customer. A refusal says what to try instead, unless `advice` is false. */
export function explainDecision(decision: Explainable, { advice = true }: { advice?: boolean } = {}): string {
  if (decision.outcome !== 'reject') return `${seatedHow(decision)}.`;
  const [what, instead] = obstacleOf(decision);
  return advice && instead ? `${what}; please ${instead}.` : `${what}.`;
}

/** For staff: why the engine decided so, with its figures. Empty where there is nothing to add. */
export function explainDetails({ outcome, slotSize, explanation }: Explainable): string {
  if (!explanation) return '';
  const { rule, value, cost, forced } = explanation;
  const rounded = (amount: number): number => Number(amount.toFixed(2));
  const sentences: string[] = [];
  if (forced) sentences.push('An override or the rule never to refuse gave it room kept for others.');
  else if (slotSize !== undefined) sentences.push(`The room was planned for a group of ${slotSize}.`);
  else if (outcome !== 'reject' && Object.hasOwn(DECIDED_BY, rule)) sentences.push(DECIDED_BY[rule as Rule]!);
  if (cost !== undefined && rule !== 'plenty') {
    sentences.push(
      `The group counts for ${rounded(value)}; later groups are expected to make ${rounded(cost)} of the same room.`,
    );
  }
  return sentences.join(' ');
}
