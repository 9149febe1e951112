import { compileEvent } from '../../src/event/event';
import { Ledger } from '../../src/sale/ledger';
import { openDesks } from '../support/desks';
import { openEvent, Rig, until } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

/** Closed, so that nobody plans them. */
async function addEvents(backend, count, rows) {
  const ids = Array.from({ length: count }, (_, n) => `closed-${n}`);
  const event = compileEvent({ id: 'closed', venue: { rows }, sale: { closes: '2020-01-01T00:00Z' } });
  const beginning = {
    changes: [],
    tally: new Ledger().tally,
    occupancy: new Uint8Array(event.hall.seats.length),
  };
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
  const { client, process } = await rig.serve(['--redis', redis.url]);
  const events = await Promise.all([1, 2, 3].map(() => openEvent(client, { venue: { rows: [2] } })));
  for (const event of events) {
    await client.book({ event, size: 2, holdSeconds: 3 });
    await client.wait({ event, requestId: 'waits', size: 2 });
  }
  const dueMs = Date.now() + 3000;
  await process.stop();
  const { backend, desks } = await openDesks(rig, redis.url);
  await addEvents(backend, 1500, [2]);
  await until('the holds to lapse', () => Date.now() > dueMs);

  await desks.tend();
  for (const event of events)
    expect((await backend.sales.head(event)).tally.totals).toMatchObject({ held: 2, waiting: 0 });
  expect(await backend.metrics.registry.getSingleMetricAsString('fullhouse_events_loaded')).toMatch(/ 3$/);
});

test('a server keeps as many events as fit its memory, not all that it has touched', async () => {
  const redis = await rig.redis();
  const ids = await addEvents((await openDesks(rig, redis.url)).backend, 24, Array(100).fill(200));
  const env = { NODE_OPTIONS: '--max-old-space-size=160' };
  const { client, http } = await rig.serve(['--redis', redis.url, '--no-worker'], { env });
  for (const event of ids) expect((await client.book({ event, size: 1 })).reason).toBe('closed');
  const loaded = Number(/^fullhouse_events_loaded (\d+)/m.exec((await http('GET', '/metrics')).body)![1]);
  expect(loaded).toBeGreaterThan(1);
  expect(loaded).toBeLessThan(8);
  expect((await client.getView({ event: ids[0] })).totals.rejections).toBe(1);
});
