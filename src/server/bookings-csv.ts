import { byteOrderMarkFor, csvLine } from '../files/csv-writer';
import { holdsSeats } from '../sale/ledger';
import type { Booking } from '../sale/schema';
import type { Hall } from '../venue/hall';
import type { Seat } from '../venue/schema';
import { inSlices } from './pace';

/** Programs read these by position, so a new one goes last. */
const COLUMNS = [
  'bookingId',
  'requestId',
  'reference',
  'status',
  'size',
  'section',
  'row',
  'seat',
  'category',
  'wheelchair',
  'bookedAt',
  'expiresAt',
  'customer',
] as const;

function lineOf(booking: Booking, { section, row, seat, category, wheelchair = false }: Seat): string {
  const cells = { ...booking, section, row, seat, category, wheelchair };
  return csvLine(COLUMNS.map((column) => cells[column]));
}

function* writeCsv(hall: Hall, bookings: readonly Booking[]): Generator<void, string> {
  let [mark, text] = ['', csvLine(COLUMNS)];
  for (const booking of bookings) {
    if (!holdsSeats(booking)) continue;
    const lines = booking.seats.map((label) => lineOf(booking, hall.seats[hall.indexOf(label)!])).join('');
    mark ||= byteOrderMarkFor(lines);
    text += lines;
    yield;
  }
  return mark + text;
}

/** A line for each seat of the bookings that hold any. The list should be a copy, since the sale goes on meanwhile. */
export function csvOf({ hall, bookings }: { hall: Hall; bookings: readonly Booking[] }): Promise<string> {
  return inSlices(writeCsv(hall, bookings));
}
