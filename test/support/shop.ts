import { compileEvent } from '../../src/event/event';
import { planEvent } from '../../src/policy/plan/plan-event';
import { book } from '../../src/sale/steps/book';
import { FirstComeShadow } from '../../src/sale/views/first-come-shadow';
import { startsOnOffer } from '../../src/sale/views/offer';
import { Transaction } from '../../src/sale/state/transaction';
import { wait } from '../../src/sale/steps/waiting';
import { LocalSale } from '../../src/simulation/local-sale';
import { at, WINDOW } from '../policy/support';

/** Singles are refused here, to keep the rows for groups of four. */
export const FOURS = {
  venue: { rows: [4, 4] },
  demand: { expected: 40, mix: [1, 0, 0, 9] },
  sale: WINDOW,
  minGainToRefuse: 0,
};
const plans = new Map();
let ids = 0;

/** A sale with no server, on a clock that the test sets. */
export async function shopOf(fields) {
  const event = compileEvent({ id: 'e', ...fields });
  const key = JSON.stringify(fields);
  if (!plans.has(key)) plans.set(key, await planEvent(event));
  const local = new LocalSale(event, plans.get(key));
  const { sale } = local;
  const shadow = new FirstComeShadow(event);
  const clock = { elapsed: 0 };
  function run<T>(step: (transaction: Transaction) => T) {
    let changes;
    const result = local.run(at(clock.elapsed), (each) => ((changes = each.changes), step(each)));
    for (const change of changes) shadow.follow(change);
    return result;
  }
  return {
    sale,
    shadow,
    clock,
    run,
    plan: plans.get(key),
    ask: (size, more = {}) => run((each) => book(each, { requestId: `r${++ids}`, size, ...more })),
    join: (size, more = {}) => run((each) => wait(each, { requestId: `r${++ids}`, size, ...more })).waitId,
    offer: (size, more = {}, of = sale) =>
      Buffer.from(startsOnOffer(of, { size, ...more }, at(clock.elapsed))).toString(),
    statuses: () => sale.ledger.waitingList.from(0).map(({ entry }) => entry.status),
  };
}
