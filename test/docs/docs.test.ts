import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/package';
import { blocks, page, readersFolder } from '../support/reader';
import { Rig } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

test('the first event can be sold as the page says', async () => {
  const { cwd, run } = await readersFolder(rig);
  const printed = await run(blocks('docs/first-event.md', 'sh').join(''));
  expect(printed.match(/^Booking /gm)).toHaveLength(3);
  expect(readFileSync(join(cwd, 'bookings.csv'), 'utf8').match(/Order 17,confirmed/g)).toHaveLength(4);
});

test('every link between the pages leads somewhere', () => {
  const pages = [
    'README.md',
    ...readdirSync(join(PACKAGE_ROOT, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const anchorsOf = (name: string) =>
    [...page(name).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = pages.flatMap((name) =>
    [...page(name).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)/g)].map(([, path, anchor]) => [
      path ? join(dirname(name), path) : name,
      anchor,
    ]),
  );
  const leads = ([target, anchor]: string[]) =>
    existsSync(join(PACKAGE_ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((link) => !leads(link))).toEqual([]);
});
