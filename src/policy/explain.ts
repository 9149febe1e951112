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

/** The baseline of every comparison: on the dashboard, in the demo, in `simulate` and in `replay`. */
export const FIRST_COME_RULE =
  'First come seats every group that fits, in the first free place; a buyer who picks may not leave a lone seat if there is another place.';

export type Rule = (typeof RULES)[number];

export interface Explanation {
  /** The rule that decided. */
  rule: Rule;
  /** What the group is worth. */
  value: number;
  /** The expected value of the room that it would take, where the rule weighs that. */
  cost?: number;
  /** Where the cost is above the value: how much more it has to be for the group to be refused. */
  margin?: number;
  /** Where named seats were refused for their own cost: what the cheapest place for the group would cost. */
  leastCost?: number;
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
  instead?: { sizes?: number[]; split?: boolean; categories?: string[]; areas?: string[]; wait?: boolean };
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

/** What stands in the way, and what to try where the decision has no advice of its own. */
type Obstacle = [what: string, remedy?: string];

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
  if (reason === 'too-large') return [`We cannot book ${size} people as one group`];
  if (reason === 'reserved') {
    if (rule === 'wheelchair') return ['Those seats are needed for wheelchair users', other];
    if (rule === 'named-seats') return ['Those seats would leave a space that is hard to fill', other];
    return [
      `We cannot offer ${seats} just now, as what is left is kept for parties of other sizes`,
      'try again later',
    ];
  }
  if (reason !== 'no-room') return ['We cannot make this booking'];
  if (rule === 'named-seats') return ['Those seats are not free', other];
  if (rule === 'wheelchair') return ['We have no wheelchair space free for the party'];
  if (rule === 'standing') return [`We do not have ${standing} free`];
  if (rule === 'split') return [`We do not have ${size} seats free, even apart`];
  if (size === 1) return ['We have no seat free'];
  return [`We do not have ${seats}`];
}

/** Only what the engine has found would work. */
function remediesIn({
  sizes = [],
  split,
  categories = [],
  areas = [],
  wait,
}: Explainable['instead'] = {}): string[] {
  const remedies: string[] = [];
  if (split) remedies.push('ask to sit in parts');
  if (categories.length > 0) remedies.push(`choose ${categories.join(' or ')}`);
  if (areas.length > 0) remedies.push(`ask for standing places in ${areas.join(' or ')}`);
  if (sizes.length > 0) remedies.push(`book for ${sizes.join(' or ')}`);
  if (wait) remedies.push('join the waiting list');
  return remedies;
}

/** One sentence that a clerk can repeat to the customer. A refusal says what to try instead, unless `advice` is false. */
export function explainDecision(decision: Explainable, { advice = true }: { advice?: boolean } = {}): string {
  if (decision.outcome !== 'reject') return `${seatedHow(decision)}.`;
  const [what, usualRemedy] = obstacleOf(decision);
  const remedy = remediesIn(decision.instead).join(', or ') || usualRemedy;
  return advice && remedy ? `${what}; please ${remedy}.` : `${what}.`;
}

/** Rounds to two decimals, or to three where two would make the figures look equal. */
function toldApart(one: number, other: number): [number, number] {
  const digits = one.toFixed(2) === other.toFixed(2) ? 3 : 2;
  return [Number(one.toFixed(digits)), Number(other.toFixed(digits))];
}

/** The comparison that decided, where the explanation has its figures. */
function comparisonIn({ rule, value, cost, margin = 0, leastCost }: Reported): string | undefined {
  if (cost === undefined || rule === 'plenty') return undefined;
  if (rule === 'named-seats') {
    if (leastCost === undefined) return undefined;
    const [ofThese, ofBest] = toldApart(cost, leastCost);
    return `These seats would cost later groups ${ofThese}, and the best place for this group only ${ofBest}.`;
  }
  const [worth, lost] = toldApart(value, cost);
  const figures = `The group is worth ${worth}, and its room is expected to be worth ${lost} to later groups.`;
  if (cost <= value || margin === 0) return figures;
  const [gain, needed] = toldApart(Number((cost - value).toFixed(3)), margin);
  const side = gain > needed ? 'more' : 'no more';
  return `${figures} A refusal gains ${gain}, which is ${side} than the ${needed} that it must gain.`;
}

function groundsOf({ outcome, slotSize }: Explainable, { rule, forced }: Reported): string | undefined {
  if (forced) return 'An override or the rule never to refuse gave it room kept for others.';
  if (slotSize !== undefined) return `The room was planned for a group of ${slotSize}.`;
  return outcome !== 'reject' && Object.hasOwn(DECIDED_BY, rule) ? DECIDED_BY[rule as Rule] : undefined;
}

/** For staff: why the engine decided so, with its figures. Empty where there is nothing to add. */
export function explainDetails(decision: Explainable): string {
  const { explanation } = decision;
  if (!explanation) return '';
  return [groundsOf(decision, explanation), comparisonIn(explanation)].filter(Boolean).join(' ');
}
