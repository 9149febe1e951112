import type { Client } from '../../src/client';
import { failure } from '../sale/support';
import { openEvent, Rig } from '../support/server';

const rig = new Rig();
let client: Client;
beforeAll(async () => void ({ client } = await rig.serve()));
afterAll(() => rig.close());

const venue = { rows: [6] };
const zone = 'Europe/Amsterdam';
const seats = (...numbers: number[]) => numbers.map((seat) => ({ row: 'A', seat: String(seat) }));

test("moving a performance warns where its sale's times stay behind", async () => {
  const sale = { opens: '2040-01-10T10:00', closes: '2040-03-01T19:30', zone };
  const event = await openEvent(client, { venue, performance: '2040-03-01T20:00', sale });
  const warningsOn = async (performance, times) =>
    (await client.putEvent({ event, definition: { venue, performance, sale: { ...sale, ...times } } }))
      .warnings;

  expect(await warningsOn('2040-04-01T20:00', {})).toEqual([
    {
      code: 'sale-times-not-moved',
      message: expect.stringMatching(/2040-04-01T20:00.*still closes at 2040-03-01T19:30/),
    },
  ]);
  expect(await warningsOn('2040-04-01T18:00Z', {})).toBeUndefined();
  expect(await warningsOn('2040-05-01T20:00', { closes: '2040-05-01T19:30' })).toBeUndefined();
  expect((await warningsOn('2040-06-01T20:00', { closes: undefined }))![0].message).toMatch(/still opens/);
});

test('copies keep the allocations, sold seats included, with their ends moved on the local clock', async () => {
  const event = await openEvent(client, { venue, performance: '2040-03-10T20:00', sale: { zone } });
  await client.block({ event, seats: seats(1) });
  await client.block({ event, seats: seats(2, 3), allocation: 'Press', until: '2040-03-08T12:00' });
  await client.block({ event, seats: seats(4), allocation: 'Door', until: '2040-03-10T19:00' });
  await client.block({ event, seats: seats(5), allocation: 'Cast' });
  await client.book({ event, size: 2, allocation: 'Press' });
  const copy = async (asked, keepBlocks) => {
    const [{ id, totals }] = (await client.copyEvent({ event, copies: [asked], keepBlocks })).events;
    const { allocations } = await client.listAllocations({ event: id });
    return [totals.blocked, ...allocations.map(({ name, free, until }) => [name, free, until]).sort()];
  };

  // Summer time has begun by then.
  expect(await copy({ performance: '2040-04-14T14:00' }, true)).toEqual([
    5,
    ['Cast', 1, undefined],
    ['Door', 1, '2040-04-14T11:00:00.000Z'],
    ['Press', 2, '2040-04-12T10:00:00.000Z'],
  ]);
  expect((await copy({ id: 'same-night' }, true)).at(-1)).toEqual(['Press', 2, '2040-03-08T11:00:00.000Z']);
  expect(await copy({ id: 'bare' }, false)).toEqual([0]);
});

test('an allocation with an end cannot be moved from an event that has no date', async () => {
  const event = await openEvent(client, { venue });
  await client.block({ event, seats: seats(1), allocation: 'Press', until: '2040-03-08T12:00Z' });
  const copies = [{ performance: '2040-04-14T14:00Z' }];
  await expect(client.copyEvent({ event, copies, keepBlocks: true })).rejects.toEqual(
    failure('invalid', 'keepBlocks'),
  );
});
