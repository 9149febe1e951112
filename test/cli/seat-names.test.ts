import { nameSeats, seatsNamed } from '../../src/cli/seat-names';

const rowOf = (section: string, row: string, seats: number[]) =>
  seats.map((seat) => ({ section, row, seat: String(seat) }));
const hall = [
  ...rowOf('Stalls, left', 'A', [5, 3, 1]),
  ...rowOf('Circle', 'A', [1, 2]),
  ...rowOf('', '1', [12]),
  ...rowOf('', '11', [2]),
  ...rowOf('', 'B', [1, 2, 3]),
];

test.each([
  ['B1,B:3', 'B1,B3'],
  ['B1-B2', 'B1,B2'],
  ['B:*', 'B1,B2,B3'],
  ['A5', 'Stalls, left:A:5'],
  ['Stalls, left:A:1-3', 'Stalls, left:A:3,Stalls, left:A:1'],
  ['1:12', '1:12'],
])('%s', (text, names) => expect(nameSeats(seatsNamed(hall, [text]))).toBe(names));

test.each([
  ['A1', 'could be Stalls, left, row A, seat 1 or Circle, row A, seat 1'],
  ['112', 'could be row 1, seat 12 or row 11, seat 2'],
  ['B2-9', 'the hall has no B2-9'],
])('%s is refused', (text, message) => expect(() => seatsNamed(hall, [text])).toThrow(message));
