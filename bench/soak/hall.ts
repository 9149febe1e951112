// The soak's hall and its rules, written without the product's code so that the audit can judge by them.

export interface Seat {
  row: string;
  seat: string;
}

export const ROW_SEATS = 40;
export const AREA = 'Pit';
/** An area for one party, so that there are always groups waiting for it. */
export const BOX = { name: 'Box', capacity: 4 };
/** Tables of these sizes take turns. The largest is for two people or more. */
const WHOLE_TABLES = [2, 4, 6];
const LEAST_AT_LARGEST = 2;

export const nameOf = ({ row, seat }: Seat): string => `${row}-${seat}`;
export const namesOf = (seats: Seat[]): string => seats.map(nameOf).join();

const isWholeTable = ({ row }: Seat): boolean => row.startsWith('Table');
const isInRow = ({ row }: Seat): boolean => /^[A-Z]+$/.test(row);
/** A table's name ends with its number of seats. */
const seatsAt = ({ row }: Seat): number => Number(row.split(' of ')[1]);

interface Venue {
  rows: number[];
  tables: { name: string; seats: number; least?: number; shared?: boolean }[];
  areas: { name: string; capacity: number }[];
}

/** So many seats in rows with a gap of one seat, and some more at tables and in standing areas. */
export function venueOf(places: number): Venue {
  const whole = Array.from({ length: Math.ceil(places / 50) }, (_, index) => {
    const seats = WHOLE_TABLES[index % WHOLE_TABLES.length];
    return { name: `Table ${index} of ${seats}`, seats, least: seats === 6 ? LEAST_AT_LARGEST : 1 };
  });
  return {
    rows: Array(Math.ceil(places / ROW_SEATS)).fill(ROW_SEATS),
    tables: [
      ...whole,
      ...[0, 1].map((index) => ({ name: `Shared ${index} of 10`, seats: 10, shared: true })),
    ],
    areas: [{ name: AREA, capacity: Math.ceil(places / 10) }, BOX],
  };
}

/** Whether one party may be given these seats: side by side in a row, at one table, or in the area. */
export function areTogether(seats: Seat[]): boolean {
  const [first] = seats;
  if (seats.some(({ row }) => row !== first.row) || new Set(seats.map(nameOf)).size < seats.length)
    return false;
  return !isInRow(first) || seats.every(({ seat }, index) => Number(seat) === Number(first.seat) + index);
}

export function isTooFewForTable(seats: Seat[]): boolean {
  return isWholeTable(seats[0]) && seatsAt(seats[0]) === 6 && seats.length < LEAST_AT_LARGEST;
}

/** The names of the seats that no other party may have while one has this seat. */
export function keptBy(taken: Seat): string[] {
  const numbered = (number: number): string => nameOf({ row: taken.row, seat: String(number) });
  if (isWholeTable(taken)) return Array.from({ length: seatsAt(taken) }, (_, index) => numbered(index + 1));
  return (isInRow(taken) ? [-1, 0, 1] : [0]).map((step) => numbered(Number(taken.seat) + step));
}
