// What the engine does by itself. It chooses the moment, so the model hears of each such change and checks it.
import { must, same } from './check';
import { checkDecision, checkDescription } from './decisions';
import type { Model, WaitingGroup } from './model';
import { hasRoom, isWeighed, linesFor, ordinarySeats, refusalOf } from './rules';

export const kindOf = ({
  size,
  category,
  section,
  area,
  wheelchairs = 0,
  split = false,
}: WaitingGroup['wish']) => JSON.stringify([size, category, section, area, wheelchairs, split]);

const fits = (model: Model, { wish }: WaitingGroup) => !refusalOf(model, wish) && hasRoom(model, wish);

/** Whether the other groups that could use the same seats are more people than this one. */
function isOutnumbered(model: Model, group: WaitingGroup) {
  const wanted = ordinarySeats(model, group.wish);
  const isRival = (other: WaitingGroup) =>
    other !== group && linesFor(model, other.wish).some((line) => line.some((seat) => wanted.includes(seat)));
  const rivals = model.queue().filter(isRival);
  return rivals.reduce((people, { wish }) => people + wish.size, 0) > group.wish.size;
}

function checkTurn(model: Model, group: WaitingGroup) {
  const queue = model.queue();
  for (const before of queue.slice(0, queue.indexOf(group))) {
    must(
      kindOf(before.wish) !== kindOf(group.wish),
      'of two groups that want the same, the earlier goes first',
    );
    // Which of very many kinds are weighed at a review depends on the clock.
    if (new Set(queue.map(({ wish }) => kindOf(wish))).size > 12 || !fits(model, before)) continue;
    if (isWeighed(model, before.wish) && !model.expectsNobody) continue;
    must(
      isOutnumbered(model, before),
      `${before.id} is passed over only for rivals who fill its seats better`,
    );
  }
}

function hearOffer(model: Model, { waitId, decision }) {
  const group = model.groups.get(waitId)!;
  const { wish, buyer, reference } = group;
  same([group.status, decision.bookingId], ['waiting', waitId], 'the group that gets an offer');
  const seats = checkDecision(model, wish, decision);
  must(seats, 'an offer has seats');
  checkDescription(model, decision, seats);
  checkTurn(model, group);
  group.status = 'offered';
  const deadlineMs = model.nowMs + 1000 * model.hall.settings.waitingList.offerSeconds;
  model.add({
    id: waitId,
    status: 'held',
    seats,
    wheelchairs: wish.wheelchairs ?? 0,
    deadlineMs,
    buyer,
    reference,
  });
}

export function hear(model: Model, change) {
  const booking = model.bookings.get(change.bookingId)!;
  switch (change.type) {
    case 'decided':
      return hearOffer(model, change);
    case 'expired':
      must(booking.deadlineMs! <= model.nowMs, 'a hold lasts until its deadline');
      return model.end(booking, 'expired');
    case 'released':
      must(model.isCalledOff && booking.status === 'held', 'only a call-off releases a hold unasked');
      return model.end(booking, 'released');
    case 'left':
      must(model.isCalledOff, 'only a call-off takes a group off the list unasked');
      model.groups.get(change.waitId)!.status = 'left';
      return;
    case 'unblocked':
      if (change.forBooking) return;
      must(model.untilMs.get(change.allocation)! <= model.nowMs, 'an allocation lasts until its time');
      return model.unblock(model.hall.seats.filter((seat) => seat.allocation === change.allocation));
    default:
      must(
        change.type === 'blocked' && change.forBooking,
        `the engine makes no ${change.type} change unasked`,
      );
  }
}

/** Between two calls, nothing is left that the engine should have done. */
export function checkNothingIsDue(model: Model) {
  const { nowMs, hall } = model;
  must(
    model.holds().every(({ deadlineMs }) => deadlineMs! > nowMs),
    'a hold ends at its deadline',
  );
  must(
    model.allocations().every((name) => (model.untilMs.get(name) ?? Infinity) > nowMs),
    'an allocation ends on time',
  );
  if (model.isCalledOff)
    same([model.holds().length, model.queue().length], [0, 0], 'holds and groups after a call-off');

  const { sale, waitingList } = hall.settings;
  const wouldOutlastTheSale = nowMs + 1000 * waitingList.offerSeconds >= Date.parse(sale?.closes ?? '');
  for (const group of new Map(model.queue().map((each) => [kindOf(each.wish), each])).values()) {
    if (!wouldOutlastTheSale && isWeighed(model, group.wish)) continue;
    must(!fits(model, group), `${group.id} fits, and so is not left waiting`);
  }
}
