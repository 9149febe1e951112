// What was written against earlier releases still works. To try the test itself on a built copy of the
// latest, set FULLHOUSE_PACKAGE to its folder.
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readersFolder } from '../support/reader';
import { Rig } from '../support/server';

const rig = new Rig();
let reader: Awaited<ReturnType<typeof readersFolder>>;
beforeAll(async () => {
  const limits = '--max-events 50 --max-connections 50 --max-in-flight 500';
  const flags = `--host 127.0.0.1 --origin https://shop.example --log-level warn ${limits}`;
  reader = await readersFolder(rig, flags.split(' '), process.env.FULLHOUSE_PACKAGE);
});
afterAll(() => rig.close());

test('programs compile, and their library calls, routes, socket calls, client, queue and stream work', async () => {
  const programs = ['program-0.1', 'program-0.2'];
  const sources = programs.map((name) => `${name}.mts`);
  for (const source of sources) copyFileSync(join(__dirname, source), join(reader.cwd, source));
  const tsc = require.resolve('typescript/bin/tsc');
  await reader.run(`node ${tsc} --strict --skipLibCheck --module nodenext --types node ${sources.join(' ')}`);
  for (const name of programs) expect(await reader.run(`node ${name}.mjs`)).toBe('It all works.\n');
}, 300_000);

test('a script sells an event from the command line', async () => {
  const { cwd, run } = reader;
  const json = async (words: string) => JSON.parse(await run(`fullhouse ${words} --json`));
  writeFileSync(
    join(cwd, 'e.yaml'),
    'id: e\nvenue: { rows: [5] }\ngap: 1\npolicy: first-come\ndemand: { groups: [0, 2] }',
  );
  expect(await json('plan e.yaml --seed 1')).toMatchObject({ value: 4 });
  expect(await json('send e.yaml')).toMatchObject({ id: 'e', status: 'open' });
  expect(await json('book e 2 --request-id r --reference Order')).toMatchObject({ outcome: 'accept' });
  for (const [word, status] of Object.entries({ pause: 'paused', resume: 'open', close: 'closed' }))
    expect(await json(`events ${word} e`)).toMatchObject({ status });
  expect(await run('fullhouse events bookings e')).toMatch(
    /^bookingId,.*\n(\w+,r,Order,confirmed,2,.*\n){2}$/,
  );
  await run('fullhouse events export e > e.json');
  expect(await json('events import copy e.json')).toMatchObject({ id: 'copy', totals: { sold: 2 } });
  expect(await json('events delete e')).toEqual({ deleted: true });
  expect((await json('events')).events[0].id).toBe('copy');
  const { keyId } = await json('keys create till --role viewer --events copy --rate 5');
  expect((await json('keys list')).keys).toMatchObject([{ keyId, events: ['copy'], ratePerSecond: 5 }]);
  expect(await json(`keys revoke ${keyId}`)).toMatchObject({ name: 'till', role: 'viewer' });
}, 300_000);
