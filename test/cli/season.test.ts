import { fullhouse, scratchFolder } from '../support/cli';
import { twoSections } from '../support/season';
import { ADMIN_KEY, Rig, type TestServer } from '../support/server';

const rig = new Rig();
const scratch = scratchFolder();
let server: TestServer;
beforeAll(async () => (server = await rig.serve()));
afterAll(() => rig.close());

const run = (...args: string[]) => fullhouse(args, { FULLHOUSE_URL: server.url, FULLHOUSE_KEY: ADMIN_KEY });
async function printed(...args: string[]) {
  const { status, stdout, stderr } = await run(...args);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}
const fileOf = (id: string, more = '') =>
  scratch.save(`${id}.yaml`, `id: ${id}\nvenue: { rows: [4] }\npolicy: first-come\n${more}`);

test('send waits for the plan, says what changed, and keeps its conditions', async () => {
  expect(await printed('send', fileOf('gala'), '--create-only')).toMatch(
    /gala +open[^]*Created gala, at revision 1\./,
  );
  const renamed = fileOf('gala', 'name: Gala\nsale: { closes: 2037-03-01, zone: UTC }');
  await expect(printed('send', renamed, '--create-only')).rejects.toThrow('Event gala exists already.');
  await expect(printed('send', renamed, '--if-revision', '2')).rejects.toThrow('is at revision 1, not 2');
  expect(await printed('send', renamed, '--if-revision', '1')).toContain(
    'Changed gala, now at revision 2:\n  name: not set → "Gala"\n  sale.closes: not set → "2037-03-01"\n',
  );
  expect(await printed('events', 'show', 'gala')).toMatch(/closes: 2037-03-02 00:00\n[^]*revision: 2/);
  const saved = scratch.save('saved.json', await printed('events', 'definition', 'gala'));
  expect(await printed('send', saved)).toContain('Nothing changed');

  await server.client.close({ event: 'gala' });
  expect(await printed('events', 'reopen', 'gala')).toMatch(/gala +open/);
});

test('a file with the zone BST can rename the event that it once made, but makes no new one', async () => {
  const sale = { closes: '2037-07-01T20:00', zone: 'BST' };
  const file = fileOf('old', `name: Renamed\nsale: ${JSON.stringify(sale)}`);
  await expect(printed('send', file)).rejects.toThrow('Europe/London');
  const archive = { format: 1, definition: { id: 'old', venue: { rows: [4] }, sale }, changes: [] };
  await printed('events', 'import', 'old', scratch.save('old.json', JSON.stringify(archive)));
  expect(JSON.parse(await printed('send', file, '--json'))).toMatchObject({
    name: 'Renamed',
    closesAt: '2037-07-01T14:00:00.000Z',
  });
});

test('an event is copied to many dates, and the copies are found', async () => {
  await printed('send', fileOf('lear', 'performance: 2037-03-20 20:00\nsale: { zone: Europe/London }'));
  expect(await printed('events', 'copy', 'lear', '2037-04-03', '2037-03-21T14:00')).toMatch(
    /lear-2037-04-03-2000 +open .* 2037-04-03 20:00 .*\nlear-2037-03-21-1400 +open/,
  );
  const query = [
    'events',
    '--search',
    'lear',
    '--from',
    '2037-03-21',
    '--sort',
    'performance',
    '--limit',
    '1',
  ];
  const [, cursor] = /lear-2037-03-21-1400[^]*2 in all.*--cursor (\S+)/.exec(await printed(...query))!;
  expect(await printed(...query, '--cursor', cursor)).toMatch(/^id .*\nlear-2037-04-03-2000 .*\n$/);
  await expect(printed('events', 'copy', 'lear')).rejects.toThrow('Give the dates');
});

test('names are changed by flags and from a file', async () => {
  await server.client.putEvent({ event: 'hall', definition: { venue: twoSections(), policy: 'first-come' } });
  await server.client.book({ event: 'hall', size: 2 });
  const file = scratch.save('names.yaml', 'categories: [{ from: Gold, to: "A=B" }]');
  const flags = [
    '--in',
    'Stalls',
    '--row',
    'A=AA',
    '--seat',
    'A:2=1a',
    '--section',
    'Stalls=Floor',
    '--file',
    file,
  ];
  expect(await printed('events', 'relabel', 'hall', ...flags)).toContain('venue: 8 seats renamed');
  expect(await printed('events', 'bookings', 'hall')).toContain(',Floor,AA,1a,A=B,');
  await expect(printed('events', 'relabel', 'hall', '--row', 'A')).rejects.toThrow('should be OLD=NEW');
});

test('a key shares its request ids unless it is given its own', async () => {
  expect(await printed('keys', 'create', 'shop')).toMatch(
    /sales .* shared +-\n[^]*--own-request-ids[^]*: fh_\S+\n$/,
  );
  await printed('keys', 'create', 'till', '--role', 'staff', '--own-request-ids');
  expect(await printed('keys')).toMatch(/till .* staff .* own +-\n/);
});
