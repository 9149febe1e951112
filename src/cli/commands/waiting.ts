import { type Command, Option } from 'commander';
import type { Client } from '../../client';
import { LIMITS } from '../../limits';
import { type WaitingEntry, waitingEntrySchema } from '../../sale/schema';
import { wholeNumber } from '../flags/number';
import { gather } from '../pages';
import { partySize, type RequestFlags, send, withRequestFlags } from '../requests';
import { formatTable } from '../terminal';

function table(entries: WaitingEntry[]): string {
  if (entries.length === 0) return 'No waiting groups were found.';
  return formatTable(
    ['id', 'status', 'position', 'size', 'joined', 'customer', 'reference'],
    entries.map(({ waitId, status, position = '', size, joinedAt, customer = '', reference = '' }) => [
      waitId,
      status,
      position,
      size,
      joinedAt,
      customer,
      reference,
    ]),
  );
}

export function register(program: Command): void {
  const waiting = program.command('waiting').description("show and change an event's waiting list");

  withRequestFlags(
    waiting
      .command('list', { isDefault: true })
      .description("list the groups in their order; a hold that a group is given has the group's id"),
    [],
  )
    .option('--search <text>', 'words of the customer text or reference, or part of an id')
    .addOption(
      new Option('--status <status>', 'only groups with this status').choices(
        waitingEntrySchema.shape.status.options,
      ),
    )
    .action((event: string, flags: RequestFlags) => {
      const list = async (
        client: Client,
        query: { event: string },
      ): Promise<{ entries: WaitingEntry[] }> => ({
        entries: await gather((cursor) =>
          client.listWaiting({ ...query, cursor }).then(({ entries, next }) => [entries, next]),
        ),
      });
      return send(event, flags, list, ({ entries }) => table(entries));
    });

  withRequestFlags(waiting.command('join').description('put a group on the waiting list'), [
    'requestId',
    'category',
    'section',
    'area',
    'wheelchairs',
    'split',
    'customer',
    'reference',
    'buyer',
  ])
    .argument('<size>', 'how many people', partySize)
    .action((event: string, size: number, flags: RequestFlags) =>
      send(
        event,
        flags,
        (client, request) => client.wait({ ...request, size }),
        (entry) => table([entry]),
      ),
    );

  withRequestFlags(waiting.command('move').description('move a group to another position'), [])
    .argument('<id>', "the group's id")
    .argument('<position>', 'its new position, counting from 1', wholeNumber(1, LIMITS.waiting))
    .action((event: string, waitId: string, position: number, flags: RequestFlags) =>
      send(
        event,
        flags,
        (client) => client.moveWaiting({ event, waitId, position }),
        (entry) => table([entry]),
      ),
    );

  withRequestFlags(
    waiting
      .command('leave')
      .description('take a group off the list, and release any seats that are held for it'),
    [],
  )
    .argument('<id>', "the group's id")
    .action((event: string, waitId: string, flags: RequestFlags) =>
      send(
        event,
        flags,
        (client) => client.leaveWaiting({ event, waitId }),
        (entry) => table([entry]),
      ),
    );
}
