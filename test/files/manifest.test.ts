import fc from 'fast-check';
import { count, csv, read, runsOf, seatsOf, xlsx } from './support';

const perSeat = (rows: Record<string, unknown[]>) =>
  csv([['row', 'seat'], ...Object.entries(rows).flatMap(([row, seats]) => seats.map((seat) => [row, seat]))]);

describe('headers', () => {
  test.each([
    'section_name,row_name,seat_number',
    'Block,Row #,Seat No.',
    'Bereich,Reihe,Platz-Nr.',
    'Zone,Rang,N° de place',
    'Sector,Fila,Número de butaca',
    'Settore,Fila,Posto',
    'Vak,Rij,Stoelnummer',
    'Bereich / Area,Reihe / Row,Platz / Seat',
    '区域名称,排,座位',
    'エリア,列,番号',
    '구역,열,번호',
  ])('%s', async (header) => {
    expect(await runsOf(`${header}\nS,A,1\nS,A,2\n`)).toEqual(['S A: 1 2']);
  });

  test('prefer a name to an id, and a row to a tier', async () => {
    expect(await runsOf('seat_id,row_id,Rang,Reihe,number\n17,4,I,A,1\n3,4,I,A,2')).toEqual(['I A: 1 2']);
  });

  test('are not misled by the names of people', async () => {
    expect(await runsOf('Row,Seat,First name,Last name\nA,1,Ada,Byron\nA,2,,')).toEqual(['A: 1 2']);
  });

  test('can be named, and switched off', async () => {
    const file = 'Bench,Spot,x\nA,1,0\nA,2,1\nA,3,5\n';
    expect(await runsOf(file, { columns: { row: 'bench', seat: 'Spot' } })).toEqual(['A: 1 2', 'A: 3']);
    expect(await runsOf(file, { columns: { row: 'Bench', seat: 'Spot', x: '' } })).toEqual(['A: 1 2 3']);
    await expect(read(file, { columns: { row: 'Pew' } })).rejects.toThrow(
      /columns.row: there is no column "Pew".*"Bench"/,
    );
  });

  test('take in the level where sections repeat, and the category where there is no section', async () => {
    expect(await runsOf('level,section,row,seat\nStalls,Left,A,1\nCircle,Left,A,2')).toEqual([
      'Stalls Left A: 1',
      'Circle Left A: 2',
    ]);
    expect(await runsOf('category,row,seat\nBalcony,A,1\nBalcony,A,2\nStalls,A,1\nStalls,A,2')).toEqual([
      'Stalls A: 1 2',
      'Balcony A: 1 2',
    ]);
  });

  test('need no column of rows where the seats hold them', async () => {
    expect(await runsOf('seat_id\nA1\nA2\nB-1\n')).toEqual(['A: 1 2', 'B: 1']);
    expect(await runsOf('座位\n3排1座\n3排2座\n')).toEqual(['3: 1 2']);
  });

  test('are found on the sheet that has them, or the one named', async () => {
    const sheet = (row: string) => [
      ['Row', 'Seat'],
      [row, 1],
      [row, 2],
    ];
    const file = xlsx({ Small: sheet('A'), Large: sheet('B') });
    expect((await read(file)).guesses[0]).toMatch(/sheet "Small" and not "Large"/);
    expect(await runsOf(file, { sheet: 'large' })).toEqual(['B: 1 2']);
    await expect(read(file, { sheet: 'Huge' })).rejects.toThrow('sheet: should be one of "Small", "Large"');
  });
});

describe('numbering', () => {
  test('labels stay text, and a jump breaks a run', async () => {
    expect(
      await runsOf(
        perSeat({ A: [1, 10, 11, 9, 2], B: ['08', '09', 'W1'], C: ['C-9', 'C-10'], D: [...'ABD'] }),
      ),
    ).toEqual(['A: 1 2', 'A: 9 10 11', 'B: 08 09', 'B: W1', 'C: C-9 C-10', 'D: A B', 'D: D']);
  });

  test.each([[['2', '9', '10']], [['B', 'Z', 'AA']], [['II', 'IV', 'V', 'IX', 'X']]])(
    'rows go back in the order %s',
    async (rows) => {
      const seats = await seatsOf(csv([['row', 'seat'], ...rows.toReversed().map((row) => [row, 1])]));
      expect(seats.map(({ row }) => row)).toEqual(rows);
    },
  );

  test('a side with only odd or only even numbers is one run', async () => {
    expect(await runsOf(perSeat({ A: [1, 3, 5, 101, 102, 103, 9], B: [2, 4, 6] }))).toEqual([
      'A: 5 3 1',
      'A: 9',
      'A: 101 102 103',
      'B: 2 4 6',
    ]);
  });

  test('a row whose one side is longer shows that its section has two sides', async () => {
    expect(await runsOf(perSeat({ A: count(1, 4), B: [1, 2, 3, 4, 5, 7, 9] }))).toEqual([
      'A: 3 1',
      'A: 2 4',
      'B: 9 7 5 3 1',
      'B: 2 4',
    ]);
  });

  test('a row listed from one wall to the other shows it too', async () => {
    expect(await runsOf(perSeat({ A: [7, 5, 3, 1, 2, 4, 6, 8] }))).toEqual(['A: 7 5 3 1', 'A: 2 4 6 8']);
  });

  test('rows without a seat 13 have no sides', async () => {
    const row = [...count(9, 12), 14];
    expect(await runsOf(perSeat({ A: row, B: row }))).toEqual([
      'A: 9 10 11 12',
      'A: 14',
      'B: 9 10 11 12',
      'B: 14',
    ]);
  });

  test('can be set', async () => {
    expect(await runsOf(perSeat({ A: count(1, 4) }), { numbering: 'odd-even' })).toEqual([
      'A: 3 1',
      'A: 2 4',
    ]);
    expect(await runsOf(perSeat({ A: [1, 3, 5] }), { numbering: 'consecutive' })).toHaveLength(3);
  });
});

describe('ranges', () => {
  test.each([
    ['row,first seat,last seat\nA,1,3\nA,4,5\nA,9,8', ['A: 1 2 3 4 5', 'A: 8 9']],
    ['row,from,to,step\nA,1,5,2\nA,2,6,even\nB,1,2,', ['A: 5 3 1', 'A: 2 4 6', 'B: 1 2']],
    ['Reihe;von;bis\nA;1;5\nA;2;6', ['A: 5 3 1', 'A: 2 4 6']],
    ['row_name,seat_num,last_seat,num_seats\nA,101,105,3', ['A: 105 103 101']],
    ['row,seats\nA,3\nB,1', ['A: 1 2 3', 'B: 1']],
    ['row,start seat,capacity\nA,7,2', ['A: 7 8']],
    ['row,seats\nA,"1-3, 6–7"\nB,2-3', ['A: 1 2 3', 'A: 6 7', 'B: 2 3']],
    ['row,first,last\n1,A08,A10\n2,C,E', ['1: A08 A09 A10', '2: C D E']],
    ['row,seat\n1,1-2\n1,1-3\n2,2-3', ['1: 1-2 1-3', '2: 2-3']],
  ])('%j', async (file, runs) => {
    expect(await runsOf(file)).toEqual(runs);
  });
});

describe('positions', () => {
  test('column numbers join odd to even and show aisles, also in a row along a wall', async () => {
    const file = csv([
      ['row', 'seat', 'col', 'grid row'],
      ...[5, 3, 1, 2, 4].map((seat, n) => ['A', seat, n + (n > 3 ? 3 : 2), 1]),
      ...[1, 3, 5].map((seat, n) => ['Box', seat, 0, 2 + n]),
    ]);
    expect(await runsOf(file)).toEqual(['A: 5 3 1 2', 'A: 4', 'Box: 1 3 5']);
  });

  test('a grid of rows and columns needs no seat labels', async () => {
    expect(await runsOf('row,column\n1,1\n1,2\n1,4\n2,1')).toEqual(['1: 1 2', '1: 4', '2: 1']);
  });

  test('the coordinate that varies less is the height', async () => {
    const seats = await seatsOf('row,seat,x,y,z\nA,1,0,3,10\nA,2,2,3,10\nB,1,0,3.5,14');
    expect(seats.map(({ y }) => y)).toEqual([0, 0, 2]);
  });

  test('placeholders are not used', async () => {
    expect(await runsOf('row,seat,x,y\nA,1,0,0\nA,2,0,0\nA,4,0,0')).toEqual(['A: 1 2', 'A: 4']);
  });

  test('the runs of any curved hall are found, at any scale, angle, numbering and line order', async () => {
    const hall = fc.array(fc.array(fc.integer({ min: 3, max: 9 }), { minLength: 1, maxLength: 3 }), {
      minLength: 1,
      maxLength: 4,
    });
    const share = fc.double({ min: 0, max: 1, noNaN: true });
    const shuffle = fc.array(fc.nat(), { minLength: 120, maxLength: 120 });
    const property = fc.asyncProperty(
      hall,
      share,
      share,
      share,
      shuffle,
      async (rows, bend, turn, size, keys) => {
        const [lines, expected]: [unknown[][], string[]] = [[], []];
        rows.forEach((lengths, row) => {
          const radius = 6 + 60 * bend + 1.5 * row;
          let along = 0;
          for (const length of lengths) {
            const labels = count(1, length).map(() => {
              const [angle, label] = [
                6.3 * turn + along++ / radius,
                `${keys[lines.length] % 50}.${lines.length}x`,
              ];
              const [x, y] = [Math.sin(angle), Math.cos(angle)].map((each) =>
                (each * radius * (0.5 + 40 * size)).toFixed(4),
              );
              lines.push([keys[lines.length], `R${row}`, label, x, y]);
              return label;
            });
            expected.push([labels, labels.toReversed()].map(String).sort()[0]);
            along += 0.8;
          }
        });
        const { venue } = await read(
          csv([['key', 'row', 'seat', 'x', 'y'], ...lines.sort((a, b) => Number(a[0]) - Number(b[0]))]),
        );
        const found = venue.runs!.map(
          (run) => [run, run.toReversed()].map((each) => each.map(({ seat }) => seat).join()).sort()[0],
        );
        expect(found.sort()).toEqual(expected.sort());
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe('layout', () => {
  const sections = ['Balcony', 'Stalls right', 'Stalls centre', 'Stalls left'];
  const lines = sections.flatMap((section) =>
    ['A', 'B'].flatMap((row, y) => count(1, 4).map((seat) => [section, row, seat, seat, y])),
  );

  test.each([3, 5])(
    'sections never overlap, with %i columns of which the last two are positions',
    async (width) => {
      const seats = await seatsOf(
        csv([['section', 'row', 'seat', 'x', 'y'], ...lines].map((line) => line.slice(0, width))),
      );
      const distances = seats.flatMap((a, n) =>
        seats.slice(n + 1).map((b) => Math.hypot(a.x - b.x, a.y - b.y)),
      );
      expect(Math.min(...distances)).toBe(1);
      expect(seats.at(-1)!.section).toBe('Balcony');
    },
  );

  test('the order of the lines changes nothing', async () => {
    const file = (rows: unknown[][]) =>
      csv([['section', 'row', 'seat'], ...rows.map((row) => row.slice(0, 3))]);
    const { venue } = await read(file(lines));
    expect(venue.runs!.slice(0, 3).map(([{ section }]) => section)).toEqual([
      'Stalls left',
      'Stalls centre',
      'Stalls right',
    ]);
    const shuffled = fc.shuffledSubarray(lines, { minLength: lines.length });
    await fc.assert(
      fc.asyncProperty(shuffled, async (rows) => expect((await read(file(rows))).venue).toEqual(venue)),
      { seed: 2, numRuns: 20 },
    );
  });

  test('merged cells and headings repeat the label above', async () => {
    expect(await runsOf('section,row,seat\nPit,,\n,A,1\nBox,,\n,A,1')).toEqual(['Pit A: 1', 'Box A: 1']);
    expect(await runsOf('section,row,seat\nPit,A,1\n,,2\n,B,1\n,,2')).toEqual(['Pit A: 1 2', 'Pit B: 1 2']);
  });
});

describe('marks', () => {
  const places = async (file: string) =>
    (await seatsOf(file)).filter(({ wheelchair }) => wheelchair).map(({ seat }) => seat);

  test('wheelchair places come from a column, a type or a name, and companions are not among them', async () => {
    expect(await places('row,seat,Rollstuhl\nA,1,ja\nA,2,nein\nA,3,\nA,4,X')).toEqual(['1', '4']);
    expect(
      await places('row,seat,type\nA,1,Wheelchair\nA,2,Wheelchair companion\nA,3,not accessible'),
    ).toEqual(['1']);
    expect(await places('row,seat,category\nA,1,Normal\nA,2,PMR')).toEqual(['2']);
  });

  test('a section of wheelchair places is part of the section that it is named after', async () => {
    const file = 'section,row,seat\nStalls,A,1\nStalls wheelchair,A,2\nStalls,A,3\nStalls left,A,4';
    expect((await runsOf(file)).sort()).toEqual(['Stalls A: 1 2 3', 'Stalls left A: 4']);
    expect(await places(file)).toEqual(['2']);
  });

  test('a category does not break a run', async () => {
    const { venue } = await read('row,seat,price\nA,1,20\nA,2,35');
    expect(venue.runs!.map((run) => run.map(({ category }) => category))).toEqual([['20', '35']]);
  });
});

test.each([
  ['row,seat\nA,1\nA,2\n\nA,1', 'line 5: row A, seat 1 is there twice; it is also on line 2'],
  ['row,first,last\nA,1,5\nA,5,8', 'line 3: row A, seat 5 is there twice'],
  ['row,seat,note\nA,1,"two\nlines"\nA,1,', 'line 4: row A, seat 1 is there twice'],
  ['row,seat\nA,\nB,', 'line 2: there are rows but no seats'],
  ['row,seat\nA,1\nB,', 'line 3: "seat" is empty, so row "B" has no seats'],
  ['section,row\nPit,A\nPit,B', /no column gives seats.*line 1 are "section", "row"/],
  ['row,seat\nA,1\nA,2\nA,3\nA,4\n,5', 'line 6: "row" is empty'],
  ['row,seat\nA,#REF!', 'line 2: "seat" is "#REF!", which is a spreadsheet'],
  ['row,seat', 'line 1: there is nothing under this header'],
  ['row,seat\nA,1\n"B,1\nB,2', 'line 3: a quote is never closed'],
  ['row,seat,note\nA,1,"two\nlines"\n"B,1\nB,2', 'line 4: a quote is never closed'],
  ['row,seat,x\nA,1,1\nA,2,far', 'line 3: "x" is "far"; it should be a number'],
  ['row,first,last,step\nA,1,6,2', 'line 2: seats "1" to "6" cannot be counted in steps of 2'],
  ['row,first,last,count\nA,1,6,4', 'line 2: seats "1" to "6" are 6 seats, not 4'],
  ['row,first,last\nA,1,W2', 'line 2: seats "1" to "W2" cannot be counted'],
  ['seat\n1\n2', 'no column gives the rows'],
])('%j is refused', async (file, message) => {
  await expect(read(file)).rejects.toThrow(message);
});
