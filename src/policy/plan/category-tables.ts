import type { SaleEvent } from '../../event/event';
import { type Basis, plannedMix } from '../basis';
import { type Stepped, stepped } from './stepped';
import { buildSupplyTable, type SupplyTable } from './supply-table';
import { personValue } from '../group-rules';
import { buildThresholds, type Thresholds } from './thresholds';

export interface CategoryTables {
  /** With nothing sold or blocked: cancellations and unblocking can bring all of it back. */
  emptyCapacity: number;
  /** None under a distance, where pooled capacity means nothing. */
  thresholds: (Thresholds[number] & Stepped)[];
  /** Over free stretches for `planned`, over the target supply's slots for `supply` and under a distance. */
  table?: SupplyTable & Stepped;
}

interface CategoryProblem {
  category: number;
  basis: Basis;
  share: number;
  /** The lengths of the free stretches. */
  lengths: number[];
  slotSizes: number[];
}

// These budgets are for a whole event, and its categories divide them. Raising them makes more costs exact, and
// plans larger and slower to make.
const EXACT_CAPACITY = 1024;
const TABLE_CELLS = 250_000;

/** Thresholds are exact for at least this many of the largest groups. */
const LEAST_EXACT_GROUPS = 16;
/** In people: the error allowed in solving the thresholds. Raising it makes planning quicker. */
const ERROR_PER_REQUEST = 1e-3;
/** In people: stored worths are whole multiples of these, so that they pack small. */
const [THRESHOLD_STEP, TABLE_STEP] = [2 ** -11, 2 ** -8];
/** The table covers up to this many requests to come. Raising it leaves cells for fewer seats. */
const TABLE_HORIZON = 40;
/** The table allows for this many more stretches than there are, left by groups in the middle of one. */
const SPLITS = 3;

function emptyCapacityOf({ gap, categoryOf, hall }: SaleEvent, category: number): number {
  return categoryOf.reduce((total, each, seat) => {
    if (each !== category) return total;
    const isFirst = categoryOf[seat - 1] !== category || hall.runOf[seat - 1] !== hall.runOf[seat];
    return total + 1 + (isFirst ? gap : 0);
  }, 0);
}

function thresholdsFor(event: SaleEvent, { basis, share }: CategoryProblem, capacity: number): Thresholds {
  const { gap, values, maxGroup, categories } = event;
  return buildThresholds(
    {
      gap,
      values,
      capacity,
      mixes: basis.mixes,
      requests: basis.requests * share,
      isNumberKnown: event.demand.kind === 'requests' && share === 1,
      errorPerRequest: ERROR_PER_REQUEST * personValue(event),
    },
    Math.max(
      Math.floor(EXACT_CAPACITY / Math.sqrt(categories.length)),
      LEAST_EXACT_GROUPS * (maxGroup + gap),
    ),
  );
}

function tableFor(
  event: SaleEvent,
  { basis, share, lengths, slotSizes }: CategoryProblem,
): SupplyTable | undefined {
  const { gap, distance, values, policy, neverRefuse, categories, demand } = event;
  // The table takes requests as independent draws, which known groups are not.
  if ((policy !== 'planned' && policy !== 'supply') || demand.kind === 'groups') return undefined;
  const mostRequests = demand.kind === 'requests' ? Math.ceil(basis.requests) : Infinity;
  const perRequest = 1 / Math.max(share, 1e-6);
  const half = lengths.reduce((most, length) => Math.max(most, length >> 1), 0);
  return buildSupplyTable({
    gap: Math.max(gap, distance?.gap ?? 0),
    values,
    slots:
      policy === 'supply' || distance ? slotSizes : [...lengths, ...new Array<number>(SPLITS).fill(half)],
    mixWhenLeft: (left) => plannedMix(basis, left * perRequest, (left - 1) * perRequest),
    horizon: Math.min(TABLE_HORIZON, mostRequests),
    cells: TABLE_CELLS / categories.length,
    ownSizeFirst: policy === 'supply',
    neverRefuse,
  });
}

export function buildTables(event: SaleEvent, problem: CategoryProblem): CategoryTables {
  const emptyCapacity = emptyCapacityOf(event, problem.category);
  const thresholds = event.distance ? [] : thresholdsFor(event, problem, emptyCapacity);
  const table = tableFor(event, problem);
  return {
    emptyCapacity,
    thresholds: thresholds.map((level) => stepped(level, THRESHOLD_STEP, event)),
    table: table && stepped(table, TABLE_STEP, event),
  };
}
