import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../errors';
import type { RedisClient } from './redis/connection';

type Script = <Reply>(
  redis: RedisClient,
  keys: string[],
  values: (string | number | Buffer)[],
) => Promise<Reply>;

export function loadScript(name: string): Script {
  const source = readFileSync(join(__dirname, 'lua', `${name}.lua`), 'utf8');
  const hash = createHash('sha1').update(source).digest('hex');
  return async <Reply>(redis: RedisClient, keys: string[], values: (string | number | Buffer)[]) => {
    try {
      return (await redis.call('evalsha', [hash, keys.length, ...keys, ...values])) as Reply;
    } catch (error) {
      if (!messageOf(error).startsWith('NOSCRIPT')) throw error;
      return (await redis.call('eval', [source, keys.length, ...keys, ...values])) as Reply;
    }
  };
}

/** Each script's contract is at the top of its file. */
export const SCRIPTS = {
  head: loadScript('head'),
  commit: loadScript('commit'),
  announce: loadScript('announce'),
  create: loadScript('create'),
  delete: loadScript('delete'),
  migrate: loadScript('migrate'),
  stage: loadScript('stage'),
  index: loadScript('index'),
  snapshot: loadScript('snapshot'),
  dropPlan: loadScript('drop-plan'),
  planning: loadScript('planning'),
};
