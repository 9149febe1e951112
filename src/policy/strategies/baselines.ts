import type { Strategy } from './quote';

export const firstCome: Strategy = ({ room, places }, size) => ({
  rule: 'first-come',
  isWanted: true,
  seat: () => ({ place: room.best(places.firstThatFits, size)! }),
});

export const bestAvailable: Strategy = ({ room, places }, size) => ({
  rule: 'best-available',
  isWanted: true,
  seat: () => ({ place: room.best(places.bestAvailable, size)! }),
});
