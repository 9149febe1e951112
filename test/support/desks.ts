import pino from 'pino';
import { openBackend } from '../../src/server/base/backend';
import { Desks } from '../../src/server/desk/desks';
import { checkRedis } from '../../src/store/redis/fitness';
import type { Rig } from './server';

/** A new server's desks in the test's own process, so that it can hand them any step. */
export async function openDesks(rig: Rig, url: string) {
  const backend = await openBackend(await checkRedis(url), 0, pino({ level: 'silent' }));
  rig.onClose(async () => {
    backend.health.stop();
    await backend.planning.close();
    backend.redis.disconnect();
  });
  return { backend, desks: new Desks(backend) };
}
