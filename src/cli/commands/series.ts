import type { Command } from 'commander';
import type { Client, SeriesDecision } from '../../client';
import { counted } from '../../files/messages';
import { BOOKING_FIELDS, partySize, type RequestFlags, send, withRequestFlags } from '../requests';
import { nameSeats } from '../seat-names';
import { formatTable, oneLine } from '../terminal';

function describe({ outcome, seats, expiresAt, bookings, inTheWay = [] }: SeriesDecision): string {
  if (!seats) {
    const rows = inTheWay.map(({ event, reason }) => [event, reason]);
    return `${outcome}: Nothing was booked. These events are in the way:\n${formatTable(['event', 'reason'], rows)}`;
  }
  const where = oneLine(nameSeats(seats));
  if (!bookings) return `This is a preview, and nothing was changed. The series would get ${where}.`;
  const state = expiresAt ? `held until ${expiresAt}` : 'booked';
  const rows = bookings.map(({ event, bookingId }) => [event, bookingId]);
  return `${outcome}: ${where} ${state} in ${counted(bookings.length, 'event')}.\n${formatTable(['event', 'booking'], rows)}`;
}

export function register(program: Command): void {
  const series = program
    .command('series')
    .description('book the same seats in several events, all or none')
    .argument('<size>', 'how many people', partySize);
  withRequestFlags(series, BOOKING_FIELDS)
    .argument('[others...]', "the other events' ids")
    .option('--preview', 'show the seats that it would get, and change nothing')
    .action((size: number, first: string, others: string[], flags: RequestFlags) => {
      const book = (client: Client, { event, ...request }: { event: string }): Promise<SeriesDecision> =>
        client.bookSeries({ ...request, events: [event, ...others], size });
      return send(first, flags, book, describe);
    });
}
