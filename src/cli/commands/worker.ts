import type { Command } from 'commander';
import { startPlanningWorker } from '../../../workers/planning';
import { connectPromptly } from '../../store/redis/connection';
import { RedisHealth } from '../../store/redis/health';
import { type RuntimeFlags, runUntilSignalled, withRuntimeFlags } from '../runtime';

export function register(program: Command): void {
  withRuntimeFlags(program.command('worker').description('run a planning worker alone')).action(
    (flags: RuntimeFlags) =>
      runUntilSignalled(flags, async ({ redis, log, onStop }) => {
        const health = new RedisHealth(await connectPromptly(redis.target), redis.target, log);
        await health.start();
        onStop(() => health.stop());
        onStop((await startPlanningWorker(redis.target, log)).stop);
        console.log('The planning worker is waiting for events.');
      }),
  );
}
