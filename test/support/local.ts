import { compileEvent } from '../../src/event/event';
import { planEvent } from '../../src/policy/plan/plan-event';
import { amend } from '../../src/sale/steps/amend';
import { book } from '../../src/sale/steps/book';
import { History } from '../../src/sale/state/history';
import { keepUp } from '../../src/sale/steps/upkeep';
import { Ledger } from '../../src/sale/state/ledger';
import { seatingOf } from '../../src/sale/state/seating-of';
import { seatMarks } from '../../src/sale/views/queries';
import { Sale } from '../../src/sale/state/sale';
import { Transaction } from '../../src/sale/state/transaction';
import { seatsOf } from './halls';

let ids = 0;
export const newId = () => `id${++ids}`;

/** A sale with no server, first come unless the fields say otherwise. */
export async function saleOf(fields, { isPlanned = true } = {}) {
  const event = compileEvent({ id: 'e', policy: 'first-come', ...fields });
  const sale = new Sale(event, new Ledger(), isPlanned ? await planEvent(event) : 'awaited');
  const follower = new Sale(event, new Ledger());
  const history = new History(event);
  const clock = { nowMs: 0 };
  function run<T>(step: (transaction: Transaction) => T) {
    const transaction = new Transaction(sale, clock.nowMs, newId);
    while (!keepUp(transaction));
    try {
      const result = step(transaction);
      if (!transaction.redefinition) while (!keepUp(transaction));
      return result;
    } finally {
      for (const change of transaction.changes) {
        history.add(change);
        follower.apply(JSON.parse(JSON.stringify(change)));
      }
    }
  }
  const ask = (size, more = {}) => run((each) => book(each, { requestId: newId(), size, ...more }));
  /** Books named seats, such as `A1 A2`. */
  const take = (names: string, more = {}) => ask(seatsOf(names).length, { seats: seatsOf(names), ...more });
  /** To these seats, or to this size. */
  const change = ({ bookingId }: { bookingId?: string }, to: string | number | undefined, more = {}) => {
    const wanted = typeof to === 'string' ? { seats: seatsOf(to) } : { size: to };
    return run((each) => amend(each, { requestId: newId(), bookingId: bookingId!, ...wanted, ...more }));
  };
  /** A letter per seat, once it is sure that another server, following or starting, has the same seats. */
  function marks() {
    expect(follower.seating.occupancy).toEqual(sale.seating.occupancy);
    expect(seatingOf(event, follower.ledger).occupancy).toEqual(sale.seating.occupancy);
    return seatMarks(sale);
  }
  return { sale, history, clock, run, ask, take, change, marks };
}
