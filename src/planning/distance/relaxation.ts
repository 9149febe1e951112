import { sum } from '../../common/lists';
import type { Slot } from '../../venue/slot';
import type { Cut } from '../../demand/cut';
import { type Floor, itemsOf, type Lists } from './floor';
import { planeAt, type Worth } from './worth';

/** The length of a step in the slots against one in the tolls, where a person is worth 1. */
const BALANCE = 1.2;
/** How far each pass moves the prices to the goal's slopes at first, and the passes in which that halves. */
const PRICE_STEP = 0.1;
const PRICE_PASSES = 30;

/**
 * The linear relaxation, in which slots may be fractions, by Chambolle and Pock's primal-dual method.
 *
 * Each clique charges a toll, and each size of slot earns a price from a plane that is nowhere below the
 * goal. No layout is worth more than the planes' constants, the tolls, and whatever a slot could still earn
 * above its tolls at each seat. That holds for any tolls, so the bound is true wherever the method stops.
 */
export class Relaxation {
  bound = Infinity;
  passes = 0;
  /** By category: a mean of the goal's planes. Its slopes are what a slot of each size is worth at the margin. */
  readonly planes: Cut[];
  /**
   * A slot pays a clique once. So it pays for its first seat in any case, and for a later seat only where that
   * begins the clique. An entry is twice a seat, plus 1 if the clique also has the seat before it.
   */
  private readonly entries: Lists;
  private readonly tolls: Float64Array;
  private readonly tollSteps: Float64Array;
  /** By entry: the tolls to pay, and the slots that pay them. */
  private readonly charges: Float64Array;
  private readonly loads: Float64Array;
  /** By first seat and size. */
  private readonly shares: Float32Array;
  private readonly shareSteps: Float32Array;

  constructor(
    private readonly floor: Floor,
    cliques: Lists,
    private readonly worths: readonly Worth[],
    unit: number,
  ) {
    const { room, sizes } = floor;
    this.entries = entriesOf(floor, cliques);
    this.planes = worths.map((worth) => planeAt(worth, new Array<number>(sizes).fill(0)));
    this.tolls = new Float64Array(this.entries.starts.length - 1).fill(1);
    this.charges = new Float64Array(2 * room.length);
    this.loads = new Float64Array(2 * room.length);
    this.shares = new Float32Array(room.length * sizes);
    this.shareSteps = new Float32Array(room.length * sizes);

    // Each step is divided by the number of terms that it acts on, which makes the method converge.
    this.charge();
    for (const first of floor.seats) {
      for (let index = 0, paid = this.charges[2 * first + 1]; index < room[first]; index++) {
        paid += this.charges[2 * (first + index)];
        this.shareSteps[first * sizes + index] = BALANCE / unit / Math.max(1, paid);
        this.loads[2 * (first + index)] += room[first] - index;
      }
      this.loads[2 * first + 1] = room[first];
    }
    this.tollSteps = this.tolls.map((_, clique) => unit / BALANCE / this.loadOf(clique));
    this.tolls.fill(0);
  }

  /** One step of the method, which costs about as much as a few moves for each seat. */
  improve(): void {
    const { tolls, tollSteps, planes } = this;
    const tollsInAll = this.charge();
    const supplies = planes.map(({ slopes }) => slopes.map(() => 0));
    const earnings = this.moveShares(supplies);
    this.bound = Math.min(this.bound, sum(planes.map(({ constant }) => constant)) + tollsInAll + earnings);
    for (let clique = 0; clique < tolls.length; clique++)
      tolls[clique] = Math.max(0, tolls[clique] + tollSteps[clique] * (this.loadOf(clique) - 1));

    const step = PRICE_STEP / (1 + this.passes++ / PRICE_PASSES);
    planes.forEach((plane, category) => {
      const { constant, slopes } = planeAt(this.worths[category], supplies[category]);
      plane.constant += step * (constant - plane.constant);
      slopes.forEach((slope, index) => (plane.slopes[index] += step * (slope - plane.slopes[index])));
    });
  }

  /** The slots that a layout worth `mark` or more could have: any other would lose too much against its tolls. */
  slotsFor(mark: number): Slot[] {
    const { charges, planes, floor } = this;
    let bound = sum(planes.map(({ constant }) => constant)) + this.charge();
    const slots = [...floor.seats].flatMap((first) => {
      let paid = charges[2 * first + 1];
      const profits = planes[floor.categoryOf[first]].slopes
        .slice(0, floor.room[first])
        .map((price, index) => price - (paid += charges[2 * (first + index)]));
      const most = Math.max(0, ...profits);
      bound += most;
      return profits.map((profit, index) => ({ first, size: index + 1, loss: most - profit }));
    });
    return slots.filter(({ loss }) => bound - loss >= mark);
  }

  /** Spreads the tolls over the seats, and gives their sum. */
  private charge(): number {
    const { tolls, charges } = this;
    const { starts, items } = this.entries;
    charges.fill(0);
    let total = 0;
    for (let clique = 0; clique < tolls.length; clique++) {
      const toll = tolls[clique];
      total += toll;
      for (let at = starts[clique]; at < starts[clique + 1]; at++) charges[items[at]] += toll;
    }
    return total;
  }

  private loadOf(clique: number): number {
    const { starts, items } = this.entries;
    let load = 0;
    for (let at = starts[clique]; at < starts[clique + 1]; at++) load += this.loads[items[at]];
    return load;
  }

  /** Grows the slots that earn more than their tolls and shrinks the others. Gives the most that they earn. */
  private moveShares(supplies: number[][]): number {
    const { charges, loads, shares, shareSteps } = this;
    const { seats, room, sizes, categoryOf } = this.floor;
    const ahead = new Float64Array(sizes);
    loads.fill(0);
    let earnings = 0;
    for (let turn = 0; turn < seats.length; turn++) {
      const first = seats[turn];
      const prices = this.planes[categoryOf[first]].slopes;
      const supply = supplies[categoryOf[first]];
      let most = 0;
      for (let index = 0, paid = charges[2 * first + 1]; index < room[first]; index++) {
        paid += charges[2 * (first + index)];
        const at = first * sizes + index;
        const profit = prices[index] - paid;
        if (profit > most) most = profit;
        const share = Math.max(0, Math.min(1, shares[at] + shareSteps[at] * profit));
        ahead[index] = 2 * share - shares[at];
        shares[at] = share;
        supply[index] += share;
      }
      let longer = 0;
      for (let index = room[first] - 1; index >= 0; index--)
        loads[2 * (first + index)] += longer += ahead[index];
      loads[2 * first + 1] = longer;
      earnings += most;
    }
    return earnings;
  }
}

/** Leaves out a clique that one slot could enter twice, round a tight bend. The bound is only weaker for it. */
function entriesOf({ room }: Floor, cliques: Lists): Lists {
  const [starts, items]: number[][] = [[0], []];
  for (let clique = 0; clique < cliques.starts.length - 1; clique++) {
    const seats = itemsOf(cliques, clique);
    const isReentered = (seat: number, at: number): boolean =>
      seat > seats[at - 1] + 1 && seat < seats[at - 1] + room[seats[at - 1]];
    if (seats.some(isReentered)) continue;
    seats.forEach((seat, at) => items.push(2 * seat + Number(seats[at - 1] === seat - 1)));
    starts.push(items.length);
  }
  return { starts: Int32Array.from(starts), items: Int32Array.from(items) };
}
