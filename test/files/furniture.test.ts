import { readEventFile } from '../../src/files/event-file';
import { buildHall } from '../../src/venue/hall';
import { fullhouse, scratchFolder } from '../support/cli';
import { read, SAVED_SHEET } from './support';

const folder = scratchFolder();

/** The seats in rows as a number, then each table and area. A hall is built from it, so that it is known to be legal. */
async function summary(content, options?) {
  const { venue } = await read(content, options);
  const { rowSeats, tables, areas } = buildHall(venue);
  return [
    rowSeats,
    ...tables.map(
      ({ name, seats, least, shared }) =>
        `${name}: ${least > 1 ? `${least}-` : ''}${seats}${shared ? ' shared' : ''}`,
    ),
    ...areas.map(({ name, capacity }) => `${name}: ${capacity} standing`),
  ].join(', ');
}

describe('a list', () => {
  test.each([
    ['Tisch;Plätze\n1;4\n2;6\nStehplätze;120', '0, 1: 4, 2: 6, Stehplätze: 120 standing'],
    ['Table No,Min,Max\n7,1,2\n8,3,4', '0, 7: 2, 8: 3-4'],
    ['Table,Guests\nA,2-4\nB,5-8', '0, A: 2-4, B: 5-8'],
    ['Table name,Covers,Shared\nNook,2,no\nLong,12,yes', '0, Nook: 2, Long: 12 shared'],
    ['Name,Type,Capacity\nT1,Table,4\nPit,Standing,300', '0, T1: 4, Pit: 300 standing'],
    ['Seats,Number of tables\n2,2\n4,1', '0, Table 1: 2, Table 2: 2, Table 3: 4'],
    ['Table,Seat\n1,1\n1,2\n2,1', '0, 1: 2 shared, 2: 1 shared'],
    ['Row,Table,Seat\n1,,1\n1,,2\n,1,1\n,1,2', '2, Table 1: 2 shared'],
    ['Row,Seats\nA,10\nTable 1,4', '10, Table 1: 4'],
    ['Area,Capacity\nGeneral Admission,"1,500"', '0, General Admission: 1500 standing'],
    ['Section,Row,First,Last\nStalls,A,1,10\nFloor,GA,1,700', '10, Floor: 700 standing'],
    [
      'Section,Row,Seat,Capacity\nStalls,A,1,\nStalls,A,2,\nLawn,,,90\nBox 1,,,4',
      '2, Box 1: 4, Lawn: 90 standing',
    ],
    ['Seat,Capacity\nA1,1\nA2,1\nSofa 1,2\nStanding,50', '2, Sofa 1: 2, Standing: 50 standing'],
    ['Row,Seat,Type\nA,1,Chair\nA,2 & 3,Sofa\nA,4,3-seater sofa', '1, A 2 & 3: 2, A 4: 3'],
    ['Row,From,To,Type\nA,1,8,Chair\nB,1,2,Loveseat', '8, B 1-2: 2'],
    ['Row,Seats\nFA,10\nGA,10\nHA,10', '30'],
    ['Row,Seat,Seats in row\nA,1,2\nA,2,2\nB,1,1', '3'],
    ['Section,Row,Seats\nNo standing,A,5', '5'],
  ])('%j is %s', async (file, expected) => {
    expect(await summary(file)).toBe(expected);
  });

  test.each(Object.keys(SAVED_SHEET))('of tables reads the same with %s', async (form) => {
    const rows = [
      ['Table', 'Covers', 'Section'],
      ['Window', 2, 'Bar'],
      ['Corner', 4, 'Bar'],
      ['Standing', 60, 'Hall'],
    ];
    expect(await summary(SAVED_SHEET[form](rows))).toBe('0, Window: 2, Corner: 4, Standing: 60 standing');
  });

  test.each([
    [
      'Section,Row,Seats\nStalls,A,10\nPit,,80',
      'set standing to "Pit"',
      { standing: ['pit'] },
      '10, Pit: 80 standing',
    ],
    ['Section,Row,Seats\nStanding,A,10', 'set standing to change', { standing: [] }, '10'],
    ['Row,Seat,Type\nA,1,Chair\nB,1,Loveseat', 'set sofaSeats', { sofaSeats: 2 }, '1, B 1: 2'],
    [
      'Row,Seat,Capacity\nA,1,2\nA,2,2',
      'count=Capacity',
      { columns: { count: 'Capacity' } },
      '0, A 1: 2, A 2: 2',
    ],
    ['Table,Seat\n1,1\n1,2', 'tablesAs to whole', { tablesAs: 'whole' }, '0, 1: 2'],
    ['Table,Seat\n1,1\n1,2', 'or rows', { tablesAs: 'rows' }, '2'],
    ['Table,Seats\n1,4', 'tablesAs to shared', { tablesAs: 'shared' }, '0, 1: 4 shared'],
  ])('%j says first "%s", and that works', async (file, advice, options, expected) => {
    expect((await read(file)).guesses[0]).toContain(advice);
    expect(await summary(file, options)).toBe(expected);
  });

  test('keeps as rows the tables whose seats would be renumbered', async () => {
    const { venue, guesses } = await read('Table,Seat\n1,1\n1,2\n2,3\n2,4');
    expect(venue.runs!.map((run) => run.map(({ seat }) => seat).join())).toEqual(['1,2', '3,4']);
    expect(guesses).toContainEqual(expect.stringContaining('Set tablesAs'));
  });

  test.each([
    ['Table,Seats\n1,1-4\n2,5-8', {}, 'seat=Seats for the first, or count=Seats'],
    ['Name,Capacity\nStalls,200', {}, 'line 2: "Capacity" is "200", which is large for a table'],
    ['Table,Min,Max\n1,6,4', {}, 'line 2: "1" is for 6 or more, but has only 4 seats'],
    ['Table,Seats\n1,4\n1,6', {}, 'line 3: "1" is there twice'],
    ['Table,Seats\n1,501', {}, 'past the limit of 500'],
    ['Row,Seats\nA,4', { standing: ['Pit'] }, 'standing[0]: the file gives no places for "Pit"'],
  ])('%j is refused', async (file, options, message) => {
    await expect(read(file, options)).rejects.toThrow(message);
  });

  test('sets tables in any unit so far apart that no chairs meet', async () => {
    const { seats } = buildHall((await read('Table,Covers,X,Y\n1,2,0,0\n2,8,0.1,0\n3,6,0,0.1')).venue);
    const gaps = seats.flatMap((a) =>
      seats.filter((b) => a.row !== b.row).map((b) => Math.hypot(a.x - b.x, a.y - b.y)),
    );
    expect(Math.min(...gaps)).toBeGreaterThan(1);
  });

  test('applies its other options to tables too', async () => {
    const file = 'Table,Seats,Category,Status\n1,4,A,blocked\n2,2,A,free\n3,2,B,free';
    const options = { startBlocked: true, renameCategories: { A: 'Gold' }, omit: { rows: ['3'] } };
    const { venue, notForSale } = await read(file, options);
    expect(notForSale).toBe(4);
    expect(venue.tables).toEqual([
      { name: '1', seats: 4, category: 'Gold', blocked: true },
      { name: '2', seats: 2, category: 'Gold' },
    ]);
  });
});

describe('a drawing', () => {
  test.each([
    ['A,1,2,3,4\nB,1,2,3,4\nC,1/2,,3/4,', '8, C 1/2: 2, C 3/4: 2'],
    ['A1,A2,A3,A4\nB1,B2,B3,B4\nC1-2,,C3-C4,', '8, C 1-2: 2, C 3-4: 2'],
    ['Table 1 (4),,Table 2 (6),\nA,1,2,3,4\nB,1,2,3,4', '8, Table 1: 4, Table 2: 6'],
    [',,,,,,,Box\nA,1,2,3,4,5,,1\nB,1,2,3,4,5,,2\nC,1,2,3,4,5,,', '15, Box: 2 shared'],
    ['A,1,2,3,4\nB,1,2,3,4\nStanding,80', '8, Standing: 80 standing'],
    ['Standing room: 45\noooo\noooo', '8, Standing room: 45 standing'],
  ])('%j is %s', async (file, expected) => {
    expect(await summary(file)).toBe(expected);
  });

  test('names a standing area that gives no capacity', async () => {
    const { venue, guesses } = await read(',Standing 2,,\nA,1,2,3\nB,1,2,3');
    expect(venue.areas).toBeUndefined();
    expect(guesses[0]).toMatch(/"Standing 2", which gives no capacity/);
  });
});

describe('seats.io', () => {
  const chairs = (x) =>
    [1, 2, 3].map((n) => ({ label: `${n}`, x: x + 30 * Math.sin(2 * n), y: 30 * Math.cos(2 * n) }));

  test('a chart has whole and shared tables, booths and areas', async () => {
    const subChart = {
      tables: [
        { label: 'T1', seats: chairs(0), bookAsAWhole: true },
        { label: 'T2', seats: chairs(150) },
        { label: 'T3', seats: chairs(300), variableOccupancy: true, minOccupancy: 2 },
      ],
      booths: [{ label: 'Snug' }],
      generalAdmissionAreas: [
        { label: 'Floor', capacity: 200, center: { x: 150, y: 300 } },
        { label: 'Suite', capacity: 10, bookAsAWhole: true },
      ],
    };
    expect(await summary({ subChart })).toBe(
      '0, T1: 3, T2: 3 shared, T3: 2-3, Suite: 10, Floor: 200 standing',
    );
    expect((await read({ subChart })).guesses[0]).toMatch(/Left out "Snug"/);
  });

  test('a report that lists a table and its seats counts them once', async () => {
    const own = (label, objectType, more) => ({ label, objectType, labels: { own: { label } }, ...more });
    const at = (table, n) => ({
      label: `${table}-${n}`,
      objectType: 'seat',
      labels: { own: { label: `${n}` }, parent: { label: table, type: 'table' } },
    });
    const report = [
      at('T1', 1),
      own('T1', 'table', { bookAsAWhole: true, numSeats: 2 }),
      at('T1', 2),
      at('T2', 1),
      own('T3', 'table', { numSeats: 6 }),
      own('Lawn', 'generalAdmission', { capacity: 500 }),
    ];
    expect(await summary(report)).toBe('0, T1: 2, T2: 1 shared, T3: 6, Lawn: 500 standing');
  });
});

test('what venue --json prints is a seat map of the same hall', async () => {
  const file = folder.save('club.csv', 'Section,Row,Seats\nStalls,A,4\nBar,Table 1,4\nStanding,,30\n');
  const printed = JSON.parse((await fullhouse(['venue', file, '--json'])).stdout);
  expect(printed).toMatchObject({ tables: [{ name: 'Table 1', seats: 4 }], areas: [{ capacity: 30 }] });
  expect((await read(printed)).venue).toEqual(printed);
});

test("an event's own tables and areas join those of its file", async () => {
  folder.save('room.csv', 'Table,Seats\n1,4\n');
  const venue = '{ file: room.csv, tables: [{ name: Snug, seats: 2 }], areas: [{ name: Bar, capacity: 9 }] }';
  const { hall } = await readEventFile(folder.save('room.yaml', `id: e\nvenue: ${venue}\n`));
  expect([...hall.tables, ...hall.areas].map(({ name }) => name)).toEqual(['1', 'Snug', 'Bar']);
});
