import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from 'commander';
import type { Client, EventSummary } from '../../client';
import { FullhouseError } from '../../errors';
import { readEventFile } from '../../files/event-file';
import { ask, eventTable, type RemoteFlags, withRemoteFlags } from '../remote';
import { warn, withProgress } from '../terminal';

const POLL_MS = 100;

function planned(client: Client, event: string): Promise<EventSummary> {
  return withProgress(async (report) => {
    for (; ; await sleep(POLL_MS)) {
      const summary = await client.getEvent({ event });
      if (summary.cause) throw new FullhouseError('invalid', `Planning failed: ${summary.cause}`);
      if (!summary.planning) return summary;
      report(summary.planning.stage, summary.planning.fraction);
    }
  });
}

export function register(program: Command): void {
  withRemoteFlags(program.command('send').description('create or change an event on a server'))
    .argument('<event>', 'an event file')
    .option('--no-wait', 'do not wait for its plan')
    .action(async (path: string, flags: RemoteFlags & { wait: boolean }) => {
      const { definition } = await readEventFile(path, warn);
      const send = async (client: Client): Promise<EventSummary> => {
        const summary = await client.putEvent({ event: definition.id, definition });
        const { warnings } = await client.listEvents();
        for (const { message } of warnings) warn(message);
        const hasWorker = warnings.every(({ code }) => code !== 'worker-down');
        return flags.wait && hasWorker ? planned(client, definition.id) : summary;
      };
      await ask(flags, send, (summary) => eventTable([summary]));
    });
}
