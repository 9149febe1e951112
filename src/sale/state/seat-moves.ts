// What each change does to the seats, and what must be true of them before it does.
import { describeSeat, type Hall } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import { BLOCKED, EMPTY, type Seating, TAKEN } from '../../venue/seating';
import type { Change } from '../schema';
import { seatIndexes } from '../seats';

/** Seats that go to one state together. */
export interface SeatMove {
  seats: number[];
  to: number;
  /** Whether the seat may make this move. It is asked of each before any has moved. */
  mayMove(seating: Seating, seat: number): boolean;
}

const isTaken = ({ occupancy }: Seating, seat: number): boolean => occupancy[seat] === TAKEN;
const isEmpty = ({ occupancy }: Seating, seat: number): boolean => occupancy[seat] === EMPTY;
const isFree = (seating: Seating, seat: number): boolean => seating.isFree(seat);
const isNotTaken = (seating: Seating, seat: number): boolean => !isTaken(seating, seat);

/** In order. A swap makes none, since the same seats stay taken. */
export function seatMovesOf(hall: Hall, change: Change): SeatMove[] {
  const move = (labels: SeatLabel[], to: number, mayMove: SeatMove['mayMove']): SeatMove => ({
    seats: seatIndexes(hall, labels),
    to,
    mayMove,
  });
  switch (change.type) {
    case 'decided': {
      const { seats, explanation } = change.decision;
      // What was sold elsewhere need not have kept the gap.
      return seats ? [move(seats, TAKEN, explanation?.rule === 'loaded' ? isEmpty : isFree)] : [];
    }
    case 'amended': {
      const leaving = move(change.before, EMPTY, isTaken);
      const own = new Set(leaving.seats);
      const isFreeOrOwn = (seating: Seating, seat: number): boolean => own.has(seat) || seating.isFree(seat);
      return [leaving, move(change.decision.seats!, TAKEN, isFreeOrOwn)];
    }
    case 'confirmed':
      return change.revived ? [move(change.seats, TAKEN, isFree)] : [];
    case 'cancelled':
    case 'released':
    case 'expired':
      return [move(change.seats, EMPTY, isTaken)];
    case 'blocked':
      return [move(change.seats, BLOCKED, isNotTaken)];
    case 'unblocked':
      return [move(change.seats, EMPTY, isNotTaken)];
    default:
      return [];
  }
}

/** No fault in a finder or a policy may ever reach a seat. */
export function assertMayMove(seating: Seating, { seats, mayMove }: SeatMove, { seq, type }: Change): void {
  const seat = seats.find((each) => !mayMove(seating, each));
  if (seat === undefined) return;
  const [label] = seating.rules.hall.labelsOf(seat, 1);
  throw new Error(`change ${seq} (${type}) cannot apply to ${describeSeat(label)} as it stands`);
}
