import type { Command } from 'commander';
import type { Availability, EventSummary } from '../../client';
import { eventTable } from '../event-view';
import { partySize, type RequestFlags, send, withRequestFlags } from '../requests';
import { nameSeats, SEAT_NAMES } from '../seat-names';
import { formatTable } from '../terminal';

const BLOCKING = { block: 'take seats off sale', unblock: 'put blocked seats back on sale' };

function describe({ free, sizes, categories, sections }: Availability): string {
  const areas = (kind: string, list: Availability['sections']): string[] =>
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
  return [
    `Free seats: ${free}`,
    ...areas('category', categories),
    ...areas('section', sections),
    bySize,
  ].join('\n\n');
}

export function register(program: Command): void {
  const seats = program
    .command('seats')
    .description("see what is free, and take an event's seats on and off sale");

  withRequestFlags(
    seats.command('free', { isDefault: true }).description('what is free, and what each size would get'),
    ['category', 'section', 'wheelchairs', 'split', 'house'],
  )
    .option('--size <number>', 'only this size', partySize)
    .action((event: string, flags: RequestFlags) =>
      send(event, flags, (client, terms) => client.availability(terms), describe),
    );

  for (const name of ['block', 'unblock'] as const) {
    withRequestFlags(seats.command(name).description(BLOCKING[name]), [])
      .argument('<seats...>', SEAT_NAMES)
      .action((event: string, names: string[], flags: RequestFlags) =>
        send(
          event,
          { ...flags, seats: names },
          (client, { seats = [] }) => client[name]({ event, seats }),
          ({ totals }: EventSummary) => `Blocked seats: ${totals.blocked}`,
        ),
      );
  }

  withRequestFlags(
    seats.command('release-wheelchair-places').description('put the unsold ones on sale to everyone'),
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
