import type { Command } from 'commander';
import { startPlanningWorker } from '../../../workers/planning';
import { startWebhooksWorker } from '../../../workers/webhooks';
import { connectPromptly } from '../../store/redis/connection';
import { RedisHealth } from '../../store/redis/health';
import { type RuntimeFlags, runUntilSignalled, withRuntimeFlags } from '../runtime';

export function register(program: Command): void {
  withRuntimeFlags(
    program.command('worker').description('make plans and deliver to webhooks, without selling'),
  )
    .option('--private-webhooks', 'deliver to loopback and private addresses too')
    .action((flags: RuntimeFlags & { privateWebhooks?: boolean }) =>
      runUntilSignalled(flags, async ({ redis, log, onStop }) => {
        const health = new RedisHealth(await connectPromptly(redis.target), redis.target, log);
        await health.start();
        onStop(() => health.stop());
        onStop((await startPlanningWorker(redis.target, log)).stop);
        onStop((await startWebhooksWorker(redis.target, flags, log)).stop);
        console.log('The planning worker is waiting for events.');
      }),
    );
}
