import { setTimeout as sleep } from 'node:timers/promises';
import { compileEvent } from '../../src/event/event';
import { FullhouseError } from '../../src/errors';
import { planEvent } from '../../src/policy/plan/plan-event';
import { Ledger } from '../../src/sale/state/ledger';
import { book } from '../../src/sale/steps/book';
import { confirm } from '../../src/sale/steps/holds';
import { callOff } from '../../src/sale/steps/manage';
import { weightOfData } from '../../src/server/desk/weight';
import { openDesks } from '../support/desks';
import { namesOf } from '../support/halls';
import { Rig, type TestRedis, until } from '../support/server';

const rig = new Rig();
let redis: TestRedis;
beforeAll(async () => {
  redis = await rig.redis(['--appendfsync', 'no']);
});
afterAll(() => rig.close());

async function create(backend, id, fields = {}, plan?) {
  const event = compileEvent({ id, venue: { rows: [10, 10] }, policy: 'first-come', ...fields });
  const beginning = { changes: [], tally: new Ledger().tally, occupancy: new Uint8Array(event.hall.size) };
  await backend.catalogue.create(event, beginning);
  plan ??= await planEvent(event);
  await backend.plans.save(await backend.sales.head(id), plan, 0);
  return plan;
}
const booking =
  (requestId, more = {}) =>
  (transaction) =>
    book(transaction, { requestId, size: 1, ...more });
const metric = async ({ metrics }, name) =>
  Number((await metrics.registry.getSingleMetricAsString(name)).split(' ').at(-1));
const totalsOf = async ({ sales }, id) => (await sales.head(id)).tally.totals;

describe('a write in steps', () => {
  test("lets another event sell between its steps, while its own event's calls wait", async () => {
    const { backend, desks } = await openDesks(rig, redis.url);
    for (const id of ['long', 'other']) await create(backend, id);
    let otherHasSold = false;
    const long = desks.of('long').writeInSlices(function* (transaction) {
      booking('one')(transaction);
      void desks
        .of('other')
        .write(booking('meanwhile'))
        .then(() => (otherHasSold = true));
      for (const endMs = Date.now() + 3000; !otherHasSold && Date.now() < endMs;) yield;
      booking('two')(transaction);
      return otherHasSold;
    });
    const behind = desks.of('long').write(booking('three'));
    expect(await long).toBe(true);
    expect(namesOf(await behind)).toBe('A3');
  });

  test.each([
    ['a refusal', new FullhouseError('conflict', 'no')],
    ['a bug', new TypeError('no')],
  ])('that ends in %s leaves nothing behind', async (_, error) => {
    const { backend, desks } = await openDesks(rig, redis.url);
    await create(backend, error.name);
    const desk = desks.of(error.name);
    const before = desk.write(booking('before'));
    const long = desk.writeInSlices(function* (transaction) {
      booking('half')(transaction);
      yield;
      throw error;
    });
    const after = desk.write(booking('after'));
    await expect(long).rejects.toBe(error);
    expect((await Promise.all([before, after])).map(namesOf)).toEqual(['A1', 'A2']);
    expect((await totalsOf(backend, error.name)).sold).toBe(2);
  });

  test('is made once though another server keeps selling the event', async () => {
    const [here, there] = [await openDesks(rig, redis.url), await openDesks(rig, redis.url)];
    await create(here.backend, 'shared');
    let [attempts, overtakings] = [0, 0];
    await here.desks.of('shared').writeInSlices(function* (transaction) {
      booking('long')(transaction);
      const attempt = ++attempts;
      if (attempt > 2) return;
      void there.desks
        .of('shared')
        .write(booking(`rival-${attempt}`))
        .then(() => overtakings++);
      for (const endMs = Date.now() + 3000; overtakings < attempt && Date.now() < endMs;) yield;
    });
    expect([attempts, (await totalsOf(here.backend, 'shared')).sold]).toEqual([3, 3]);
  });
});

describe('thousands of holds that end together', () => {
  async function holdAll(id, holdSeconds) {
    const opened = await openDesks(rig, redis.url);
    await create(opened.backend, id, { venue: { rows: Array(45).fill(100) } });
    await opened.desks.of(id).write((transaction) => {
      for (let hold = 0; hold < 4500; hold++) booking(`hold-${hold}`, { holdSeconds })(transaction);
    });
    return opened;
  }

  test('make a caller hear busy instead of waiting for them all, and end unasked', async () => {
    (await holdAll('lapsing', 0.001)).desks.of('lapsing').close();
    const { backend, desks } = await openDesks(rig, redis.url);
    const commit = backend.sales.commit.bind(backend.sales);
    // As slow as if there were ten times as many.
    const slow = jest
      .spyOn(backend.sales, 'commit')
      .mockImplementation(async (...given) => (await Promise.all([commit(...given), sleep(600)]))[0]);
    await expect(desks.of('lapsing').write(booking('next'))).rejects.toMatchObject({ code: 'busy' });
    expect((await totalsOf(backend, 'lapsing')).held).toBeGreaterThan(0);
    slow.mockRestore();
    await until('the last hold', async () => (await totalsOf(backend, 'lapsing')).held === 0);
    expect(namesOf(await desks.of('lapsing').write(booking('next')))).toBe('A1');
  });

  test('end unasked after a call-off too', async () => {
    const { backend, desks } = await holdAll('off', 600);
    await desks.of('off').write(callOff);
    await until('the last hold', async () => (await totalsOf(backend, 'off')).held === 0);
  });
});

test("a confirmed hold's old deadline makes no new server load the event", async () => {
  const own = await rig.redis(['--appendfsync', 'no']);
  const first = await openDesks(rig, own.url);
  await create(first.backend, 'idle');
  const { bookingId, expiresAt } = await first.desks.of('idle').write(booking('hold', { holdSeconds: 1 }));
  await first.desks.of('idle').write((transaction) => confirm(transaction, bookingId));
  await sleep(Date.parse(expiresAt) - Date.now() + 50);
  const { backend, desks } = await openDesks(rig, own.url);
  await desks.tend();
  expect(await metric(backend, 'fullhouse_events_loaded')).toBe(0);
});

test('screenings share their plan, and unpack its tables only when those are read', async () => {
  const { backend, desks } = await openDesks(rig, redis.url);
  const fields = { venue: { rows: Array(10).fill(18) }, policy: 'planned' };
  const ids = Array.from({ length: 20 }, (_, n) => `screening-${n}`);
  let plan;
  for (const id of ids) plan = await create(backend, id, fields, plan);
  await Promise.all(ids.map((id) => desks.of(id).write(booking('first'))));
  const opened = new Set(ids.map((id) => desks.of(id).keeper.loaded!.plan!));
  expect(opened.size).toBe(1);
  const [shared] = opened;
  expect(weightOfData(shared)).toBeLessThan(weightOfData(plan) / 4);
  expect((await metric(backend, 'fullhouse_events_loaded_bytes')) / ids.length).toBeLessThan(200_000);
  expect(
    Buffer.from(shared.tables[0].table!.worth.buffer).equals(Buffer.from(plan.tables[0].table.worth.buffer)),
  ).toBe(true);
});
