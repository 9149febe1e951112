import { groupBy } from '../../../common/lists';
import { counted, type Guess } from '../../messages';
import type { SeatMapOptions } from '../../seat-map-options';
import { joinedSeats } from './edits';
import { compareNumbered, type Numbered, numberOf } from '../labels';
import { type ListedSeat, rowKey, type Run } from '../listed';

type NumberedSeat = Numbered & { seat: ListedSeat };

/** Seats of one row and series whose numbers are at most 2 apart, ascending. */
type Cluster = NumberedSeat[];

const isOdd = ({ number }: Numbered): boolean => number % 2 === 1;
const isOneSided = (cluster: Cluster): boolean => cluster.every((each) => isOdd(each) === isOdd(cluster[0]));

function chain(seats: NumberedSeat[], follows: (difference: number) => boolean): Cluster[] {
  const chains: Cluster[] = [];
  seats.forEach((seat, index) => {
    const before = seats[index - 1];
    if (before?.series !== seat.series || !follows(seat.number - before.number)) chains.push([]);
    chains.at(-1)!.push(seat);
  });
  return chains;
}

/**
 * How strongly a cluster with both odd and even numbers shows that they lie on two sides: by how many
 * numbers one side goes on alone, or by being listed as 5, 3, 1, 2, 4, 6. Two is beyond a missing seat.
 */
function evidenceOfSides(cluster: Cluster): number {
  const sides = [...groupBy(cluster, isOdd).values()];
  if (sides.some((side) => side.at(-1)!.number - side[0].number !== 2 * (side.length - 1))) return 0;
  const listed = cluster.toSorted((a, b) => a.seat.line - b.seat.line);
  const turns = listed.filter((each, n) => n > 0 && Math.abs(each.number - listed[n - 1].number) !== 2);
  if (cluster.length >= 8 && turns.length <= 1) return 2;
  return (Math.abs(sides[0].at(-1)!.number - sides[1].at(-1)!.number) - 1) / 2;
}

/** Which of some like-numbered clusters count in twos. Full rows look the same either way, so others decide. */
function countedInTwos(clusters: Cluster[]): Cluster[] {
  const mixed = clusters.filter((cluster) => !isOneSided(cluster));
  const evidence = mixed.map(evidenceOfSides);
  const hasSides = evidence.some((each) => each >= 2) && 4 * evidence.filter(Boolean).length >= mixed.length;
  if (hasSides || mixed.length === 0) return clusters;
  return clusters.filter((cluster) => cluster.length >= 3 && isOneSided(cluster));
}

function inferSteps(rows: NumberedSeat[][], guess: Guess): void {
  const clusters = rows
    .flatMap((row) =>
      chain(
        row.filter(({ seat }) => seat.step === undefined),
        (difference) => difference <= 2,
      ),
    )
    .filter((cluster) => cluster.length > 1 && cluster[0].series.includes('#'));
  // Many theatres count the centre from 101 in ones, and the sides from 1 in twos.
  const alike = groupBy(clusters, ([{ seat, number }]) => `${Math.floor(number / 100)} ${seat.block}`);
  const inTwos = [...alike.values()].flatMap(countedInTwos).flat();
  for (const { seat } of inTwos) seat.step = 2;
  if (inTwos.length === 0) return;
  const count = counted(new Set(inTwos.map(({ seat }) => rowKey(seat))).size, 'row');
  guess(
    `In ${count}, odd and even seats are on separate sides: 1 is beside 3, not 2 (set numbering to change that, or joins if no aisle is between 1 and 2).`,
  );
}

/** Odd numbers fall towards the middle from the left, and even ones rise to the right. */
function runsOfRow(row: NumberedSeat[], joined: Set<ListedSeat>): Run[] {
  const lanes = groupBy(row, ({ seat: { step = 1 }, number }) => `${step} ${number % step}`);
  const runsIn = (lane: NumberedSeat[] = []): Run[] =>
    chain(lane, (difference) => difference === (lane[0].seat.step ?? 1)).map((run) =>
      run.map(({ seat }) => seat),
    );
  const [odd, even] = [runsIn(lanes.get('2 1')), runsIn(lanes.get('2 0'))];
  const middle = [...lanes].flatMap(([key, lane]) => (key.startsWith('2 ') ? [] : runsIn(lane)));
  const [[lowestOdd] = [], [lowestEven] = []] = [lanes.get('2 1'), lanes.get('2 0')];
  const left = odd.reverse().map((run) => run.reverse());
  const meet =
    lowestOdd?.series === lowestEven?.series && Math.abs(lowestOdd?.number - lowestEven?.number) === 1;
  if (meet && joined.has(lowestOdd.seat)) left.at(-1)!.push(...even.shift()!);
  return [...left, ...middle, ...even];
}

/** Runs from seat numbers alone, each row's from left to right. A jump in the numbers breaks a run. */
export function runsByNumber(seats: readonly ListedSeat[], options: SeatMapOptions, guess: Guess): Run[] {
  const rows = [...groupBy(seats, rowKey).values()].map((row) =>
    row.map((seat) => ({ ...numberOf(seat.seat), seat })).sort(compareNumbered),
  );
  const { numbering } = options;
  const joined = joinedSeats(seats, options);
  if (numbering) for (const seat of seats) seat.step = numbering === 'odd-even' ? 2 : 1;
  for (const seat of joined) seat.step = 2;
  if (!numbering) inferSteps(rows, guess);
  return rows.flatMap((row) => runsOfRow(row, joined));
}
