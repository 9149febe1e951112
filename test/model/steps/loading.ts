// Orders that were sold elsewhere are loaded, and loaded again.
import { must, same } from '../check';
import { labelOf, nameOf, placesAmong, type Seat } from '../hall';
import type { Model } from '../model';
import type { Play, Step } from '../play';
import { drawSeats } from './wishes';

interface Order {
  seats: Seat[];
  order?: string;
  customer: string;
}

const earlierOrders = new WeakMap<Play, Order[]>();

const keyOf = ({ order, customer, seats }: Order) => `${order ?? customer} ${seats.map(nameOf).sort()}`;

/** They need keep no gap from each other, but whoever booked here was promised one. */
function areOpen(model: Model, seats: Seat[]) {
  const loaded = model.live().filter((booking) => booking.isLoaded);
  return seats.every((seat) => !model.owners.has(seat) && model.isClear(seat, loaded));
}

/** A file has a column of order numbers, or else each of its lines is an order. No seat is in it twice. */
function drawOrders(play: Play): Order[] {
  const { dice } = play;
  const hasNumbers = dice.chance(0.6);
  const earlier = earlierOrders.get(play) ?? [];
  const alike = earlier.filter(({ order }) => hasNumbers === (order !== undefined)).slice(-3);
  const orderOf = (seats: Seat[]) => ({
    seats,
    order: hasNumbers ? dice.unique('W-') : undefined,
    customer: dice.unique('Customer '),
  });
  const drawOne = () => {
    const again = dice.maybe(0.4, ...alike);
    if (again) return dice.chance(0.7) ? again : orderOf(again.seats);
    return orderOf(drawSeats(play, hasNumbers ? dice.pick([1, 2, 3, 5]) : 1));
  };
  const orders: Order[] = [];
  for (const order of Array.from({ length: dice.pick([1, 2, 3]) }, drawOne))
    if (!orders.some(({ seats }) => seats.some((seat) => order.seats.includes(seat)))) orders.push(order);
  earlierOrders.set(play, [...earlier, ...orders]);
  return orders;
}

export const load: Step = async (play) => {
  const { dice, model, hall } = play;
  const orders = drawOrders(play);
  const spelling = dice.pick([{}, { section: '' }]);
  const spelt = orders.map((order) => ({
    ...order,
    seats: order.seats.map((seat) => ({ ...labelOf(seat), ...spelling })),
  }));
  await play.call('loadBookings', { orders: spelt }, (answer, { hasTaught }, changes) => {
    const fresh = orders.filter((order) => !model.loaded.has(keyOf(order)));
    if (
      !areOpen(
        model,
        fresh.flatMap(({ seats }) => seats),
      )
    )
      return same(answer, 'conflict', 'the error');
    same(
      [answer.bookings, answer.repeated],
      [fresh.length, orders.length - fresh.length],
      'how many are new, and repeated',
    );
    must(!hasTaught, 'loaded bookings never teach the forecast');
    const ids = changes.flatMap(({ type, decision, waitId }) =>
      type === 'decided' && !waitId ? [decision.bookingId] : [],
    );
    fresh.forEach((order, at) => {
      const seats = hall.inOrder(order.seats);
      model.loaded.add(keyOf(order));
      model.unblock(seats);
      model.add({
        id: ids[at],
        status: 'confirmed',
        seats,
        wheelchairs: placesAmong(seats).length,
        reference: order.order,
        isLoaded: true,
        loadedFor: order.customer,
      });
    });
  });
};
