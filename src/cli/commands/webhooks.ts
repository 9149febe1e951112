import { type Command, Option } from 'commander';
import { CHANGE_TYPES, type WebhookSettings } from '../../api/operations/webhooks';
import type { Webhook } from '../../client';
import { wholeNumber } from '../flags/number';
import { ask, type RemoteFlags, withRemoteFlags } from '../remote';
import { formatTable, oneLine } from '../terminal';

type CreateFlags = RemoteFlags & Omit<WebhookSettings, 'url'>;

function troubleOf({ webhookId, status, lastFailure, nextAttemptAt }: Webhook): string[] {
  if (status === 'active' || !lastFailure) return [];
  const { at, event, problem } = lastFailure;
  const outlook =
    status === 'failing'
      ? `Once that is put right, run: fullhouse webhooks resume ${webhookId}`
      : `The next attempt is at ${nextAttemptAt}.`;
  return [oneLine(`${webhookId} did not take a change of ${event} at ${at}: ${problem}. ${outlook}`)];
}

function describe(webhooks: Webhook[]): string {
  const table = formatTable(
    ['id', 'url', 'events', 'types', 'batch', 'status', 'delivered', 'backlog'],
    webhooks.map(({ webhookId, url, events, types, batch, status, delivered, backlog }) => [
      webhookId,
      url,
      events?.join(' ') ?? 'all',
      types?.join(' ') ?? 'all',
      batch ?? '-',
      status,
      delivered,
      backlog,
    ]),
  );
  return [table, ...webhooks.flatMap(troubleOf)].join('\n\n');
}

export function register(program: Command): void {
  const webhooks = program.command('webhooks').description('manage the addresses that changes are posted to');
  const add = (usage: string, description: string): Command =>
    withRemoteFlags(webhooks.command(usage, { isDefault: usage === 'list' }).description(description));

  add('list', 'list the webhooks, with their backlogs').action((flags: RemoteFlags) =>
    ask(
      flags,
      (client) => client.listWebhooks(),
      (answer) => describe(answer.webhooks),
    ),
  );
  add('create <address>', 'post changes to an address from now on, and show its secret this once')
    .addOption(new Option('--types <types...>', 'only changes of these types').choices(CHANGE_TYPES))
    .option('--events <ids...>', 'only changes of these events')
    .option('--batch <number>', 'send up to this many changes in each delivery', wholeNumber(1, 1000))
    .action((url: string, flags: CreateFlags) =>
      ask(
        flags,
        (client) =>
          client.createWebhook({ url, types: flags.types, events: flags.events, batch: flags.batch }),
        (made) => `${describe([made])}\n\nIts signing secret, shown only this once: ${made.secret}`,
      ),
    );
  add('test <id>', 'post a signed test delivery; exits with 1 unless it is taken').action(
    (webhookId: string, flags: RemoteFlags) =>
      ask(
        flags,
        async (client) => {
          const attempt = await client.testWebhook({ webhookId });
          if (!attempt.delivered) process.exitCode = 1;
          return attempt;
        },
        ({ delivered, status, problem, milliseconds }) =>
          delivered
            ? `Delivered: it answered ${status} in ${milliseconds} ms.`
            : `Not delivered: ${oneLine(problem!)}.`,
      ),
  );
  add('resume <id>', 'deliver to a failing or retrying webhook now, from where it stopped').action(
    (webhookId: string, flags: RemoteFlags) =>
      ask(
        flags,
        (client) => client.resumeWebhook({ webhookId }),
        (resumed) => describe([resumed]),
      ),
  );
  add('delete <id>', 'remove a webhook, and drop its backlog').action(
    (webhookId: string, flags: RemoteFlags) =>
      ask(
        flags,
        (client) => client.deleteWebhook({ webhookId }),
        ({ url }) => `Deleted the webhook for ${oneLine(url)}.`,
      ),
  );
}
