import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/package';
import { ADMIN_KEY, type Rig } from './server';

export const PAGES = [
  'README.md',
  ...readdirSync(join(PACKAGE_ROOT, 'docs'), { recursive: true })
    .map((name) => `docs/${name}`)
    .filter((name) => name.endsWith('.md')),
];

export const page = (name: string) => readFileSync(join(PACKAGE_ROOT, name), 'utf8');

export const blocks = (name: string, language: string) =>
  [...page(name).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, code]) => code);

/** A reader's folder, with the package installed and a server running. */
export async function readersFolder(rig: Rig, flags: string[] = [], root = PACKAGE_ROOT) {
  const cwd = rig.folder();
  const bin = join(root, 'dist/src/cli/main.js');
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(root, join(cwd, 'node_modules/fullhouse'));
  for (const name of ['bullmq', 'ioredis', 'socket.io-client', '@types'])
    symlinkSync(join(PACKAGE_ROOT, 'node_modules', name), join(cwd, 'node_modules', name));
  symlinkSync(bin, join(cwd, 'fullhouse'));
  writeFileSync(join(cwd, 'cinema.yaml'), blocks('docs/first-event.md', 'yaml')[0]);
  const { url, data, client } = await rig.serve(flags, { bin });
  const env = {
    FULLHOUSE_URL: url,
    FULLHOUSE_KEY: ADMIN_KEY,
    REDIS_URL: join(data, 'redis.sock'),
    PATH: `${cwd}:${process.env.PATH}`,
  };
  async function run(script: string) {
    const shell = rig.spawn('sh', ['-ec', script], { cwd, env });
    const status = await shell.ended;
    expect([status, shell.stderr || (status ? shell.stdout : '')]).toEqual([0, '']);
    return shell.stdout;
  }
  return { cwd, url, client, run };
}
