// What the commands that make or change events share. They end once the events can be booked.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from 'commander';
import type { Client, EventSummary } from '../../client';
import { FullhouseError } from '../../errors';
import { wholeNumber } from './number';
import { type RemoteFlags, withRemoteFlags } from '../remote';
import { warn, withProgress } from '../terminal';

const POLL_MS = 100;
/** A server that has only just started has no worker yet. */
const WORKER_PATIENCE_MS = 5000;

export type WaitFlags = RemoteFlags & { wait: boolean };
export type EditFlags = WaitFlags & { ifRevision?: number };

export function withWaitFlags(command: Command): Command {
  return withRemoteFlags(command).option('--no-wait', 'do not wait for planning');
}

export function withEditFlags(command: Command): Command {
  return withWaitFlags(command).option(
    '--if-revision <number>',
    'refuse if somebody has changed the event since this revision',
    wholeNumber(1, Number.MAX_SAFE_INTEGER),
  );
}

/** Gives the event as it is once planned, or once no worker has been seen for a while. */
async function planned(
  client: Client,
  event: string,
  report: (stage: string, fraction: number) => void,
): Promise<EventSummary> {
  for (let workerSeenMs = Date.now(); ; await sleep(POLL_MS)) {
    const summary = await client.getEvent({ event });
    if (summary.cause) throw new FullhouseError('invalid', `Planning ${event} failed: ${summary.cause}`);
    if (!summary.planning) return summary;
    report(summary.planning.stage, summary.planning.fraction);
    const { warnings } = await client.listEvents({ limit: 0 });
    if (warnings.every(({ code }) => code !== 'worker-down')) workerSeenMs = Date.now();
    if (Date.now() - workerSeenMs > WORKER_PATIENCE_MS) return summary;
  }
}

/** Brings the summaries up to date, and passes on the server's warnings. A revision stays that of the caller's own edit. */
export async function awaitPlans<Summary extends EventSummary>(
  client: Client,
  events: Summary[],
  { wait }: WaitFlags,
): Promise<Summary[]> {
  const latest = [...events];
  await withProgress(async (report) => {
    for (const [index, event] of wait ? events.entries() : []) {
      const { planning, ...sent } = event;
      const now = await planned(client, event.id, (stage, part) =>
        report(stage, (index + part) / events.length),
      );
      latest[index] = { ...sent, ...now, revision: event.revision } as Summary;
      if (now.planning) return;
    }
  });
  for (const { message } of (await client.listEvents({ limit: 0 })).warnings) warn(message);
  return latest;
}

export async function awaitPlan<Summary extends EventSummary>(
  client: Client,
  event: Promise<Summary>,
  flags: WaitFlags,
): Promise<Summary> {
  return (await awaitPlans(client, [await event], flags))[0];
}
