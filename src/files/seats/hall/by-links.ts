import { describeSeat } from '../../../venue/hall';
import { counted, type Guess } from '../../messages';
import { Chains } from './chains';
import type { ListedSeat, Run } from '../listed';

/** Runs from the neighbours that each seat names. A link counts unless the other seat names two others. */
export function runsByLinks(seats: readonly ListedSeat[], guess: Guess): Run[] {
  const indexOf = new Map(seats.map(({ id }, index) => [id, index]));
  const chains = new Chains(seats);
  const broken = new Set<ListedSeat>();
  seats.forEach((seat, index) => {
    for (const link of [seat.left, seat.right].filter(Boolean)) {
      const other = indexOf.get(link);
      const { left, right } = seats[other ?? index];
      if (other === undefined || (left && right && left !== seat.id && right !== seat.id)) broken.add(seat);
      else chains.join(index, other);
    }
  });
  if (broken.size > 0) {
    const [first] = broken;
    const example = `the first is ${describeSeat(first)} on line ${first.line}`;
    guess(
      `A run ends at ${counted(broken.size, 'seat')} whose neighbour is missing or disagrees; ${example}.`,
    );
  }
  // A run starts at the seat whose right-hand neighbour comes next.
  return chains.runs().map((run) => (run[1] && run[0].left === run[1].id ? run.reverse() : run));
}
