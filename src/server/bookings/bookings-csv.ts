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

function linesOf(hall: Hall, booking: Booking): string {
  const before = csvCells(BEFORE_SEAT.map((column) => booking[column]));
  const after = csvLine(AFTER_SEAT.map((column) => booking[column]));
  const lineOf = ({ section, row, seat, category, wheelchair = false }: Seat): string =>
    `${before},${csvCells([section, row, seat, category, wheelchair])},${after}`;
  return booking.seats.map((label) => lineOf(hall.seatAt(hall.indexOf(label)!))).join('');
}

function* writeCsv(hall: Hall, bookings: readonly Booking[]): Generator<void, string> {
  let [mark, text] = ['', csvLine([...BEFORE_SEAT, ...OF_SEAT, ...AFTER_SEAT])];
  for (const booking of bookings) {
    if (!holdsSeats(booking)) continue;
    const lines = linesOf(hall, booking);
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
