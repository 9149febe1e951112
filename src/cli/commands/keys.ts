import { type Command, Option } from 'commander';
import { type Role, ROLES } from '../../api/routes';
import type { KeyInfo } from '../../client';
import { wholeNumber } from '../flags/number';
import { ask, type RemoteFlags, withRemoteFlags } from '../remote';
import { formatTable, oneLine } from '../terminal';

interface CreateFlags extends RemoteFlags {
  role: Role;
  events?: string[];
  rate?: number;
  ownRequestIds?: boolean;
  allocations?: string[];
  presale?: boolean;
}

function keyTable(keys: KeyInfo[]): string {
  return formatTable(
    ['name', 'id', 'role', 'events', 'rate', 'request ids', 'also sells'],
    keys.map(({ keyId, name, role, events, ratePerSecond, ownRequestIds, allocations = [], presale }) => [
      name,
      keyId,
      role,
      events?.join(' ') ?? 'all',
      ratePerSecond ?? '-',
      ownRequestIds ? 'own' : 'shared',
      [...allocations, ...(presale ? ['in presale'] : [])].join(', ') || '-',
    ]),
  );
}

/** Shared ids are the default, because a script that replaces a key relies on the new one knowing the old one's requests. */
function describeNew(made: KeyInfo & { key: string }): string {
  const mayCollide = made.role !== 'viewer' && !made.ownRequestIds;
  const note =
    'It shares request ids with other keys. For a till that numbers its own orders, use --own-request-ids.';
  return [
    keyTable([made]),
    ...(mayCollide ? [note] : []),
    `Its secret, shown only this once: ${made.key}`,
  ].join('\n\n');
}

export function register(program: Command): void {
  const keys = program.command('keys').description("manage a server's API keys");
  withRemoteFlags(
    keys.command('list', { isDefault: true }).description('list the keys, without their secrets'),
  ).action((flags: RemoteFlags) =>
    ask(
      flags,
      (client) => client.listKeys(),
      (answer) => keyTable(answer.keys),
    ),
  );
  withRemoteFlags(keys.command('create <name>').description('make a key, and show its secret this once'))
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).default('sales'))
    .option('--events <ids...>', 'limit it to these events')
    .option(
      '--rate <number>',
      'the most calls a second on each server; further calls get rate-limited',
      wholeNumber(1, 1e9),
    )
    .option('--own-request-ids', 'keep its request ids apart from those of other keys')
    .option('--allocations <names...>', 'let it and its buyer tokens sell from these allocations')
    .option('--presale', 'let it and its buyer tokens sell from the time of a presale')
    .action((name: string, flags: CreateFlags) => {
      const { role, events, rate: ratePerSecond, ownRequestIds, allocations, presale } = flags;
      return ask(
        flags,
        (client) =>
          client.createKey({ name, role, events, ratePerSecond, ownRequestIds, allocations, presale }),
        describeNew,
      );
    });
  withRemoteFlags(
    keys.command('revoke <id>').description('revoke a key and its buyer tokens, and close their sockets'),
  ).action((keyId: string, flags: RemoteFlags) =>
    ask(
      flags,
      (client) => client.revokeKey({ keyId }),
      ({ name }) => `Revoked ${oneLine(name)}.`,
    ),
  );
}
