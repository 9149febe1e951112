import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/package';
import { page, PAGES } from '../support/reader';
import { Rig } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

test('the reference is what `npm run docs` would write', () => {
  const folder = rig.folder();
  execFileSync(process.execPath, [join(PACKAGE_ROOT, 'scripts/write-reference.mjs'), folder]);
  expect(readdirSync(join(PACKAGE_ROOT, 'docs/reference'))).toEqual(readdirSync(folder));
  for (const name of readdirSync(folder))
    expect(page(`docs/reference/${name}`)).toBe(readFileSync(join(folder, name), 'utf8'));
});

test('every link between the pages leads somewhere', () => {
  const anchorsOf = (name: string) =>
    [...page(name).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = PAGES.flatMap((name) =>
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
