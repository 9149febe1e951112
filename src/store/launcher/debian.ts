import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';

const STEP_TIMEOUT_MS = 240_000;

async function run(command: string, words: string[]): Promise<void> {
  await promisify(execFile)(command, words, { timeout: STEP_TIMEOUT_MS }).catch(
    (error: Error & { stderr?: string }) => {
      throw new Error(error.stderr?.trim().split('\n').at(-1) || error.message);
    },
  );
}

/** Downloads Redis with the libraries that this machine lacks. apt keeps its state in `work`, so it needs no root. */
async function download(work: string): Promise<string[]> {
  const [lists, archives] = [join(work, 'lists'), join(work, 'archives')];
  for (const folder of [lists, archives]) await mkdir(join(folder, 'partial'), { recursive: true });
  const settings = [
    `Dir::State::Lists=${lists}`,
    `Dir::Cache=${work}`,
    `Dir::Cache::Archives=${archives}`,
    'Debug::NoLocking=1',
    'Acquire::Languages=none',
    'Acquire::Retries=1',
  ];
  const apt = (...words: string[]): Promise<void> =>
    run('apt-get', ['-qq', ...settings.flatMap((each) => ['-o', each]), ...words]);
  const fetch = (name: string): Promise<void> =>
    apt('install', '--download-only', '--reinstall', '--no-install-recommends', name);

  // One unreachable source fails the update, yet the lists that matter may well have arrived.
  await apt('update').catch(() => {});
  await fetch('redis-tools').catch((error: unknown) =>
    fetch('valkey-tools').catch(() => Promise.reject(error)),
  );
  return (await readdir(archives))
    .filter((file) => file.endsWith('.deb'))
    .map((file) => join(archives, file));
}

/** Puts `redis-server` and its `lib` folder in `destination`, which appears whole or not at all. */
export async function unpackDebianRedis(
  destination: string,
  isUsable: (folder: string) => Promise<boolean>,
): Promise<void> {
  await mkdir(dirname(destination), { recursive: true });
  const work = await mkdtemp(`${destination}-`);
  try {
    const [root, built] = [join(work, 'root'), join(work, 'built')];
    for (const file of await download(work)) await run('dpkg', ['-x', file, root]);
    await mkdir(join(built, 'lib'), { recursive: true });
    for (const path of await readdir(root, { recursive: true })) {
      const name = basename(path);
      // Debian ships one binary, which acts as the server when it is called by that name.
      if (/^(redis|valkey)-check-rdb$/.test(name))
        await rename(join(root, path), join(built, 'redis-server'));
      if (/^lib.*\.so(\.|$)/.test(name)) await rename(join(root, path), join(built, 'lib', name));
    }
    if (!(await isUsable(built))) throw new Error("this system's Redis is too old or does not start");
    // Another start may have been quicker.
    if (await isUsable(destination)) return;
    await rm(destination, { recursive: true, force: true });
    await rename(built, destination);
  } finally {
    await rm(work, { recursive: true, force: true });
  }
}
