// Mixed operations under kills and failovers, audited: `npm run bench -- soak [operations] [faults] [replicas]`.
// With 0 replicas it should find a booking lost, which shows that it can.
import { setTimeout as sleep } from 'node:timers/promises';
import { formatTable } from '../src/cli/terminal';
import { connect } from '../src/client';
import { sum } from '../src/common/lists';
import { fail, KEY, openEvent, run } from './processes';
import { audit } from './soak/audit';
import { deploy } from './soak/deployment';
import { definitionFor, MixedSale } from './soak/sale';

const [OPERATIONS = 1_000_000, FAULTS = 100, REPLICAS = 1] = process.argv.slice(2).map(Number);
const SALES_AT_ONCE = 3;
const BUYERS_PER_SALE = 64;
/** A sale that is over is audited and deleted, so that a node restarts as quickly at the end as at the start. */
const OPERATIONS_PER_SALE = Math.min(10_000, Math.ceil(OPERATIONS / SALES_AT_ONCE));
const POLICIES = ['planned', 'first-come', 'best-available', 'first-come'] as const;
const LONGEST_MS = 120_000 + OPERATIONS + 10_000 * FAULTS;

async function main(): Promise<void> {
  if (
    ![OPERATIONS - 1, FAULTS, REPLICAS, 1 - REPLICAS].every(
      (number) => Number.isInteger(number) && number >= 0,
    )
  )
    throw new Error('Give the number of operations, the number of faults, and 0 or 1 replicas.');
  const { urls, faults } = await deploy(REPLICAS);
  const clients = urls.map((url) => connect({ url, key: KEY, retrySeconds: 120 }));
  const startMs = performance.now();
  const counts = new Map<string, number>();
  const count = (name: string, more = 1): unknown => counts.set(name, (counts.get(name) ?? 0) + more);
  const running = new Set<MixedSale>();
  let [opened, finished, caused] = [0, 0, 0];
  const operations = (): number => finished + sum([...running].map((sale) => sale.operations));
  const isOver = (): boolean => caused === FAULTS && operations() >= OPERATIONS;

  async function check(event: string, sale: MixedSale): Promise<void> {
    const stored = await sale.finish();
    const wrong = audit(sale.acknowledged, stored);
    if (wrong.length > 0)
      throw new Error(`${event} has ${wrong.length} faults:\n${wrong.slice(0, 10).join('\n')}`);
    for (const { type, waitId } of stored.changes)
      count(`changes: ${type === 'decided' && waitId ? 'offered' : type}`);
    await clients[0].deleteEvent({ event });
  }

  async function sell(): Promise<void> {
    const checks: Promise<void>[] = [];
    while (!isOver()) {
      const number = opened++;
      const event = `soak-${number}`;
      const definition = {
        ...definitionFor(OPERATIONS_PER_SALE),
        policy: POLICIES[number % POLICIES.length],
      };
      await openEvent(clients[number % 2], definition, event);
      const sale = new MixedSale(clients, event, number);
      running.add(sale);
      await sale.run(BUYERS_PER_SALE, () => sale.operations >= OPERATIONS_PER_SALE || isOver());
      running.delete(sale);
      finished += sale.operations;
      checks.push(check(event, sale).catch(fail));
    }
    await Promise.all(checks);
  }

  /** Faults are spread over the operations, and each waits until the sale has moved since the last. */
  async function hurt(): Promise<void> {
    while (caused < FAULTS) {
      const due = Math.max(operations() + 500, ((caused + 0.5) * OPERATIONS) / FAULTS);
      while (operations() < due) await sleep(10);
      const [name, cause] = faults[caused % faults.length];
      await cause();
      count(`faults: ${name}`);
      const seconds = ((performance.now() - startMs) / 1000).toFixed(0);
      console.error(`${seconds} s, ${operations()} operations, fault ${++caused}: ${name}`);
    }
  }

  await Promise.all([hurt(), ...Array.from({ length: SALES_AT_ONCE }, sell)]);
  const rows = [...counts].sort().map(([name, number]) => [name, String(number)]);
  console.log(formatTable(['What', 'Count'], rows));
  const seconds = ((performance.now() - startMs) / 1000).toFixed(0);
  console.log(
    `${finished} operations on ${opened} events and ${caused} faults in ${seconds} s. The audit found nothing wrong.`,
  );
}

setTimeout(() => fail(`The soak did not end within ${LONGEST_MS / 1000} s.`), LONGEST_MS);
run(main);
