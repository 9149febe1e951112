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
  explanation?: Reported;
}

const SEATED_BY: Partial<Record<Rule, string>> = {
  plenty: 'in the best seats left, as there is room for everyone expected',
  thresholds: 'in the tightest place that fits',
  supply: 'in room set aside for its size',
  table: 'where the last places fill best',
  'two-size': 'in the tightest place that fits',
  'look-ahead': 'where it leaves the most useful room',
  'first-come': 'in the first place that fits',
  'best-available': 'in the best seats left',
  'named-seats': 'in the seats that it chose',
  wheelchair: 'at a wheelchair place',
};

const REFUSED_BECAUSE: Record<string, string> = {
  'no-room': 'no free seats fit it',
  reserved: 'the room is kept for groups still expected',
  'too-large': 'it is larger than this event allows',
  'not-open': 'the sale has not opened',
  paused: 'the sale is paused',
  closed: 'the sale has closed',
};

function weighing({ value, cost, rule }: Reported): string {
  if (cost === undefined || rule === 'plenty') return '';
  const rounded = (amount: number): number => Number(amount.toFixed(2));
  return ` (the group is worth ${rounded(value)}, the room about ${rounded(cost)})`;
}

function seatedHow({ slotSize, explanation }: Explainable): string {
  if (explanation?.forced) return ' by an override or the rule never to refuse, in room kept for others';
  if (slotSize !== undefined) return ` in room planned for a group of ${slotSize}`;
  const how = explanation && SEATED_BY[explanation.rule as Rule];
  return how ? ` ${how}` : '';
}

/** One sentence for box-office staff. */
export function explainDecision(decision: Explainable): string {
  const { size, outcome, reason, explanation } = decision;
  const group = size === 1 ? 'One person' : `A group of ${size}`;
  const figures = explanation ? weighing(explanation) : '';
  if (outcome !== 'reject') return `${group} was seated${seatedHow(decision)}${figures}.`;
  const cause = reason && Object.hasOwn(REFUSED_BECAUSE, reason) ? `: ${REFUSED_BECAUSE[reason]}` : '';
  return `${group} was refused${cause}${figures}.`;
}
