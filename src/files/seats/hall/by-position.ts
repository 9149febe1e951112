import { distanceBetween } from '../../../drawing/geometry';
import { groupBy, median } from '../../../common/lists';
import { Chains } from './chains';
import { compareNumbered, numberOf } from '../labels';
import { type ListedSeat, rowKey, type Run } from '../listed';

/** In seat widths. It allows for a diagonal step on a grid, and not for half a seat of empty space. */
const WIDEST_STEP = 1.45;
/** A row of sofas may be spaced this much wider than its section; every other seat left out would be 2. */
const WIDEST_ROW_PITCH = 1.9;
const SEATS_FOR_OWN_PITCH = 20;
/** The cosine of the sharpest bend in a run, 60°, where the numbers do not vouch for it. */
const LEAST_STRAIGHTNESS = 0.5;
/** How many seats on, from left to right and from front to back, are tried as neighbours. */
const REACH = 3;

interface Row {
  /** In the order of their labels. */
  seats: ListedSeat[];
  /** Each seat's distance from the nearest other. */
  nearest: number[];
}

/** Visits the pairs that may be neighbours, so that the work grows with the seats and not their square. */
function forNearPairs(seats: ListedSeat[], visit: (a: number, b: number, distance: number) => void): void {
  const byLabel = [...seats.keys()];
  const across = byLabel.toSorted((a, b) => seats[a].x - seats[b].x || seats[a].y - seats[b].y);
  const down = byLabel.toSorted((a, b) => seats[a].y - seats[b].y || seats[a].x - seats[b].x);
  for (const order of [byLabel, across, down]) {
    order.forEach((a, rank) => {
      for (let next = rank + 1; next <= rank + REACH && next < order.length; next++) {
        visit(a, order[next], distanceBetween(seats[a], seats[order[next]]));
      }
    });
  }
}

function measure(listed: ListedSeat[]): Row {
  const numbered = listed.map((seat) => ({ ...numberOf(seat.seat), seat }));
  const seats = numbered.sort(compareNumbered).map(({ seat }) => seat);
  const nearest = seats.map(() => Infinity);
  forNearPairs(seats, (a, b, distance) => {
    if (seats[a].piece !== seats[b].piece) return;
    nearest[a] = Math.min(nearest[a], distance);
    nearest[b] = Math.min(nearest[b], distance);
  });
  return { seats, nearest };
}

function pitchOf(rows: Row[], leastSeats = 1): number | undefined {
  const distances = rows.flatMap(({ nearest }) => nearest.filter(Number.isFinite));
  return distances.length >= leastSeats ? median(distances) : undefined;
}

function runsOfRow({ seats }: Row, pitch: number): Run[] {
  const pairs: { a: number; b: number; distance: number; doubt: number }[] = [];
  forNearPairs(seats, (a, b, distance) => {
    // Two seats on one spot are on different floors, or misplaced.
    if (distance > WIDEST_STEP * pitch || distance < 0.2 * pitch) return;
    const doubt = seats[a].piece !== seats[b].piece ? 2 : Math.abs(a - b) <= 2 ? 0 : 1;
    pairs.push({ a, b, distance, doubt });
  });
  const chains = new Chains(seats);
  const leadsOn = (from: number, to: number, least: number): boolean =>
    chains.neighbours[from].every((before) => {
      const [p, q, r] = [seats[before], seats[from], seats[to]];
      const along = (q.x - p.x) * (r.x - q.x) + (q.y - p.y) * (r.y - q.y);
      return along >= least * distanceBetween(p, q) * distanceBetween(q, r);
    });
  // The surest and nearest pairs come first, so that two lines of one row are not stitched across.
  for (const { a, b, doubt } of pairs.sort((p, q) => p.doubt - q.doubt || p.distance - q.distance)) {
    const least = doubt === 0 ? -0.1 : LEAST_STRAIGHTNESS;
    if (leadsOn(a, b, least) && leadsOn(b, a, least)) chains.join(a, b);
  }
  return chains.runs();
}

/**
 * Runs from positions, whichever way a row bends or counts, and the usual distance between neighbours.
 * Gives nothing where the positions are mere placeholders, with most seats on top of another.
 */
export function runsByPosition(seats: readonly ListedSeat[]): { runs: Run[]; pitch: number } | undefined {
  const rows = [...groupBy(seats, rowKey).values()].map(measure);
  const pitch = pitchOf(rows);
  if (!pitch) return undefined;
  const runs = [...groupBy(rows, (row) => row.seats[0].block).values()].flatMap((ofBlock) => {
    const usual = pitchOf(ofBlock, SEATS_FOR_OWN_PITCH) || pitch;
    return ofBlock.flatMap((row) => {
      const own = pitchOf([row], 3) || usual;
      return runsOfRow(row, own < WIDEST_ROW_PITCH * usual ? own : usual);
    });
  });
  return { runs, pitch };
}

/** With no rows to measure by, the seat width at which the closest two tables leave a way between their chairs. */
export function pitchOfTables(pieces: ListedSeat[]): number | undefined {
  const reachOf = ({ furniture }: ListedSeat): number =>
    furniture!.kind === 'table' ? 1.5 + furniture!.places! / 5 : 0;
  let pitch = Infinity;
  forNearPairs(pieces, (a, b, distance) => {
    if (distance > 0 && reachOf(pieces[a]) > 0)
      pitch = Math.min(pitch, distance / (reachOf(pieces[a]) + reachOf(pieces[b])));
  });
  return Number.isFinite(pitch) ? pitch : undefined;
}
