import { formatCsv } from '../files/csv-writer';
import { holdsSeats } from '../sale/ledger';
import type { Sale } from '../sale/sale';

export function csvOf({ event: { hall }, ledger }: Sale): string {
  const rows = ledger.bookings
    .filter(holdsSeats)
    .flatMap(({ bookingId, requestId, reference, status, size, bookedAt, expiresAt, seats }) =>
      seats.map((label) => {
        const { section, row, seat, category, wheelchair = false } = hall.seats[hall.indexOf(label)!];
        return [
          bookingId,
          requestId,
          reference,
          status,
          size,
          section,
          row,
          seat,
          category,
          wheelchair,
          bookedAt,
          expiresAt,
        ];
      }),
    );
  return formatCsv(
    [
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
    ],
    rows,
  );
}
