// Needs the npm registry, so it runs apart from the other tests: `npm run test:install`.
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { PACKAGE_ROOT } from '../../src/package';
import { Rig } from '../support/server';

// Processes start here just as they do for a user.
const rig = new Rig({});
afterEach(() => rig.close());

// As a user's shell would be, not as npm leaves it for its own scripts.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache|userconfig))/.test(name)),
);

async function run(cwd: string, command: string, ...args: string[]) {
  const done = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(`${command} ${args.join(' ')}\n${error.stdout}${error.stderr}`);
  });
  return done.stdout.trim();
}

const CONSUMER = `
import { plan, simulate, type EventInput } from 'fullhouse';
import { connect, type Decision } from 'fullhouse/client';
import { type PickerElement, TEXTS } from 'fullhouse/picker';

const event: EventInput = { id: 'e', venue: { rows: [5] }, gap: 1, demand: { groups: [0, 2] } };
const value: number = (await plan(event)).value;
export async function book(): Promise<Decision> {
  const client = connect({ url: '', key: '' });
  // @ts-expect-error A size is a number.
  await client.book({ event: 'e', size: 'two' });
  return client.book({ event: 'e', size: 2 });
}
export const sizeIn = (picker: PickerElement): number | undefined => picker.booking?.size;
console.log(value, typeof simulate, typeof connect, typeof TEXTS.best);
`;

const sources = {
  'npm pack': async () => {
    const folder = rig.folder();
    return join(
      folder,
      (await run(PACKAGE_ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder)).split('\n').at(-1)!,
    );
  },
  'a git URL': async () => `git+${pathToFileURL(PACKAGE_ROOT)}`,
};

test.each(Object.keys(sources))(
  'installed from %s, the demo sells and the exports type-check',
  async (source) => {
    const folder = rig.folder();
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    await run(folder, 'npm', 'install', '--prefer-offline', await sources[source]());

    writeFileSync(join(folder, 'consumer.ts'), CONSUMER);
    await run(
      folder,
      process.execPath,
      require.resolve('typescript/bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      'consumer.ts',
    );
    expect(await run(folder, process.execPath, 'consumer.js')).toBe('4 function function string');
    expect(await run(folder, 'npx', 'fullhouse', '--version')).toMatch(/^\d+\.\d+\.\d+$/);

    const demo = await rig.serve(['--demo', '--demo-seconds', '2'], {
      bin: join(folder, 'node_modules/.bin/fullhouse'),
    });
    await demo.process.printed(/Fullhouse seated [1-9]/);
    const { body: html } = await demo.http('GET', '/', undefined, null);
    expect((await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(html)![1], demo.url))).status).toBe(200);
  },
  900_000,
);
