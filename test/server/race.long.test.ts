import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/package';
import { expectAllKept, oversold, RUSH_HALL, startRush } from '../support/rush';
import { openEvent, Rig, type TestServer } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

async function twoServers(bin?: string) {
  const { url } = await rig.redis();
  return Promise.all([[], ['--no-worker']].map((flags) => rig.serve(['--redis', url, ...flags], { bin })));
}

/** Both servers have seen the last pair free, and both are asked for it. */
async function raceForLastPair(servers: TestServer[]) {
  const event = await openEvent(servers[0].client, { venue: { rows: [2] }, gap: 1 });
  for (const { client } of servers) expect((await client.availability({ event })).free).toBe(2);
  return Promise.all(servers.map(({ client }) => client.book({ event, size: 2 })));
}

/** A copy of the product whose commit script ignores what it finds. */
function buildWithoutGuard() {
  const root = rig.folder();
  for (const part of ['dist', 'config', 'package.json'])
    cpSync(join(PACKAGE_ROOT, part), join(root, part), { recursive: true });
  symlinkSync(join(PACKAGE_ROOT, 'node_modules'), join(root, 'node_modules'));
  const script = join(root, 'dist/src/store/lua/commit.lua');
  const guard = 'local refused = refusal()';
  expect(readFileSync(script, 'utf8')).toContain(guard);
  writeFileSync(script, readFileSync(script, 'utf8').replace(guard, 'local refused = nil'));
  return join(root, 'dist/src/cli/main.js');
}

test('the control: with the guard off, this race oversells', async () => {
  expect(oversold(await raceForLastPair(await twoServers(buildWithoutGuard())), 1)).toEqual(
    expect.arrayContaining(['A1', 'A2']),
  );
});

test('two servers racing for the last pair give one accept', async () => {
  const servers = await twoServers();
  for (let round = 0; round < 10; round++) {
    const decisions = await raceForLastPair(servers);
    expect(decisions.map(({ outcome, reason }) => reason ?? outcome).sort()).toEqual(['accept', 'no-room']);
  }
});

test('two busy servers sell one hall without overselling, and neither is starved', async () => {
  const servers = await twoServers();
  const event = await openEvent(servers[0].client, {
    ...RUSH_HALL,
    policy: 'planned',
    demand: { requests: 6000, mix: [1, 1, 1, 1] },
  });
  const rush = startRush(
    servers.map(({ client }) => client),
    event,
    { buyersEach: 20, most: 6000 },
  );
  await rush.buying;
  await expectAllKept(servers[1].client, event, rush.decisions);
  for (const { http } of servers) {
    const counts = [
      ...(await http('GET', '/metrics')).body.matchAll(/^fullhouse_decisions_total\S+ (\d+)/gm),
    ];
    expect(counts.reduce((sum, [, count]) => sum + Number(count), 0)).toBeGreaterThan(600);
  }
});
