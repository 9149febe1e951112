// Estimates of the memory that a copy takes, in bytes. They err on the high side.
import type { Sale } from '../../sale/state/sale';

const BYTES = { copy: 500_000, seat: 500, standingPlace: 8, takenSeat: 200, item: 700, field: 16 };

/** Of plain data, such as a plan. */
export function weightOfData(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return BYTES.field;
  const fields = Array.isArray(value) ? value : Object.values(value);
  return fields.reduce<number>((sum, field) => sum + weightOfData(field), 2 * BYTES.field);
}

export function weightOfSale({ event, ledger }: Sale): number {
  const { sold, held } = ledger.tally.totals;
  return (
    BYTES.copy +
    BYTES.seat * event.hall.seats.length +
    BYTES.standingPlace * (event.hall.size - event.hall.seats.length) +
    BYTES.takenSeat * (sold + held) +
    BYTES.item * ledger.size
  );
}
