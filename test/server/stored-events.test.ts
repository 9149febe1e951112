import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BIN } from '../support/cli';
import { ADMIN_KEY, openEvent, Rig, type TestRedis, type TestServer, until } from '../support/server';

const rig = new Rig();
let redis: TestRedis, server: TestServer;
const venue = { rows: [6] };

/** A system whose zone rules are newer than any Node's, and have moved Tokyo to +08:00. */
function newerZoneRules() {
  const folder = rig.folder();
  const file = Buffer.alloc(54);
  file.write('TZif');
  // One kind of local time, whose name has four bytes.
  file.writeInt32BE(1, 36);
  file.writeInt32BE(4, 40);
  file.writeInt32BE(8 * 3600, 44);
  file.write('NEW', 50);
  mkdirSync(join(folder, 'Asia'));
  writeFileSync(join(folder, 'Asia/Tokyo'), file);
  writeFileSync(join(folder, 'tzdata.zi'), '# version 2999a\n');
  return folder;
}

beforeAll(async () => {
  redis = await rig.redis(['--appendfsync', 'no']);
  server = await rig.serve(['--redis', redis.url], { env: { TZDIR: newerZoneRules() } });
});
afterAll(() => rig.close());

const put = (event, fields) => server.client.putEvent({ event, definition: { venue, ...fields } });
const isOpen = (event) =>
  until(`${event} to open`, async () => (await server.client.getEvent({ event })).status === 'open', 20);

describe('what was stored is not judged again', () => {
  const instants = { performanceAt: '2037-03-29T00:30:00.000Z', closesAt: '2037-03-29T00:15:00.000Z' };
  const skipped = {
    performance: '2037-03-29T02:30',
    sale: { closes: '2037-03-29T02:15', zone: 'Europe/Paris' },
  };
  const farSeats = ['1', '2', '3'].map((seat) => ({
    section: '',
    row: 'A',
    seat,
    x: 1e9 + Number(seat),
    y: 0,
  }));

  /** Stores texts for these instants, as a server with other zone rules or of an earlier release would have. */
  async function store(event, fields) {
    const sale = { closes: instants.closesAt };
    await openEvent(server.client, {
      id: event,
      venue: { rows: [3] },
      performance: instants.performanceAt,
      sale,
    });
    const definition = { ...(await server.client.getDefinition({ event })), ...fields };
    const prefix = `fullhouse:event:{${event}}`;
    await redis.admin.set(`${prefix}:definition`, JSON.stringify(definition));
    // A new revision has no plan, so the worker has to read it too.
    await redis.admin.hincrby(`${prefix}:head`, 'revision', 1);
    await until(
      'its plan',
      async () => (await redis.admin.hget(`${prefix}:head`, 'planRevision')) === '2',
      20,
    );
    return definition;
  }

  test.each([
    ['skipped', skipped],
    ['other-offset', { performance: '2037-03-28T19:30-05:00[America/Vancouver]' }],
    [
      'offset-zone',
      { performance: '2037-03-29T02:30', sale: { closes: '2037-03-29T02:15', zone: '+02:00' } },
    ],
    [
      'unknown-zone',
      { performance: '2037-03-29T02:30', sale: { closes: '2037-03-29T02:15', zone: 'Asia/New' } },
    ],
    ['far-seats', { venue: { runs: [farSeats] } }],
  ])('an event with %s sells, and is edited, copied and imported', async (event, fields) => {
    const { client } = server;
    const definition = await store(event, fields);
    expect((await client.book({ event, size: 2 })).outcome).toBe('accept');
    expect(await put(event, { ...definition, name: 'Renamed' })).toMatchObject({
      result: 'changed',
      ...instants,
    });
    expect(await client.relabel({ event, rows: [{ from: 'A', to: 'Z' }] })).toMatchObject(instants);
    expect((await client.copyEvent({ event, copies: [{ id: `${event}-copy` }] })).events).toMatchObject([
      { closesAt: instants.closesAt },
    ]);
    const archive = await client.exportEvent({ event });
    expect(await client.importEvent({ event: `${event}-in`, archive })).toMatchObject({
      ...instants,
      totals: { sold: 2 },
    });
  });

  test('a corrected time is read anew, in an edit and in an export', async () => {
    const event = 'corrected';
    const definition = await store(event, skipped);
    const archive = await server.client.exportEvent({ event });
    const performance = '2037-03-29T20:00';
    const expected = { ...instants, performanceAt: '2037-03-29T18:00:00.000Z' };
    expect(await put(event, { ...definition, performance })).toMatchObject(expected);
    archive.definition.performance = performance;
    expect(await server.client.importEvent({ event: 'corrected-in', archive })).toMatchObject(expected);
  });

  test('an export of format 2 opens though a clock change now skips its times', async () => {
    const archive = { format: 2, definition: { id: 'old', venue, ...skipped }, changes: [] };
    expect(await server.client.importEvent({ event: 'old', archive })).toMatchObject({
      performanceAt: '2037-03-29T01:30:00.000Z',
      closesAt: '2037-03-29T01:15:00.000Z',
    });
  });
});

test('half of an emoji in any text opens, sells and exports', async () => {
  const { client } = server;
  const cut = 'Gala 🎉'.slice(0, -1);
  const seats = [1, 2, 3].map((x) => ({ section: cut, row: cut, seat: cut + x, category: cut, x, y: 0 }));
  const event = 'cut';
  await put(event, { name: `${cut}"closesMs":1`, venue: { runs: [seats] } });
  await isOpen(event);
  const texts = { reference: cut, customer: cut, category: cut };
  const { bookingId } = await client.book({ event, size: 2, ...texts });
  await client.wait({ event, size: 2, ...texts });
  expect(await client.cancel({ event, bookingId: bookingId! })).toMatchObject({ reference: cut });
  await client.importEvent({ event: 'cut-in', archive: await client.exportEvent({ event }) });
  await isOpen('cut-in');
});

test('events export prints steering characters as escapes, and loses none', async () => {
  const name = 'Gala \u202e\u009b é';
  await put('steering', { name });
  const words = ['events', 'export', 'steering', '--url', server.url, '--key', ADMIN_KEY];
  const command = rig.spawn(process.execPath, [BIN, ...words]);
  await command.printed(/"customers".*\n/);
  expect(command.stdout).toContain('Gala \\u202e\\u009b é');
  expect(JSON.parse(command.stdout).definition.name).toBe(name);
});

test.each([
  [
    { sale: { opens: '2037-01-15T10:00', zone: 'Asia/Tokyo' } },
    'stale-zone-rules',
    'as in 2037-01-15T10:00+08:00',
  ],
  [{ performance: '2037-01-15T10:00+08:00[Asia/Tokyo]' }, 'doubtful-setting', 'is used as written'],
  [{ sale: { zone: 'MST' } }, 'doubtful-setting', 'America/Denver'],
  [{ waitingList: { offerSeconds: 1e9 } }, 'doubtful-setting', 'offers last 604800 seconds'],
])('%j is taken with a warning', async (fields, code, words) => {
  expect((await put('warned', fields)).warnings).toEqual([{ code, message: expect.stringContaining(words) }]);
});

test('a written offset, or a zone that the newer rules leave alone, gets no warning', async () => {
  const written = await put('quiet', { sale: { opens: '2037-01-15T10:00+08:00', zone: 'Asia/Tokyo' } });
  expect([written.opensAt, written.warnings]).toEqual(['2037-01-15T02:00:00.000Z', undefined]);
  expect(
    (await put('quiet', { sale: { opens: '2037-01-15T10:00', zone: 'Asia/Seoul' } })).warnings,
  ).toBeUndefined();
});

test.each([
  [
    { demand: { requests: 9, mix: Array(17).fill(1) } },
    'demand.mix: is past the limit: it should be at most 16',
  ],
  [
    { demand: { requests: 9, mix: [Array(17).fill(1)] } },
    'demand.mix[0]: is past the limit: it should be at most 16',
  ],
  [
    { demand: { requests: 9, mix: Array(1001).fill([1]) } },
    'demand.mix: is past the limit: it should be at most 1000',
  ],
  [{ demand: { requests: 9, mix: Array(1001).fill(Array(16).fill(1)) } }, 'it should be at most 1000'],
  [{ objective: 'regret', demand: { ranges: Array(13).fill([0, 1]) } }, 'the limit for regret is 12'],
])('a definition past a limit is refused at once, by that limit: %#', async (fields, words) => {
  await expect(put('past', fields)).rejects.toThrow(words);
  await expect(
    server.client.checkEvent({ definition: { id: 'past', venue, ...fields } as any }),
  ).rejects.toThrow(words);
  await expect(server.client.getEvent({ event: 'past' })).rejects.toMatchObject({ code: 'not-found' });
});
