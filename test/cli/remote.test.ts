import { fullhouse, scratchFolder } from '../support/cli';
import { ADMIN_KEY, freePort, Rig, type TestServer } from '../support/server';

const rig = new Rig();
const scratch = scratchFolder();
let server: TestServer;
beforeAll(async () => (server = await rig.serve()));
afterAll(() => rig.close());

const run = (...args: string[]) => fullhouse(args, { FULLHOUSE_URL: server.url, FULLHOUSE_KEY: ADMIN_KEY });
const printed = async (...args: string[]) => (await run(...args)).stdout;

test('an event file is sent, sold, listed, exported and imported', async () => {
  scratch.save('hall.csv', 'row,seat\nA,1\nA,2\nA,3\n');
  const file = scratch.save(
    'gala.yaml',
    'id: gala\nname: "Gala\\e[2J"\nvenue: { file: hall.csv }\npolicy: first-come\n',
  );
  expect(await printed('send', file)).toMatch(/gala +open +3 +0 +0 +0 +Gala\P{Cc}\[2J/u);
  expect(await printed('book', 'gala', '2', '--reference', 'Choir')).toMatch(
    /^accept: [^]*row A, seat 1\n {2}row A, seat 2\n$/,
  );
  expect(JSON.parse(await printed('book', 'gala', '2', '--json'))).toMatchObject({
    outcome: 'reject',
    reason: 'no-room',
  });
  expect(await printed('events', 'bookings', 'gala')).toContain(',Choir,confirmed,2,,A,1,');
  await run('events', 'import', 'copy', scratch.save('gala.json', await printed('events', 'export', 'gala')));
  await run('events', 'close', 'gala');
  expect(await printed('events', 'delete', 'gala')).toBe('Deleted gala.\n');
  expect(JSON.parse(await printed('events', '--json')).events).toMatchObject([
    { id: 'copy', totals: { sold: 2 } },
  ]);
});

test('keys are made, listed and revoked', async () => {
  const { key, keyId } = JSON.parse(
    await printed('keys', 'create', 'till', '--role', 'viewer', '--events', 'a', 'b', '--json'),
  );
  expect(await printed('keys')).toMatch(new RegExp(`till +${keyId} +viewer +a b`));
  expect((await run('keys', '--key', key)).stderr).toBe(
    'fullhouse: That needs the role admin; this key has viewer.\n',
  );
  expect(await printed('keys', 'revoke', keyId)).toBe('Revoked till.\n');
  expect(await run('events', '--key', key)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('unknown or revoked'),
  });
});

test('an absent server and a port in use get a message, not a stack trace', async () => {
  const url = `http://127.0.0.1:${await freePort()}`;
  expect((await run('events', '--url', url)).stderr).toBe(`fullhouse: Cannot reach the server at ${url}.\n`);
  const { stderr } = await run('serve', '--port', server.port, '--data', server.data);
  expect(stderr).toBe(`fullhouse: Port ${server.port} is in use. Choose another with --port.\n`);
});

test('the demo signs in by its link, sells through a client, and keeps only its last few sales', async () => {
  const old = [1, 2, 3].map((n) => `demo-100000000000${n}`);
  for (const event of [...old, 'demo-mine'])
    await server.client.putEvent({ event, definition: { venue: { rows: [2] } } });
  const demo = await rig.serve(['--data', server.data, '--demo', '--demo-seconds', '2']);
  const [, key] = await demo.process.printed(/^Dashboard: \S+#key=(\S+)/);
  const [, usual, people] = await demo.process.printed(
    /First come seated (\d+) people[^]*Fullhouse seated (\d+) people/,
  );
  const { events } = await rig.client(demo.url, key).listEvents();
  const demos = events.filter(({ id }) => id.startsWith('demo-'));
  expect(demos.map(({ id }) => id).slice(1)).toEqual(['demo-mine', old[2], old[1]]);
  expect(demos[0].totals.sold).toBe(Number(people));
  const view = await rig.client(demo.url, key).getView({ event: demos[0].id });
  expect(view.firstComePeople).toBe(Number(usual));
  expect(Number(people)).toBeGreaterThan(0);
});
