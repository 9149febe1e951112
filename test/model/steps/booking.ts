// Requests for seats, and the looks that come before them.
import { must, same } from '../check';
import { checkDecision, checkDescription, checkNearest, seatsOf } from '../decisions';
import { categoriesOf, isStanding, namesOf, type Seat } from '../hall';
import type { Caller, Play, Step } from '../play';
import { areasFor, isInvalid, isWeighed, linesFor, refusalOf, type Wish } from '../rules';
import { BUYERS, drawSeats, drawSize, drawWaitingWish, drawWish, fieldsOf } from './wishes';

interface Terms {
  holdSeconds?: number;
  buyer?: string;
  reference?: string;
}

export function book(play: Play, wish: Wish, terms: Terms = {}, caller: Caller = {}) {
  const { dice, model } = play;
  const { holdSeconds, buyer, reference } = terms;
  const request = { requestId: dice.unique('r'), ...fieldsOf(wish), ...terms };
  const check = (decision, { hasTaught = false }) => {
    if (isInvalid(model, wish)) return same(decision, 'invalid', 'the error');
    if (wish.house || wish.allocation) must(!hasTaught, 'only the general sale teaches the forecast');
    const replaced = caller.token ? model.holds().filter((hold) => hold.buyer === buyer) : [];
    const seats = checkDecision(model, { ...wish, replaced }, decision, caller.isMember);
    if (!seats) return;
    checkDescription(model, decision, seats);
    must(!model.bookings.has(decision.bookingId), 'each booking has an id of its own');
    for (const hold of replaced) model.end(hold, 'released');
    for (const group of caller.token ? model.queue() : []) if (group.buyer === buyer) group.status = 'left';
    model.add({
      id: decision.bookingId,
      status: holdSeconds ? 'held' : 'confirmed',
      deadlineMs: holdSeconds && Math.min(model.nowMs + 1000 * holdSeconds, caller.token?.endsMs ?? Infinity),
      wheelchairs: wish.wheelchairs ?? 0,
      allocation: wish.allocation,
      seats,
      buyer,
      reference,
    });
  };
  return play.call('book', request, check, caller);
}

export const bookAnything: Step = (play) => {
  const { dice } = play;
  return book(play, drawWish(play), {
    holdSeconds: dice.maybe(0.4, 600, 1200, 3600),
    buyer: dice.maybe(0.4, ...BUYERS),
    reference: dice.maybe(0.3, dice.unique('order')),
  });
};

export const bookAsMember: Step = (play) => book(play, drawWaitingWish(play), {}, { isMember: true });

export const bookWithToken: Step = async (play) => {
  const { dice, product } = play;
  const buyer = dice.pick(BUYERS);
  const wish = { ...drawWish(play), house: undefined, override: undefined, allocation: undefined };
  await book(play, wish, { holdSeconds: 900, buyer }, await product.tokenFor(buyer, dice.pick([600, 1800])));
};

export const holdBriefly: Step = async (play) => {
  await book(play, drawWish(play), { holdSeconds: 0.001 });
  await play.pass(1);
};

export const askAvailability: Step = (play) => {
  const { model } = play;
  const wish = drawWaitingWish(play);
  return play.call('availability', wish, (answer) => {
    if (isInvalid(model, wish)) same(answer, 'invalid', 'the error');
    else checkDecision(model, wish, answer.sizes[0]);
  });
};

/** The lines on offer, once they are checked. */
async function askOffer(play: Play, wish: Wish) {
  const { model, hall } = play;
  let offered: Seat[][] = [];
  await play.call('offer', wish, ({ starts }) => {
    offered = hall.lines(wish.size).filter(([first]) => starts[hall.seats.indexOf(first)] === 'o');
    same(offered.length, starts.replaceAll('.', '').length, 'how many lines are on offer');
    const legal =
      refusalOf(model, wish) || areasFor(model, wish).length > 0 ? [] : linesFor(model, wish).map(namesOf);
    if (isWeighed(model, wish))
      must(
        offered.every((line) => legal.includes(namesOf(line))),
        'what is on offer fits',
      );
    else same(offered.map(namesOf), legal, 'the lines on offer');
  });
  return offered;
}

/** The buyer is new, since the policy weighs one that it has counted already a little differently. */
export const pickFromOffer: Step = async (play) => {
  const { dice, hall, model } = play;
  const { size, category, section } = drawWaitingWish(play);
  const wish = { size, category, section };
  const offered = await askOffer(play, wish);
  if (offered.length === 0) return;
  const near = dice.maybe(0.5, ...hall.seats.filter((seat) => !isStanding(seat)));
  const pick = near ? { near } : { seats: dice.pick(offered) };
  const decision = await book(play, { ...wish, ...pick }, { buyer: dice.unique('new'), holdSeconds: 600 });
  if (!play.product.isStill) return;
  must(decision.seats, 'what is on offer is sold');
  if (near) checkNearest(seatsOf(model, decision), offered, near);
};

/** In a guided event, naming seats with `split` is no way round the offer. */
export const pickInParts: Step = async (play) => {
  const { dice, hall } = play;
  if (hall.settings.seatChoice !== 'guided' || !play.product.isStill) return;
  const ordinary = hall.seats.filter((seat) => seat.kind === 'row' && !hall.isKept(seat));
  if (ordinary.length === 0) return;
  const seats = drawSeats(play, Math.min(drawSize(play), hall.settings.maxGroup), ordinary);
  const groups = categoriesOf(seats).flatMap((name) =>
    hall.partsOf(seats.filter((seat) => seat.category === name)),
  );
  let areAllOnOffer = true;
  for (const group of groups) {
    const offered = await askOffer(play, { size: group.length, category: group[0].category });
    areAllOnOffer &&= offered.some(([first]) => first === group[0]);
  }
  const decision = await book(
    play,
    { size: seats.length, seats, split: true },
    { buyer: dice.unique('new') },
  );
  same(decision.seats !== undefined, areAllOnOffer, 'whether named parts are sold');
};

export const repeatRequest: Step = async (play) => {
  const earlier = play.dice.pick(play.answered.filter(({ caller }) => !caller.token));
  if (!earlier) return;
  const { operation, input, caller, answer } = earlier;
  const check = (again) => {
    if (operation === 'wait') same(again.waitId, answer.waitId, 'the group of a repeated request');
    else if (operation === 'swap')
      same(
        again.bookings.map(({ seats }) => seats),
        answer.bookings.map(({ seats }) => seats),
        'the seats of a repeated swap',
      );
    else same(again, answer, 'the answer to a repeated request');
  };
  await play.call(operation, input, check, caller);
  const altered = operation === 'swap' ? { with: 'another' } : { split: !input.split };
  await play.call(
    operation,
    { ...input, ...altered },
    (again) => same(again, 'conflict', 'the error'),
    caller,
  );
};
