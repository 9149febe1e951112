import { DateTime, type Zone } from 'luxon';
import type { EventDefinition } from '../../event/schema';
import { isZone, zoneOf } from '../../event/zones';
import { byteOrderMarkFor, csvCells, csvLine } from '../../files/csv-writer';
import { holdsSeats } from '../../sale/state/booking';
import type { Booking } from '../../sale/schema';
import type { Hall } from '../../venue/hall';
import type { Seat } from '../../venue/schema';
import { inSlices } from '../base/pace';

/** Programs read the columns by position, so a new one goes last. */
const BEFORE_SEAT = ['bookingId', 'requestId', 'reference', 'status', 'size'] as const;
const OF_SEAT = ['section', 'row', 'seat', 'category', 'wheelchair'] as const;
const AFTER_SEAT = ['bookedAt', 'expiresAt', 'customer'] as const;

/** The zone of the sale, else that of the performance. An event with neither has none. */
export function zoneOfEvent({ sale, performance = '' }: EventDefinition): Zone | undefined {
  const [, offset, named] = /(?:T[\d:.]+([-+][\d:]+))?(?:\[(.+)\])?$/.exec(performance)!;
  const name = [sale?.zone, named, offset].find(isZone);
  return name ? zoneOf(name) : undefined;
}

function withTimesIn(zone: Zone, booking: Booking): Booking {
  const local = (time: string): string => DateTime.fromMillis(Date.parse(time), { zone }).toISO()!;
  const { bookedAt, expiresAt } = booking;
  return { ...booking, bookedAt: local(bookedAt), expiresAt: expiresAt && local(expiresAt) };
}

function linesOf(hall: Hall, booking: Booking): string {
  const before = csvCells(BEFORE_SEAT.map((column) => booking[column]));
  const after = csvLine(AFTER_SEAT.map((column) => booking[column]));
  const lineOf = ({ section, row, seat, category, wheelchair = false }: Seat): string =>
    `${before},${csvCells([section, row, seat, category, wheelchair])},${after}`;
  return booking.seats.map((label) => lineOf(hall.seatAt(hall.indexOf(label)!))).join('');
}

function* writeCsv(hall: Hall, bookings: readonly Booking[], zone?: Zone): Generator<void, string> {
  let [mark, text] = ['', csvLine([...BEFORE_SEAT, ...OF_SEAT, ...AFTER_SEAT])];
  for (const booking of bookings) {
    if (!holdsSeats(booking)) continue;
    const lines = linesOf(hall, zone ? withTimesIn(zone, booking) : booking);
    mark ||= byteOrderMarkFor(lines);
    text += lines;
    yield;
  }
  return mark + text;
}

/** A line for each seat of the bookings that hold any. The list should be a copy, since the sale goes on meanwhile. */
export function csvOf({
  hall,
  bookings,
  zone,
}: {
  hall: Hall;
  bookings: readonly Booking[];
  zone?: Zone;
}): Promise<string> {
  return inSlices(writeCsv(hall, bookings, zone));
}
