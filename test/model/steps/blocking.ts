// Seats go off general sale, perhaps into an allocation, and come back.
import { must, same } from '../check';
import { labelOf, type Seat } from '../hall';
import type { Play, Step } from '../play';
import { drawSeats, MINUTE_MS } from './wishes';

const ALLOCATIONS = ['Press', 'Members'];

export function blockSeats(play: Play, seats: Seat[], allocation?: string, untilMs?: number) {
  const { model } = play;
  const until = untilMs && new Date(untilMs).toISOString();
  return play.call('block', { seats: seats.map(labelOf), allocation, until }, (answer) => {
    const isThere = (seat: Seat) => allocation !== undefined && seat.allocation === allocation;
    if (seats.some((seat) => model.owners.has(seat) && !isThere(seat)))
      return same(answer, 'conflict', 'the error');
    must(typeof answer !== 'string', 'empty seats can be blocked');
    if (allocation && (untilMs || !model.allocations().includes(allocation)))
      model.untilMs.set(allocation, untilMs);
    model.block(seats, allocation);
  });
}

export function unblockSeats(play: Play, seats: Seat[]) {
  return play.call('unblock', { seats: seats.map(labelOf) }, (answer) => {
    must(typeof answer !== 'string', 'any seats can be unblocked');
    play.model.unblock(seats);
  });
}

export const block: Step = (play) => {
  const { dice, model } = play;
  const allocation = dice.maybe(0.6, ...ALLOCATIONS);
  const untilMs = allocation ? dice.maybe(0.5, model.nowMs + dice.pick([15, 60]) * MINUTE_MS) : undefined;
  return blockSeats(
    play,
    drawSeats(play, dice.pick(allocation ? [3, 4, 6] : [1, 2, 3])),
    allocation,
    untilMs,
  );
};

export const unblock: Step = (play) => {
  const { dice, hall } = play;
  const blocked = hall.seats.filter((seat) => seat.isBlocked);
  return unblockSeats(play, [...new Set([dice.pick(hall.seats), ...dice.some(blocked, blocked.length / 2)])]);
};

export const releaseAllocation: Step = (play) => {
  const { dice, hall, model } = play;
  const allocation = dice.pick(ALLOCATIONS);
  return play.call('unblock', { allocation }, (answer) => {
    must(typeof answer !== 'string', 'an allocation can be released, and again');
    model.unblock(hall.seats.filter((seat) => seat.allocation === allocation));
  });
};
