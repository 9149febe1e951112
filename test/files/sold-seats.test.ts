import { formatCsv } from '../../src/files/csv-writer';
import { readSoldSeats } from '../../src/files/sales/sold-seats';
import type { SoldSeatsOptions } from '../../src/files/sales/sold-seats-options';
import { bytesOf, SAVED_SHEET } from './support';

const read = (file: string | object, options: SoldSeatsOptions = {}, guesses: string[] = []) =>
  readSoldSeats(bytesOf(file), options, (guess) => guesses.push(guess));

/** Each order as "id, customer: seats". */
const ordersOf = async (file: string | object, options?: SoldSeatsOptions, guesses?: string[]) =>
  (await read(file, options, guesses)).map(({ order, customer, seats }) => {
    const names = seats.map(({ section, row, seat }) => [section, row, seat].filter(Boolean).join('/'));
    return `${[order, customer].filter(Boolean).join(', ')}: ${names.join(' ')}`;
  });

test('the lines of an order become one entry, with its first line', async () => {
  expect(await read('Order,Name,Row,Seat\n7,,A,1\n8,Bo,B,1\n7,Ada,A,2\n,,C,1')).toEqual([
    {
      order: '7',
      reference: '7',
      customer: 'Ada',
      line: 2,
      seats: ['1', '2'].map((seat) => ({ section: '', row: 'A', seat })),
    },
    { order: '8', reference: '8', customer: 'Bo', line: 3, seats: [{ section: '', row: 'B', seat: '1' }] },
    { line: 5, seats: [{ section: '', row: 'C', seat: '1' }] },
  ]);
});

test.each([
  ['ranges', 'Buchung;Reihe;von;bis\nX1;3;4;6', ['X1: 3/4 3/5 3/6']],
  ['a first seat and a count', 'row,first seat,quantity\nA,4,2', [': A/4 A/5']],
  [
    'lists beside a row',
    'order,row,seats\n1,A,"1, 2"\n2,B,4-6\n3,C,9',
    ['1: A/1 A/2', '2: B/4 B/5 B/6', '3: C/9'],
  ],
  ['lists of names', 'order,seats\n1,"A1, A2"\n2,B4-B6\n3,C-9', ['1: A/1 A/2', '2: B/4 B/5 B/6', '3: C/9']],
  [
    'leading zeros',
    'order,seats\n1,"A01, A02"\n2,B08-B10\n3,C-9',
    ['1: A/01 A/02', '2: B/08 B/09 B/10', '3: C/9'],
  ],
  [
    'names in words',
    'order,seat\n1,"Pit, Row A, Seats 1-2, 5"\n2,Box Row B Seat 3',
    ['1: Pit/A/1 Pit/A/2 Pit/A/5', '2: Box/B/3'],
  ],
  [
    'names under an unknown header',
    'Web order ref,Item\nW1,Pit Row A Seat 1\nW1,Pit Row A Seat 2',
    ['W1: Pit/A/1 Pit/A/2'],
  ],
  ['a name in two columns', 'First name,Last name,Row,Seat\nAda,Byron,A,1', ['Ada Byron: A/1']],
  ['a free seat that someone has', 'name,row,seat,status\nAda,A,1,free\n,A,2,free', ['Ada: A/1']],
  ['the whole hall', 'row,seat,status\nA,1,sold\nA,2,available\nA,3,blocked\nA,4,held', [': A/1', ': A/4']],
])('it may have %s', async (_, file, orders) => {
  expect(await ordersOf(file)).toEqual(orders);
});

test.each(Object.keys(SAVED_SHEET))('it is read when saved with %s', async (form) => {
  const rows = [
    ['Order', 'Customer', 'Section', 'Row', 'Seat'],
    ['K1', 'Renée Dubois', 'Pit', 'A', '1'],
    ['K1', 'Renée Dubois', 'Pit', 'A', '2'],
    ['K2', 'Al', 'Box', 'A', '1'],
  ];
  expect(await ordersOf(SAVED_SHEET[form](rows))).toEqual([
    'K1, Renée Dubois: Pit/A/1 Pit/A/2',
    'K2, Al: Box/A/1',
  ]);
});

test('a cancelled line frees its seat for a later one, and that is said', async () => {
  const guesses: string[] = [];
  const file = 'order,row,seat,refunded\n1,A,1,yes\n2,A,1,no\n3,,,no';
  expect(await ordersOf(file, {}, guesses)).toEqual(['2: A/1']);
  expect(guesses).toEqual([
    'Left out 1 line where "refunded" is "yes".',
    'Left out 1 line with no seat; the first is line 4.',
  ]);
});

test("Fullhouse's own export keeps every label as it is", async () => {
  const header = ['bookingId', 'requestId', 'reference', 'status', 'size', 'section', 'row', 'seat'];
  const file = formatCsv(header, [
    ['b1', 'r1', '=Ada', 'confirmed', 2, 'Pit', '', '1-9'],
    ['b1', 'r1', '=Ada', 'confirmed', 2, '', '', '-2'],
    ['b2', 'r2', '', 'held', 1, 'PIT', '', '1,5'],
  ]);
  expect(await ordersOf(file)).toEqual(['b1: Pit/1-9 -2', 'b2: PIT/1,5']);
  expect((await read(file)).map(({ reference }) => reference)).toEqual(['=Ada', undefined]);
});

test.each([
  ['order,row,seat\n1,A,1\n2,A,1', 'line 3: row A, seat 1 is there twice; it is also on line 2'],
  ['performance,row,seat\nFri,A,1\nSat,A,2', '"performance" has several performances: "Fri", "Sat"'],
  ['order,row,seats\n1,A,4', '"seats" may count seats or name them'],
  ['order,price\n1,20', /needs a column "seat".*"order", "price"/],
  ['row,seat,status\nA,1,cancelled', 'no sold seats left'],
  ['row,first,last\nA,1,999999999', 'limit of 100,000 seats'],
])('%j is refused', async (file, message) => {
  await expect(read(file)).rejects.toThrow(message);
});
