import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { OPERATION_NAMES, ROUTES } from '../../src/api/routes';
import { PACKAGE_ROOT } from '../../src/package';
import { BIN } from '../support/cli';
import { ADMIN_KEY, Rig } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

const page = (name: string) => readFileSync(join(PACKAGE_ROOT, name), 'utf8');
const blocks = (name: string, language: string) =>
  [...page(name).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, code]) => code);

/** A reader's folder, with the package installed and a server running. */
async function readersFolder() {
  const cwd = rig.folder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(PACKAGE_ROOT, join(cwd, 'node_modules/fullhouse'));
  for (const name of ['bullmq', 'ioredis'])
    symlinkSync(join(PACKAGE_ROOT, 'node_modules', name), join(cwd, 'node_modules', name));
  symlinkSync(BIN, join(cwd, 'fullhouse'));
  writeFileSync(join(cwd, 'cinema.yaml'), blocks('docs/first-event.md', 'yaml')[0]);
  const { url, data, client } = await rig.serve();
  const env = {
    FULLHOUSE_URL: url,
    FULLHOUSE_KEY: ADMIN_KEY,
    REDIS_URL: join(data, 'redis.sock'),
    PATH: `${cwd}:${process.env.PATH}`,
  };
  async function run(script: string) {
    const shell = rig.spawn('sh', ['-ec', script], { cwd, env });
    expect([await shell.ended, shell.stderr]).toEqual([0, '']);
    return shell.stdout;
  }
  return { cwd, client, run };
}

test('the first event can be sold as the page says', async () => {
  const { cwd, run } = await readersFolder();
  await run(blocks('docs/first-event.md', 'sh').join(''));
  expect(readFileSync(join(cwd, 'bookings.csv'), 'utf8').match(/Order 17,confirmed/g)).toHaveLength(4);
});

test("the API page's examples run", async () => {
  const { cwd, client, run } = await readersFolder();
  for (const code of blocks('docs/api.md', 'js')) writeFileSync(join(cwd, /\w\S+\.mjs/.exec(code)![0]), code);
  await run('fullhouse send cinema.yaml');
  expect(await run('node box-office.mjs')).toMatch(/^Confirmed:( [A-H]\d+){4}\n$/);
  expect(await run('node seller.mjs')).toMatch(/^order-1042: (accept|upgrade)\n$/);
  expect(await run('node planner.mjs')).toMatch(/^15 people, optimal\n.*planned/);
  await client.close({ event: 'cinema' });
  expect(await run('node watcher.mjs')).toBe('1 decided\n2 confirmed\n3 decided\n4 closed\n');
});

test.each(OPERATION_NAMES)('the API page has the route and role of %s', (name) => {
  const { method, path, role } = ROUTES[name];
  const shown = path.replace('/v1', '').replace('/events/:event', '…');
  expect(page('docs/api.md')).toContain(`| \`${name}\` | \`${method} ${shown}\` | ${role} |`);
});

test('every link between the pages leads somewhere', () => {
  const pages = [
    'README.md',
    ...readdirSync(join(PACKAGE_ROOT, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const links = pages.flatMap((name) =>
    [...page(name).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => join(dirname(name), target)),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((target) => !existsSync(join(PACKAGE_ROOT, target)))).toEqual([]);
});
