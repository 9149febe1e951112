// Files that are easy to misread in silence. Each is read rightly, or refused with its cause.
import { addRename } from '../../src/cli/flags/relabel';
import { readSoldSeats } from '../../src/files/sales/sold-seats';
import { bytesOf, read, readLog, runsOf, seatsOf, workbookParts, zip } from './support';

describe('a seat map', () => {
  test.each([
    ['*A1,A2,A3(RV)\nB1,B2,B3+', ['A: 1 2 3', 'B: 1 2 3']],
    ['Pit A1,Pit A2,Pit A3\nPit B1,Pit B2,Pit B3', ['Pit A: 1 2 3', 'Pit B: 1 2 3']],
    [
      'North\nDoors open at seven\nA,1,2,3\nSouth\nUse the side door\nB,1,2,3',
      ['North A: 1 2 3', 'South B: 1 2 3'],
    ],
    ['A [1][2][3]  [4]\nB [1][2][3]  [4]', ['A: 1 2 3', 'A: 4', 'B: 1 2 3', 'B: 4']],
    ['A: [ ] [ ] [X]     [ ]', ['A: 1 2 3', 'A: 4']],
    ['+---+---+---+\n| 1 | 2 | 3 |\n+---+---+---+\n| 1 | 2 | 3 |', ['A: 1 2 3', 'B: 1 2 3']],
    [
      'Pit,A,1,-,-,-\nPit,A,2,-,-,-\nPit,A,3,-,-,-\nPit,B,1,-,-,-\nPit,B,2,-,-,-',
      ['Pit A: 1 2 3', 'Pit B: 1 2'],
    ],
    ['Seat\nMAR-12\nMAR-13', ['MAR: 12 13']],
  ])('%j is read', async (file, runs) => {
    expect(await runsOf(file)).toEqual(runs);
  });

  test.each([
    ['Row,Seats\nA,Jan-14\nB,1-40', 'line 2: "Seats" is "Jan-14", which is a date'],
    ['Reihe;Plätze\n1;1-14\n2;01. Okt', 'line 3: "Plätze" is "01. Okt", which is a date'],
    ['Row,Seats\nA,46296\nB,1-14', 'which is a date'],
    ['Timestamp,Party size\n2031-02-03 11:37,2', 'this is a sales log'],
    ['when,n\n2031-02-03 11:37,2\n2031-02-03 11:39,3', 'may be a sales log'],
    ['id: x\nvenue:\n  rows: [3]', 'this is an event file'],
    ['{"format":3,"definition":{"id":"x","venue":{"rows":[3]}},"changes":[]}', 'this is an export'],
    ['bookingId,requestId,row,seat\nb,r,A,1', "a list of Fullhouse's bookings"],
    ['A,1,2,3,,D,1,2,3\nB,1,2,3,,E,1,2,3', `line 1: "D" looks like a row's label`],
    ['A,1,2,3,4,5\nB,1,2,3,4~~x,5', 'line 2: "4~~x" may be seats'],
    ['Night,Seat,Sold\nfri,A1,N\nsat,A1,Y\nsun,A1,Y\nfri,A2,N\nsat,A2,N\nsun,A2,N', 'differ in "Night"'],
  ])('%j is refused', async (file, message) => {
    await expect(read(file)).rejects.toThrow(message);
  });

  test('names the categories of a plan that differ only in spelling', async () => {
    const seats = ['Gold', 'GOLD.'].map((category, n) => ({ seat_number: n + 1, category }));
    const plan = { zones: [{ rows: [{ row_number: 'A', seats }] }] };
    expect((await read(plan)).guesses).toContainEqual(expect.stringContaining('"Gold", "GOLD." differ only'));
    const merged = await seatsOf(plan, { renameCategories: { 'GOLD.': 'Gold' } });
    expect(merged.map(({ category }) => category)).toEqual(['Gold', 'Gold']);
  });

  test('may head its wheelchair places in any words that speak of them', async () => {
    const seats = await seatsOf('Row,Seat,Space for a wheelchair?\nA,1,no\nA,2,yes');
    expect(seats.map(({ wheelchair }) => wheelchair)).toEqual([undefined, true]);
  });

  test.each([
    ['one line', '1,'.repeat(3_000_000)],
    ['one line of a grid', '1 '.repeat(200_000)],
    ['one line of boxes', '[1]'.repeat(200_000)],
    ['a grid of empty rows', `o\n${'.\n'.repeat(3_000_000)}`],
  ])('of %s is past a limit', async (_, file) => {
    await expect(read(file)).rejects.toMatchObject({ code: 'limit' });
  });
});

describe('a list of sold seats', () => {
  const sold = async (file) =>
    (await readSoldSeats(bytesOf(file), {}, () => {})).flatMap(({ seats }) =>
      seats.map(({ row, seat }) => `${row}/${seat}`),
    );

  test.each([
    ['Reihe;Platz;Verkauft\nA;1;ja\nA;2;nein\nA;3;', ['A/1']],
    ['seat,is_available\nA1,0\nA2,1', ['A/1']],
    ['Row,Seat,Sold?\nA,1,✓\nA,2,✗', ['A/1']],
    [
      'Row,Seat,Status,Expires\nA,1,Sold,\nA,2,On hold,2031-01-02 10:00\nA,3,Expired,2030-01-02 10:00',
      ['A/1', 'A/2'],
    ],
    ['Order,Row,Table,Seat\n1,A,,1\n2,,4,1', ['A/1', '4/1']],
    ['Order,Section,Row,Seat\n1,Stalls,A,1\n2,Box 1,,1', ['A/1', 'Box 1/1']],
  ])('%j has %j', async (file, seats) => {
    expect(await sold(file)).toEqual(seats);
  });

  test.each([
    ['Row,Seat,Status\nA,1,Sold\nA,2,#N/A', "which is a spreadsheet's error"],
    ['Order,Row,Seats\n1,A,01-Feb\n2,B,3-4', 'which is a date'],
  ])('%j is refused', async (file, message) => {
    await expect(sold(file)).rejects.toThrow(message);
  });
});

describe('a sales log', () => {
  test.each([
    ['Order,Date,Tickets\n1,03.02.2031 - 11:37,2\n2,14.02.2031 – 12:37,3', [2, 3]],
    ['Order,Item,Qty\n1,Adult,2\n1,Parking,1\n2,Child,1\n2,Donation,1\n3,Gift voucher,1', [2, 1]],
    ['Order,Ticket type,Qty\n1,Table of 8,1\n2,Sofa for two,1\n3,Adult,3', [8, 2, 3]],
    ['Order,Date,Tickets\n1,2031-02-03,2\nLear, 2 March\nOrder,Date,Tickets\n3,2031-02-04,4', [2, 4]],
    ['Purchased,Name,Seat\n2031-02-03 11:37,X,A1\n2031-02-03 11:37,X,A2\n2031-02-04 12:37,Y,B1', [2, 1]],
  ])('%j has orders of %j', async (file, sizes) => {
    expect((await readLog(file)).map(({ size }) => size)).toEqual(sizes);
  });

  test('tells the day of the visit from the time of the order', async () => {
    const file =
      'Reservation date,Covers,Created\n2031-03-01,2,2031-02-01 10:03\n2031-03-02,4,2031-02-05 12:13';
    expect((await readLog(file))[0]).toMatchObject({ sale: '2031-03-01', atMs: Date.UTC(2031, 1, 1, 10, 3) });
  });
});

describe('a workbook', () => {
  const SHEET = 'xl/worksheets/sheet0.xml';
  const hall = [
    ['Row', 'Seat'],
    ['A', 1],
    ['A', 2],
  ];
  /** A workbook with some text replaced in some of its parts. */
  const edited = (sheets, edits: [string, string | RegExp, string][]) => {
    const parts = workbookParts(sheets);
    for (const [part, from, to] of edits) {
      expect(parts[part]).toMatch(from);
      parts[part] = parts[part].replace(from, to);
    }
    return zip(parts);
  };

  test('may have a chart sheet, and cells with no address', async () => {
    const file = edited({ Chart: [], Seats: hall }, [
      ['xl/_rels/workbook.xml.rels', '/worksheet"', '/chartsheet"'],
      [SHEET, /.*/, '<chartsheet/>'],
      ['xl/worksheets/sheet1.xml', / r="\w+"/g, ''],
    ]);
    expect(await runsOf(file)).toEqual(['A: 1 2']);
  });

  test('is read by its visible sheet', async () => {
    const old = [
      ['Section', 'Row', 'Seat'],
      ['Old', 'Z', 9],
    ];
    const file = edited({ Old: old, New: hall }, [
      ['xl/workbook.xml', 'name="Old"', 'name="Old" state="hidden"'],
    ]);
    expect(await runsOf(file)).toEqual(['A: 1 2']);
  });

  test('keeps the zeros that a format gives a seat', async () => {
    const file = edited({ Seats: hall }, [
      ['xl/styles.xml', '<cellXfs', '<numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs'],
      ['xl/styles.xml', 'numFmtId="22"', 'numFmtId="164"'],
      [SHEET, /(r="B[23]")/g, '$1 s="1"'],
    ]);
    expect(await runsOf(file)).toEqual(['A: 001 002']);
  });

  test("gives an ISO date cell's clock time in the zone that is asked for", async () => {
    const file = edited(
      {
        Log: [
          ['Tickets', 'Order date'],
          [2, 7],
        ],
      },
      [[SHEET, '<c r="B2"><v>7</v>', '<c r="B2" t="d"><v>2031-02-03T11:37:00</v>']],
    );
    expect((await readLog(file, { zone: 'Asia/Tokyo' }))[0].atMs).toBe(Date.UTC(2031, 1, 3, 2, 37));
  });
});

test('OLD=NEW is divided at its last =', () => {
  expect(addRename('A=1=Gold')).toEqual([{ from: 'A=1', to: 'Gold' }]);
});
