// What was written against the first release still works. To try the test itself on a built copy of that
// release, set FULLHOUSE_PACKAGE to its folder.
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

test('a program compiles, and its library calls, routes, socket calls, client, queue and stream work', async () => {
  copyFileSync(join(__dirname, 'program.mts'), join(reader.cwd, 'program.mts'));
  const tsc = require.resolve('typescript/bin/tsc');
  await reader.run(`node ${tsc} --strict --skipLibCheck --module nodenext --types node program.mts`);
  expect(await reader.run('node program.mjs')).toBe('It all works.\n');
}, 300_000);

const REMOTE = '--url --key --json';
const TABLE = '--columns --sheet --encoding';
const RUNTIME = '--redis --data --log-level';

test.each([
  ['book', `${REMOTE} --request-id --hold-seconds --category --wheelchairs --reference --override`],
  ['forecast', `${TABLE} --json --seats --max-group --opens --closes --zone --dates`],
  ['keys create', `${REMOTE} --role --events --rate`],
  ['occupancy', '--gaps --max-group --json'],
  [
    'plan',
    '--objective --supply --method --cuts --scenarios --seed --time-limit --max-steps --tolerance --patterns --out --json',
  ],
  ['replay', `${TABLE} --policy --json --zone --dates`],
  ['send', `${REMOTE} --no-wait`],
  ['serve', `${RUNTIME} --port --no-worker --demo --demo-seconds`],
  ['simulate', '--sales --seed --policies --truth --scale --cancel-share --report --json'],
  [
    'venue',
    `${TABLE} --json --svg --numbering --front --break --omit-section --omit-row --omit-category --every-other-row --focal`,
  ],
  ['worker', RUNTIME],
])('%s keeps its flags', async (command, flags) => {
  const listed = (await reader.run(`fullhouse ${command} --help`)).match(/(?<=^ +(-\w, )?)--[\w-]+/gm);
  expect(listed).toEqual(expect.arrayContaining(flags.split(' ')));
});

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
