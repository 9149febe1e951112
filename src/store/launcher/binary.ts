import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { LaunchError, messageOf } from '../../errors';
import { LEAST_REDIS_VERSION } from '../redis/discovery';
import { unpackDebianRedis } from './debian';
import { type RedisRelease, releaseOfBinary, surelyReads } from './releases';

interface Program {
  command: string;
  env: NodeJS.ProcessEnv;
}

export interface RedisBinary extends Program {
  release: RedisRelease;
}

/** By the package manager that a system has. */
const INSTALL_COMMANDS = {
  brew: 'brew install redis',
  'apt-get': 'sudo apt-get update && sudo apt-get install redis-server',
  dnf: 'sudo dnf install valkey',
  pacman: 'sudo pacman -S valkey',
  apk: 'sudo apk add redis',
  zypper: 'sudo zypper install redis',
};

/** Every program of that name, in the order of PATH. */
function onPath(command: string): string[] {
  const folders = new Set((process.env.PATH ?? '').split(delimiter));
  return [...folders].map((folder) => resolve(folder, command)).filter((path) => existsSync(path));
}

function isOnPath(command: string): boolean {
  return onPath(command).length > 0;
}

/** Nothing where it does not run, or is too old. */
async function usable({ command, env }: Program): Promise<RedisBinary | undefined> {
  const { stdout } = await promisify(execFile)(command, ['--version'], { env }).catch(() => ({ stdout: '' }));
  const release = releaseOfBinary(stdout);
  return release && release.major >= LEAST_REDIS_VERSION ? { command, env, release } : undefined;
}

/** The first that is sure to read what `writer` wrote, or else the first that runs. */
async function choose(programs: Program[], writer?: RedisRelease): Promise<RedisBinary | undefined> {
  let first: RedisBinary | undefined;
  for (const program of programs) {
    const binary = await usable(program);
    if (binary && (!writer || surelyReads(binary.release, writer))) return binary;
    first ??= binary;
  }
  return first;
}

function unpackedIn(folder: string): Program {
  const libraries = [join(folder, 'lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  return { command: join(folder, 'redis-server'), env: { ...process.env, LD_LIBRARY_PATH: libraries } };
}

function installCommand(): string {
  if (process.platform === 'darwin') return INSTALL_COMMANDS.brew;
  const found = Object.entries(INSTALL_COMMANDS).find(([manager]) => isOnPath(manager));
  return found?.[1] ?? 'docker run -d -p 127.0.0.1:6379:6379 redis:7 --appendonly yes --appendfsync always';
}

/** A Redis server that can run here: from PATH, from the cache, or fetched into the cache. `writer` wrote its data. */
export async function findRedisBinary(
  tell: (message: string) => void,
  writer?: RedisRelease,
): Promise<RedisBinary> {
  const cache = join(
    process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
    'fullhouse',
    `redis-${process.arch}`,
  );
  const installed = ['redis-server', 'valkey-server']
    .flatMap(onPath)
    .map((command) => ({ command, env: process.env }));
  const found = await choose([...installed, unpackedIn(cache)], writer);
  if (found) return found;

  let cause = '';
  if (isOnPath('apt-get') && isOnPath('dpkg')) {
    tell(`No Redis is installed; unpacking this system's packages into ${cache}.`);
    try {
      await unpackDebianRedis(cache, async (folder) => (await usable(unpackedIn(folder))) !== undefined);
      const fetched = await usable(unpackedIn(cache));
      if (fetched) return fetched;
    } catch (error) {
      cause = ` Fetching one failed: ${messageOf(error)}`;
    }
  }
  throw new LaunchError(
    `No Redis ${LEAST_REDIS_VERSION} or later was found.${cause}\nName one with --redis or REDIS_URL, or install one:\n\n  ${installCommand()}`,
  );
}
