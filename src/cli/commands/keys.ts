import { type Command, Option } from 'commander';
import { type Role, ROLES } from '../../api/routes';
import type { KeyInfo } from '../../client';
import { ask, type RemoteFlags, withRemoteFlags } from '../remote';
import { formatTable, wholeNumber } from '../terminal';

function keyTable(keys: KeyInfo[]): string {
  return formatTable(
    ['name', 'id', 'role', 'events', 'rate'],
    keys.map(({ keyId, name, role, events, ratePerSecond }) => [
      name,
      keyId,
      role,
      events?.join(' ') ?? 'all',
      ratePerSecond ?? '-',
    ]),
  );
}

export function register(program: Command): void {
  const keys = program.command('keys').description("manage a server's API keys");
  withRemoteFlags(
    keys.command('list', { isDefault: true }).description('list them, without their secrets'),
  ).action((flags: RemoteFlags) =>
    ask(
      flags,
      (client) => client.listKeys(),
      (answer) => keyTable(answer.keys),
    ),
  );
  withRemoteFlags(keys.command('create <name>').description('make one, and show its secret this once'))
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).default('sales'))
    .option('--events <ids...>', 'limit it to these events')
    .option('--rate <number>', 'the most calls a second, on each server', wholeNumber(1, 1e9))
    .action((name: string, flags: RemoteFlags & { role: Role; events?: string[]; rate?: number }) =>
      ask(
        flags,
        (client) =>
          client.createKey({ name, role: flags.role, events: flags.events, ratePerSecond: flags.rate }),
        (made) => `${keyTable([made])}\n\nIts secret, shown only this once: ${made.key}`,
      ),
    );
  withRemoteFlags(keys.command('revoke <id>').description('revoke one, and close its sockets')).action(
    (keyId: string, flags: RemoteFlags) =>
      ask(
        flags,
        (client) => client.revokeKey({ keyId }),
        ({ name }) => `Revoked ${name}.`,
      ),
  );
}
