// Mixed operations under kills and failovers, audited: `npm run bench -- soak [operations] [faults] [replicas] [buyers]`.
// With 0 replicas it should find a booking lost, which shows that it can.
import { setTimeout as sleep } from 'node:timers/promises';
import { formatTable } from '../src/cli/terminal';
import { type Client, connect } from '../src/client';
import { sum } from '../src/common/lists';
import { fail, KEY, openEvent, run } from './processes';
import { audit, auditAcross, auditDeliveries, type Stored } from './soak/audit';
import { deploy } from './soak/deployment';
import { Receiver } from './soak/receiver';
import { definitionFor, MixedSale } from './soak/sale';

const [OPERATIONS = 1_000_000, FAULTS = 100, REPLICAS = 1, BUYERS_PER_SALE = 64] = process.argv
  .slice(2)
  .map(Number);
/** The events of one run are sold at the same time, and series and exchanges span them. */
const SALES_AT_ONCE = 3;
/** A sale that is over is audited and deleted, so that a node restarts as quickly at the end as at the start. */
const OPERATIONS_PER_SALE = Math.min(10_000, Math.ceil(OPERATIONS / SALES_AT_ONCE));
const POLICIES = ['planned', 'first-come', 'best-available', 'first-come'] as const;
const LONGEST_MS = 300_000 + 5 * OPERATIONS + 20_000 * FAULTS;

async function main(): Promise<void> {
  if (
    ![OPERATIONS - 1, FAULTS, REPLICAS, 1 - REPLICAS, BUYERS_PER_SALE - 1].every(
      (number) => Number.isInteger(number) && number >= 0,
    )
  )
    throw new Error(
      'Give the number of operations, the number of faults, 0 or 1 replicas, and the buyers of each event.',
    );
  const { urls, faults } = await deploy(REPLICAS);
  let tokens = 0;
  const clients = urls.map((url) => connect({ url, key: KEY, retrySeconds: 120 }));
  const connectAs = (key: string): Client => connect({ url: urls[tokens++ % 2], key, retrySeconds: 120 });
  const receiver = await Receiver.start(clients[0]);
  const startMs = performance.now();
  const counts = new Map<string, number>();
  const count = (name: string, more = 1): unknown => counts.set(name, (counts.get(name) ?? 0) + more);
  const running = new Set<MixedSale>();
  let [opened, finished, caused] = [0, 0, 0];
  const operations = (): number => finished + sum([...running].map((sale) => sale.operations));
  const isOver = (): boolean => caused === FAULTS && operations() >= OPERATIONS;

  async function check(sales: MixedSale[]): Promise<void> {
    const stored = new Map<string, Stored>();
    const wrong: string[] = [];
    for (const sale of sales) {
      const { event, acknowledged } = sale;
      const kept = await sale.finish();
      stored.set(event, kept);
      const delivered = await receiver.takeAll(event, kept.changes);
      const faults = [...audit(acknowledged, kept), ...auditDeliveries(kept, delivered)];
      wrong.push(...faults.map((fault) => `${event}: ${fault}`));
      for (const { type, waitId, revived } of kept.changes)
        count(`changes: ${type === 'decided' && waitId ? 'offered' : revived ? 'revived' : type}`);
      for (const { reason } of acknowledged.series) count(`series: ${reason ?? 'booked'}`);
      for (const { decision } of acknowledged.exchanges) count(`exchanges: ${decision.reason ?? 'made'}`);
    }
    wrong.push(
      ...auditAcross(
        sales.map(({ acknowledged }) => acknowledged),
        stored,
      ),
    );
    if (wrong.length > 0)
      throw new Error(`The audit found ${wrong.length} faults:\n${wrong.slice(0, 10).join('\n')}`);
    for (const { event } of sales) await clients[0].deleteEvent({ event });
  }

  async function openSale(run: MixedSale[]): Promise<void> {
    const number = opened++;
    const definition = { ...definitionFor(OPERATIONS_PER_SALE), policy: POLICIES[number % POLICIES.length] };
    const event = await openEvent(clients[number % 2], definition, `soak-${number}`);
    run.push(new MixedSale(clients, event, number, { run, connectAs }));
  }

  async function sell(): Promise<void> {
    const checks: Promise<void>[] = [];
    while (!isOver()) {
      const run: MixedSale[] = [];
      await Promise.all(Array.from({ length: SALES_AT_ONCE }, () => openSale(run)));
      for (const sale of run) running.add(sale);
      const isDone = (): boolean => isOver() || run.every((sale) => sale.operations >= OPERATIONS_PER_SALE);
      // One performance of each run is called off while its buyers are still at work.
      const callOff = async (): Promise<void> => {
        while (!isDone() && run[0].operations < 0.8 * OPERATIONS_PER_SALE) await sleep(10);
        await run[0].callOff();
      };
      await Promise.all([callOff(), ...run.map((sale) => sale.run(BUYERS_PER_SALE, isDone))]);
      running.clear();
      finished += sum(run.map((sale) => sale.operations));
      checks.push(check(run).catch(fail));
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

  await Promise.all([hurt(), sell()]);
  count('buyer tokens', tokens);
  count('webhook deliveries', receiver.deliveries);
  const rows = [...counts].sort().map(([name, number]) => [name, String(number)]);
  console.log(formatTable(['What', 'Count'], rows));
  const seconds = ((performance.now() - startMs) / 1000).toFixed(0);
  console.log(
    `${finished} operations on ${opened} events and ${caused} faults in ${seconds} s. The audit found nothing wrong.`,
  );
}

setTimeout(() => fail(`The soak did not end within ${LONGEST_MS / 1000} s.`), LONGEST_MS);
run(main);
