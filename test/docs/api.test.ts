import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { blocks, readersFolder } from '../support/reader';
import { Rig } from '../support/server';
import { testWith } from '../support/tools';

const rig = new Rig();
afterAll(() => rig.close());

describe('the examples', () => {
  let reader: Awaited<ReturnType<typeof readersFolder>>;
  beforeAll(async () => {
    reader = await readersFolder(rig);
    const pages = ['docs/shop/client.md', 'docs/shop/examples.md'];
    for (const code of pages.flatMap((name) => blocks(name, '(?:js|python)')))
      writeFileSync(join(reader.cwd, /\w\S+\.(mjs|py)/.exec(code)![0]), code);
    await reader.run('fullhouse send cinema.yaml');
  });

  test('a shop with a seat map of its own', async () => {
    expect((await reader.run('node own-map.mjs')).split('\n')).toEqual([
      expect.stringMatching(/^Offer for 4: o[o.]o\.\.\.$/),
      'Family: A1 A2 A3 A4 confirmed',
      'Offer for 2: ....o.',
      'Couple: A5 A6 confirmed',
      'Offer for 1: ......',
      'Family keeps A2 A3 A4',
      'Latecomer: A1 confirmed',
      '',
    ]);
  });

  testWith('python3')('a booking from Python', async () => {
    expect(await reader.run('python3 book.py')).toMatch(/^Booked:( [A-H]\d+){3}\n$/);
  });

  test('a box office, a seller, a planner and a watcher', async () => {
    const { client, run } = reader;
    const { seq } = await client.getEvent({ event: 'cinema' });
    expect(await run('node box-office.mjs')).toMatch(/^Confirmed:( [A-H]\d+){4}\n$/);
    expect(await run('node seller.mjs')).toMatch(/^(accept|upgrade)\n$/);
    expect(await run('node planner.mjs')).toMatch(/^15 people, optimal\n.*planned/);
    await client.close({ event: 'cinema' });
    const types = [...Array(seq).fill('decided'), 'decided', 'confirmed', 'decided', 'closed'];
    expect(await run('node watcher.mjs')).toBe(types.map((type, n) => `${n + 1} ${type}\n`).join(''));
  });
});
