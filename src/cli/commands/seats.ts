import type { Command } from 'commander';
import type { OutputOf } from '../../api/operations';
import type { Availability, EventSummary } from '../../client';
import { eventTable } from '../views/event';
import { partySize, type RequestFlags, send, withRequestFlags } from '../requests';
import { nameSeats, SEAT_NAMES } from '../seat-names';
import { formatTable } from '../terminal';

const blockedSeats = ({ totals }: EventSummary): string => `Blocked seats: ${totals.blocked}`;

function describe({ free, sizes, categories, sections, areas = [] }: Availability): string {
  const counts = (kind: string, list: Availability['sections']): string[] =>
    list.some(({ name }) => name)
      ? [
          formatTable(
            [kind, 'seats', 'free', 'of them kept', 'wheelchair places', 'most together'],
            list.map(({ name, seats, free, kept, wheelchairPlaces, together }) => [
              name,
              seats,
              free,
              kept,
              wheelchairPlaces,
              together,
            ]),
          ),
        ]
      : [];
  const bySize = formatTable(
    ['size', 'would get'],
    sizes.map(({ size, seats, reason }) => [size, seats ? nameSeats(seats) : `nothing: ${reason}`]),
  );
  const standing = formatTable(
    ['standing area', 'capacity', 'free'],
    areas.map(({ name, capacity, free }) => [name, capacity, free]),
  );
  return [
    `Free seats: ${free}`,
    ...counts('category', categories),
    ...counts('section', sections),
    ...(areas.length > 0 ? [standing] : []),
    bySize,
  ].join('\n\n');
}

function allocationTable({ allocations }: OutputOf<'listAllocations'>): string {
  if (allocations.length === 0) return 'The event has no allocations.';
  return formatTable(
    ['allocation', 'seats', 'taken', 'left', 'until'],
    allocations.map(({ name, seats, taken, free, until = '' }) => [name, seats.length, taken, free, until]),
  );
}

export function register(program: Command): void {
  const seats = program
    .command('seats')
    .description("see what is free, and take an event's seats on and off sale");

  withRequestFlags(
    seats
      .command('free', { isDefault: true })
      .description('show what is free, and what a group of each size would get'),
    ['category', 'section', 'area', 'allocation', 'wheelchairs', 'split', 'house'],
  )
    .option('--size <number>', 'only this size', partySize)
    .action((event: string, flags: RequestFlags) =>
      send(event, flags, (client, wanted) => client.availability(wanted), describe),
    );

  withRequestFlags(seats.command('block').description('take seats off general sale'), [])
    .argument('<seats...>', SEAT_NAMES)
    .option('--allocation <name>', 'keep them under this name, for keys and tokens that have it')
    .option('--until <time>', 'when what is left of the allocation goes on general sale')
    .action((event: string, names: string[], flags: RequestFlags) =>
      send(
        event,
        { ...flags, seats: names },
        (client, { seats = [], ...request }) => client.block({ ...request, seats }),
        blockedSeats,
      ),
    );

  withRequestFlags(seats.command('unblock').description('put blocked seats back on general sale'), [])
    .argument('[seats...]', SEAT_NAMES)
    .option(
      '--allocation <name>',
      'in place of seats: end this allocation, and put what is left of it on sale',
    )
    .action((event: string, names: string[], flags: RequestFlags) =>
      send(
        event,
        { ...flags, seats: names.length > 0 ? names : undefined },
        (client, request) => client.unblock(request),
        blockedSeats,
      ),
    );

  withRequestFlags(
    seats.command('allocations').description('list the allocations, and what is left of each'),
    [],
  ).action((event: string, flags: RequestFlags) =>
    send(event, flags, (client) => client.listAllocations({ event }), allocationTable),
  );

  withRequestFlags(
    seats
      .command('release-wheelchair-places')
      .description('put the unsold wheelchair places on sale to everyone'),
    [],
  ).action((event: string, flags: RequestFlags) =>
    send(
      event,
      flags,
      (client) => client.releaseWheelchairPlaces({ event }),
      (summary) => eventTable([summary]),
    ),
  );
}
