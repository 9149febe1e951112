// Series and exchanges whose server dies after each of its calls to Redis in turn.
import { FullhouseError } from '../../src/errors';
import type { Client } from '../../src/client';
import { Caller } from '../../src/server/access/caller';
import { performanceHandlers } from '../../src/server/handlers/performances';
import { Coordinator } from '../../src/server/joint/coordinator';
import { openDesks } from '../support/desks';
import { openEvent, type Rig, until } from '../support/server';

const CALLER = new Caller({ keyId: 'mortal', name: 'mortal', role: 'sales', createdAt: '' });

/** The handlers of a server in this process. From a given script on, nothing that it sends reaches Redis. */
export async function mortalServer(rig: Rig, url: string) {
  const { backend, desks } = await openDesks(rig, url);
  const send = backend.redis.call.bind(backend.redis) as any;
  let scriptsLeft = Infinity;
  backend.redis.call = ((...words) =>
    scriptsLeft-- > 0
      ? send(...words)
      : Promise.reject(new FullhouseError('unavailable', 'It has died.'))) as any;

  /** Gives whether the call got as far as its answer. */
  return async function callAndDie(name: string, input: any, events: string[], scripts: number) {
    scriptsLeft = Infinity;
    const handlers = performanceHandlers({
      backend,
      desks,
      coordinator: new Coordinator(backend, desks),
    } as any);
    for (const event of events) await desks.of(event).wake();
    scriptsLeft = scripts;
    const isAnswered = await handlers[name](input, CALLER).then(
      () => true,
      (error) => (error.code === 'unavailable' ? false : Promise.reject(error)),
    );
    for (const event of events) desks.of(event).close();
    return isAnswered;
  };
}

/** By reference: the event and status of each booking that holds seats. */
export async function liveBookings(client: Client, events: string[]) {
  const found: Record<string, string[]> = {};
  for (const event of events)
    for (const { reference, status } of (await client.listBookings({ event })).bookings)
      (found[reference!] ??= []).push(`${event} ${status}`);
  return found;
}

/** `client` is of a live server, which finds what the dead one left. On a cluster, a, b and c lie on three nodes. */
export async function expectWholeOrNothing(rig: Rig, url: string, client: Client) {
  const events = ['a', 'b', 'c'];
  for (const id of events) await openEvent(client, { id, venue: { rows: Array(20).fill(20) } });
  const callAndDie = await mortalServer(rig, url);
  const cases: { name: string; input: any; reference: string; before?: string[]; after: string[] }[] = [];
  const KINDS = ['series', 'held series', 'exchange', 'held exchange'];
  for (const kind of KINDS) {
    const holdSeconds = kind.startsWith('held') ? 3600 : undefined;
    const at = (...ids: string[]) => ids.map((id) => `${id} ${holdSeconds ? 'held' : 'confirmed'}`);
    for (let scripts = 0, isAnswered = false; !isAnswered; scripts++) {
      // One is left to the live server's recovery, and one is sent again at once.
      for (const then of ['left', 'repeated']) {
        const reference = `${kind}, ${scripts} scripts, ${then}`;
        const party = { size: 1, holdSeconds, reference, customer: 'Ann' };
        const old = kind.endsWith('exchange') && (await client.book({ event: 'a', ...party }));
        const each = old
          ? {
              name: 'exchange',
              input: { event: 'a', bookingId: old.bookingId, to: 'b' },
              before: at('a'),
              after: at('b'),
            }
          : { name: 'bookSeries', input: { events, ...party }, after: at(...events) };
        const input = { ...each.input, requestId: reference };
        isAnswered = await callAndDie(each.name, input, events, scripts);
        if (then === 'repeated') expect((await client[each.name](input)).outcome).toBe('accept');
        cases.push({ ...each, input, reference, ...(then === 'repeated' && { before: each.after }) });
      }
    }
  }

  const { redis } = (await openDesks(rig, url)).backend;
  await until('the recovery', async () => (await redis.zcard('fullhouse:{journal}:under-way')) === 0);
  const recovered = await liveBookings(client, events);
  const outcomes = new Set<string>();
  for (const { reference, before, after } of cases) {
    expect([
      [reference, before],
      [reference, after],
    ]).toContainEqual([reference, recovered[reference]]);
    if (reference.endsWith('left'))
      outcomes.add(`${reference.split(',')[0]} ${String(recovered[reference]) === String(after)}`);
  }
  expect(outcomes.size).toBe(2 * KINDS.length);

  for (const { name, input } of cases) await client[name](input);
  expect(await liveBookings(client, events)).toEqual(
    Object.fromEntries(cases.map(({ reference, after }) => [reference, after])),
  );
  for (const event of events)
    for (const { customer, expiresAt } of (await client.listBookings({ event })).bookings) {
      expect(customer).toBe('Ann');
      if (expiresAt) expect(Date.parse(expiresAt) - Date.now()).toBeGreaterThan(3_000_000);
    }
}
