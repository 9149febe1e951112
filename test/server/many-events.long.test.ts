import { setTimeout as sleep } from 'node:timers/promises';
import { compileEvent } from '../../src/event/event';
import { planEvent } from '../../src/policy/plan/plan-event';
import { book } from '../../src/sale/steps/book';
import { Ledger } from '../../src/sale/state/ledger';
import { wait } from '../../src/sale/steps/waiting';
import { openDesks } from '../support/desks';
import { Rig } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

const beginningOf = ({ hall }) => ({
  changes: [],
  tally: new Ledger().tally,
  occupancy: new Uint8Array(hall.seats.length),
});

/** Closed, so that nobody plans them. */
async function addEvents(backend, count, rows) {
  const ids = Array.from({ length: count }, (_, n) => `closed-${n}`);
  const event = compileEvent({ id: 'closed', venue: { rows }, sale: { closes: '2020-01-01T00:00Z' } });
  const beginning = beginningOf(event);
  for (let from = 0; from < count; from += 100) {
    const some = ids
      .slice(from, from + 100)
      .map((id) => ({ ...event, definition: { ...event.definition, id } }));
    await Promise.all(some.map((each) => backend.catalogue.create(each, beginning)));
  }
  return ids;
}

test("a new server's first round finds due holds and waiting groups among many events", async () => {
  const redis = await rig.redis(['--appendfsync', 'no']);
  const { backend, desks } = await openDesks(rig, redis.url);
  const before = (await openDesks(rig, redis.url)).desks;
  const events = ['one', 'two', 'three'];
  for (const id of events) {
    const event = compileEvent({ id, venue: { rows: [2] }, policy: 'first-come' });
    await backend.catalogue.create(event, beginningOf(event));
    await backend.plans.save(await backend.sales.head(id), await planEvent(event), 0);
    await before.of(id).write((transaction) => {
      book(transaction, { requestId: 'holds', size: 2, holdSeconds: 0.05 });
      wait(transaction, { requestId: 'waits', size: 2 });
    });
    before.of(id).close();
  }
  await addEvents(backend, 1000, [2]);
  await sleep(50);

  await desks.tend();
  for (const event of events)
    expect((await backend.sales.head(event)).tally.totals).toMatchObject({ held: 2, waiting: 0 });
  expect(await backend.metrics.registry.getSingleMetricAsString('fullhouse_events_loaded')).toMatch(/ 3$/);
});

test('a server keeps as many events as fit its memory, not all that it has touched', async () => {
  const redis = await rig.redis();
  const ids = await addEvents((await openDesks(rig, redis.url)).backend, 12, Array(100).fill(200));
  const env = { NODE_OPTIONS: '--max-old-space-size=160' };
  const { client, http } = await rig.serve(['--redis', redis.url, '--no-worker'], { env });
  for (const event of ids) expect((await client.book({ event, size: 1 })).reason).toBe('closed');
  const loaded = Number(/^fullhouse_events_loaded (\d+)/m.exec((await http('GET', '/metrics')).body)![1]);
  expect(loaded).toBeGreaterThan(1);
  expect(loaded).toBeLessThan(8);
  expect((await client.getView({ event: ids[0] })).totals.rejections).toBe(1);
});
