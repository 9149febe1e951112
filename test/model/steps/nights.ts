// Series and exchanges, which span several events. The nights have the same hall, but each its own settings and sale.
import { must, same } from '../check';
import { checkDecision, checkLegal, seatsOf } from '../decisions';
import { categoriesOf, isStanding, namesOf } from '../hall';
import type { Play } from '../play';
import { hasRoom, isInvalid, isWeighed, linesFor, namesKeptSeats, refusalOf, type Wish } from '../rules';
import type { ThroughServers } from '../through-servers';
import { errorFor } from './amending';
import { BUYERS, drawBooking, drawWish, fieldsOf } from './wishes';

const productOf = (night: Play) => night.product as ThroughServers;

function wishOn({ hall }: Play, wish: Wish): Wish {
  return {
    ...wish,
    seats: wish.seats?.map((seat) => hall.find(seat)!),
    near: wish.near && hall.find(wish.near),
  };
}

async function send(nights: Play[], operation: string, input: object) {
  const answer = await productOf(nights[0])
    .client[operation](input)
    .catch(({ code }) => code);
  for (const night of nights)
    night.note(`${operation} ${JSON.stringify(input)}\n  -> ${JSON.stringify(answer)}`);
  nights[0].seen.add(
    `${operation} ${answer.outcome === 'reject' ? 'rejected' : answer.outcome ? 'ok' : answer}`,
  );
  if (answer.outcome)
    same(await productOf(nights[0]).client[operation](input), answer, 'the answer to a repeated request');
  return answer;
}

function checkRefusedSeries(nights: Play[], wish: Wish, { inTheWay }) {
  const named = nights.filter((night) => inTheWay.some(({ event }) => event === productOf(night).event));
  must(named.length > 0, 'a refusal names the nights in the way');
  const cannotSeatIt = (night: Play) =>
    refusalOf(night.model, wishOn(night, wish)) || !hasRoom(night.model, wishOn(night, wish));
  must(
    nights.filter(cannotSeatIt).every((night) => named.includes(night)),
    'every night that cannot seat it is named',
  );

  const mayRefuse = (night: Play) =>
    cannotSeatIt(night) || isWeighed(night.model, wish) || namesKeptSeats(night.model, wishOn(night, wish));
  if (nights.some(mayRefuse)) return;
  const [first, ...others] = nights.map((night) => linesFor(night.model, wishOn(night, wish)).map(namesOf));
  const hasCommonLine = first.some((line) => others.every((lines) => lines.includes(line)));
  must(!wish.seats && !hasCommonLine, 'a series is booked where the same line is free on every night');
}

export async function bookSeries(all: Play[]) {
  const { dice } = all[0];
  const nights = dice.some(all, 4);
  const wish = drawWish(nights[0]);
  const terms = {
    holdSeconds: dice.maybe(0.4, 600),
    buyer: dice.maybe(0.3, ...BUYERS),
    reference: dice.unique('season'),
  };
  const events = nights.map((night) => productOf(night).event);
  const answer = await send(nights, 'bookSeries', {
    requestId: dice.unique(`${events[0]}-`),
    events,
    ...fieldsOf(wish),
    ...terms,
  });
  if (nights.some((night) => isInvalid(night.model, wishOn(night, wish))))
    return same(answer, 'invalid', 'the error');
  must(answer.outcome, 'a valid series gets a decision');
  if (!answer.seats) return checkRefusedSeries(nights, wish, answer);

  same(
    answer.bookings.map(({ event }) => event),
    events,
    'the events of a series',
  );
  for (const [at, night] of nights.entries()) {
    await night.follow((changes) => {
      const { model } = night;
      // Standing places are all alike, so their numbers may differ from night to night.
      const { decision } = changes.find(
        (change) => change.decision?.bookingId === answer.bookings[at].bookingId,
      );
      const seats = seatsOf(model, decision);
      if (!isStanding(seats[0])) same(namesOf(seats), namesOf(answer.seats), 'the seats of each night');
      same(refusalOf(model, wishOn(night, wish)), undefined, 'what stands in the way of a night');
      checkLegal(model, wishOn(night, wish), seats);
      model.add({
        id: answer.bookings[at].bookingId,
        status: terms.holdSeconds ? 'held' : 'confirmed',
        deadlineMs: terms.holdSeconds && Date.parse(answer.expiresAt),
        wheelchairs: wish.wheelchairs ?? 0,
        allocation: wish.allocation,
        buyer: terms.buyer,
        reference: terms.reference,
        seats,
      });
    });
  }
}

export async function exchange(all: Play[]) {
  const { dice } = all[0];
  const [from, to] = dice.some(all, 4);
  const old = drawBooking(from);
  if (!to || !old) return;
  const { seats, near, category, section, area, allocation, house, override } = drawWish(to);
  const asked = {
    seats: seats?.length === old.seats.length ? seats : undefined,
    near,
    category,
    section,
    area,
    allocation,
    house,
    override,
  };
  const ends = { event: productOf(from).event, bookingId: old.id, to: productOf(to).event };
  const answer = await send([from, to], 'exchange', {
    requestId: dice.unique('r'),
    ...ends,
    ...fieldsOf(asked),
  });
  if (errorFor(old)) return same(answer, errorFor(old), 'the error');

  const [had, other] = categoriesOf(old.seats);
  const saysWhere = asked.seats || near || section || area || allocation || category;
  const stoodIn = isStanding(old.seats[0]) ? old.seats[0].row : undefined;

  const wish = {
    ...asked,
    size: old.seats.length,
    wheelchairs: old.wheelchairs,
    area: saysWhere ? area : stoodIn,
    split: from.hall.isInParts(old.seats) && !old.wheelchairs,
    category: category ?? (saysWhere || other ? undefined : had),
  };
  if (isInvalid(to.model, wish)) return same(answer, 'invalid', 'the error');
  await to.follow(() => {
    const given = checkDecision(to.model, wish, answer);
    if (given)
      to.model.add({
        ...old,
        id: answer.bookingId,
        seats: given,
        allocation,
        isLoaded: false,
        loadedFor: undefined,
      });
  });
  if (!answer.seats) return;
  await from.follow(() => from.model.end(old, old.status === 'held' ? 'released' : 'cancelled'));
  const customer = productOf(from).customers.get(old.id) ?? old.loadedFor;
  if (customer) productOf(to).customers.set(answer.bookingId, customer);
}
