// Groups join the waiting list, are moved in it, and leave it.
import { must, same } from '../check';
import { Model, type WaitingGroup } from '../model';
import type { Play, Step } from '../play';
import { hasRoom, isInvalid, isTooLarge } from '../rules';
import { kindOf } from '../unasked';
import { BUYERS, drawWaitingWish } from './wishes';

/** A longer list would take every seat that comes free, and leave the other steps nothing to do. */
const LONG_LIST = 8;

function couldEverSit({ hall }: Model, wish: WaitingGroup['wish']) {
  const empty = new Model(hall.withAllOnSale());
  return !isTooLarge(empty, wish) && hasRoom(empty, wish);
}

export function join(play: Play, wish: WaitingGroup['wish'], buyer?: string) {
  const { dice, model } = play;
  const reference = dice.maybe(0.3, dice.unique('order'));
  return play.call('wait', { requestId: dice.unique('r'), ...wish, buyer, reference }, (entry) => {
    if (isInvalid(model, wish) || !couldEverSit(model, wish)) return same(entry, 'invalid', 'the error');
    if (model.status() === 'closed') return same(entry, 'conflict', 'the error');
    const earlier = [...model.groups.values()].filter(
      (group) =>
        buyer &&
        group.buyer === buyer &&
        ['waiting', 'offered'].includes(group.status) &&
        kindOf(group.wish) === kindOf(wish),
    );
    if (earlier.length > 0)
      return must(
        earlier.some(({ id }) => id === entry.waitId),
        'a buyer keeps their one place',
      );
    must(
      entry.waitId && !model.groups.has(entry.waitId),
      'a group that could be seated joins, with an id of its own',
    );
    const turn = model.groups.size;
    model.groups.set(entry.waitId, { id: entry.waitId, status: 'waiting', wish, buyer, reference, turn });
    same(entry.position, model.queue().findIndex(({ id }) => id === entry.waitId) + 1, 'its position');
  });
}

const drawGroup = ({ dice, model }: Play) =>
  dice.maybe(0.7, ...model.queue()) ?? dice.pick([...model.groups.values()].slice(-5));

export const leave: Step = (play) => {
  const { model } = play;
  const group = drawGroup(play);
  if (!group) return;
  return play.call('leaveWaiting', { waitId: group.id }, (entry) => {
    if (group.status === 'offered') model.end(model.bookings.get(group.id)!, 'released');
    if (group.status === 'waiting') group.status = 'left';
    same(entry.status, group.status, 'its status');
  });
};

export const wait: Step = (play) => {
  if (play.model.queue().length >= LONG_LIST) return leave(play);
  return join(play, drawWaitingWish(play), play.dice.maybe(0.5, ...BUYERS));
};

export const move: Step = (play) => {
  const { dice, model } = play;
  const group = drawGroup(play);
  if (!group) return;
  const position = dice.pick([1, 1, 2, 3, 5, 99]);
  return play.call('moveWaiting', { waitId: group.id, position }, (entry) => {
    if (group.status !== 'waiting') return same(entry, 'conflict', 'the error');
    const queue = model.queue();
    const at = Math.min(position, queue.length) - 1;
    same(entry.position, at + 1, 'its position');
    if (queue[at] === group) return;
    group.isBehind = queue[at].isBehind;
    const others = queue.filter((each) => each !== group);
    others.toSpliced(at, 0, group).forEach((each, turn) => (each.turn = turn));
  });
};
