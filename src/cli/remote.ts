// What the commands that talk to a running server share.
import { type Command, Option } from 'commander';
import { type Client, connect } from '../client';
import { FullhouseError } from '../errors';
import { DEFAULT_SETTINGS } from '../server/base/settings';
import { printable, printJson } from './terminal';

const RETRY_SECONDS = 3;

export interface RemoteFlags {
  url: string;
  key?: string;
  json?: boolean;
}

export function withRemoteFlags(command: Command): Command {
  const { host, port } = DEFAULT_SETTINGS;
  return command
    .addOption(new Option('--url <url>', 'the server').env('FULLHOUSE_URL').default(`http://${host}:${port}`))
    .addOption(new Option('--key <key>', 'an API key').env('FULLHOUSE_KEY'))
    .option('--json', "print the server's answer");
}

export async function withClient<Answer>(
  flags: RemoteFlags,
  call: (client: Client) => Promise<Answer>,
): Promise<Answer> {
  const key = flags.key ?? process.env.FULLHOUSE_ADMIN_KEY;
  if (!key)
    throw new FullhouseError(
      'unauthorized',
      'Set FULLHOUSE_KEY, or pass --key. The server shows a key at its first start.',
    );
  const client = connect({ url: flags.url, key, retrySeconds: RETRY_SECONDS });
  return call(client).finally(() => client.disconnect());
}

/** Asks the server, and prints its answer for a program or for people. `describe` may print it itself. */
export async function ask<Answer>(
  flags: RemoteFlags,
  call: (client: Client) => Promise<Answer>,
  describe: (answer: Answer) => string | undefined,
): Promise<void> {
  const answer = await withClient(flags, call);
  if (flags.json) return printJson(answer);
  const text = describe(answer);
  if (text !== undefined) console.log(printable(text));
}
