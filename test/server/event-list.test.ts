import type { Client } from '../../src/client';
import { Rig } from '../support/server';

const rig = new Rig();
let client: Client;
const EVENTS = [
  ['late', 'Act 10', '2037-03-01T23:30', 'America/New_York'],
  ['early', 'Act 2', '2037-03-02T00:30', 'Europe/Paris'],
  ['undated', 'Élan & Co', undefined, undefined],
  ['tied', 'act 2', '2037-03-01T23:30', 'UTC'],
];
const put = (event, name?, performance?, zone?) =>
  client.putEvent({
    event,
    definition: { name, performance, sale: { zone }, venue: { rows: [2] }, policy: 'first-come' },
  });
const ids = async (query) => (await client.listEvents(query)).events.map(({ id }) => id).join(' ');

beforeAll(async () => {
  client = (await rig.serve(['--max-events', '130'])).client;
  for (const [event, ...fields] of EVENTS) await put(event, ...fields);
  await client.close({ event: 'tied' });
});
afterAll(() => rig.close());

test('with no arguments, all are listed, newest first, and there are no pages', async () => {
  expect(Object.keys(await client.listEvents())).toEqual(['events', 'warnings']);
  expect(await ids(undefined)).toBe('tied undated early late');
});

test.each([
  [{ order: 'asc' }, 'late early undated tied'],
  [{ sort: 'performance' }, 'early tied late undated'],
  [{ sort: 'performance', order: 'desc' }, 'late tied early undated'],
  [{ sort: 'name' }, 'tied early late undated'],
  [{ from: '2037-03-01', to: '2037-03-01' }, 'tied late'],
  [{ from: '2037-03-02' }, 'early'],
  [{ from: '2037-03-02', undated: true }, 'undated early'],
  [{ undated: false }, 'tied early late'],
  [{ to: '2037-03-01T23:30Z' }, 'tied early'],
  [{ from: '2037-03-02[Europe/London]' }, 'late'],
  [{ status: 'closed' }, 'tied'],
  [{ search: ' co  ELAN ' }, 'undated'],
  [{ search: '&' }, 'undated'],
  [{ search: 'act earl' }, 'early'],
])('%j lists %s, whole or a page at a time', async (query, expected) => {
  expect(await ids(query)).toBe(expected);
  const paged = [];
  for (let cursor; cursor !== null;) {
    const { events, next, total } = await client.listEvents({ ...query, limit: 1, cursor } as any);
    expect(total).toBe(expected.split(' ').length);
    paged.push(events[0].id);
    cursor = next;
  }
  expect(paged.join(' ')).toBe(expected);
});

test('a bad bound or cursor is named', async () => {
  const { next } = await client.listEvents({ limit: 1 });
  for (const query of [{ from: 'today' }, { cursor: 'nonsense' }, { cursor: next, sort: 'name' }])
    await expect(ids(query)).rejects.toMatchObject({ code: 'invalid', field: Object.keys(query)[0] });
});

test('a page goes on where the last ended, though events have come and gone', async () => {
  const { next: cursor } = await client.listEvents({ limit: 2 });
  await client.deleteEvent({ event: 'undated' });
  await put('newest');
  expect(await ids({ cursor })).toBe('early late');
});

test('copies are refused whole where the server has no room for them all, and a long list has every one', async () => {
  await client.putEvent({
    event: 'closed',
    definition: { venue: { rows: [2] }, sale: { closes: '2020-01-01T20:00Z' } },
  });
  const copies = Array.from({ length: 126 }, (_, index) => ({ id: `copy-${index}` }));
  await expect(client.copyEvent({ event: 'closed', copies })).rejects.toThrow('room for only 125 more');
  await client.copyEvent({ event: 'closed', copies: copies.slice(1) });
  expect(await ids({ search: 'copy', sort: 'name' })).toBe(
    copies
      .slice(1)
      .map(({ id }) => id)
      .join(' '),
  );
});
