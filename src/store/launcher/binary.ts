import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { LaunchError, messageOf } from '../../errors';
import { LEAST_REDIS_VERSION } from '../redis/discovery';
import { unpackDebianRedis } from './debian';

export interface RedisBinary {
  command: string;
  env: NodeJS.ProcessEnv;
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

function isOnPath(command: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, command)));
}

async function isUsable({ command, env }: RedisBinary): Promise<boolean> {
  const { stdout } = await promisify(execFile)(command, ['--version'], { env }).catch(() => ({ stdout: '' }));
  return Number(/v=(\d+)/.exec(stdout)?.[1]) >= LEAST_REDIS_VERSION;
}

function unpackedIn(folder: string): RedisBinary {
  const libraries = [join(folder, 'lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  return { command: join(folder, 'redis-server'), env: { ...process.env, LD_LIBRARY_PATH: libraries } };
}

function installCommand(): string {
  if (process.platform === 'darwin') return INSTALL_COMMANDS.brew;
  const found = Object.entries(INSTALL_COMMANDS).find(([manager]) => isOnPath(manager));
  return found?.[1] ?? 'docker run -d -p 127.0.0.1:6379:6379 redis:7 --appendonly yes --appendfsync always';
}

/** A Redis server that can run here: from PATH, from the cache, or fetched into the cache. */
export async function findRedisBinary(tell: (message: string) => void): Promise<RedisBinary> {
  const cache = join(
    process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
    'fullhouse',
    `redis-${process.arch}`,
  );
  const onPath = ['redis-server', 'valkey-server'].map((command) => ({ command, env: process.env }));
  for (const binary of [...onPath, unpackedIn(cache)]) if (await isUsable(binary)) return binary;

  let cause = '';
  if (isOnPath('apt-get') && isOnPath('dpkg')) {
    tell(`No Redis is installed; unpacking this system's packages into ${cache}.`);
    try {
      await unpackDebianRedis(cache, (folder) => isUsable(unpackedIn(folder)));
      return unpackedIn(cache);
    } catch (error) {
      cause = ` Fetching one failed: ${messageOf(error)}`;
    }
  }
  throw new LaunchError(
    `No Redis ${LEAST_REDIS_VERSION} or later was found.${cause}\nName one with --redis or REDIS_URL, or install one:\n\n  ${installCommand()}`,
  );
}
