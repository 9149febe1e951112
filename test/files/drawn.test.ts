import fc from 'fast-check';
import { buildHall } from '../../src/venue/hall';
import { csv, read, runsOf, SAVED_SHEET, seatsOf, xlsx } from './support';

describe('a hall drawn in cells', () => {
  test.each([
    ['numbers after a label', 'K,4,3,,2,1\nL,,5,4,3,', ['K: 4 3', 'K: 2 1', 'L: 5 4 3']],
    ['labels that are numbers', 'Reihe;Plätze\n1;1;2;3\n2;1;2;3', ['1: 1 2 3', '2: 1 2 3']],
    [
      'labels on both sides and in the aisle',
      'A,1,2,A,3,4,A\nB,1,2,B,3,4,B',
      ['A: 1 2', 'A: 3 4', 'B: 1 2', 'B: 3 4'],
    ],
    ['labels on the right', '1,2,3,Row C\n1,2,3,Row D', ['C: 1 2 3', 'D: 1 2 3']],
    ['no labels, and numbers that run on', '1,2,3,,4\n8,7,6,,5', ['A: 1 2 3', 'A: 4', 'B: 8 7 6', 'B: 5']],
    ['odd and even sides that meet', 'A,5,3,1,2,4,6', ['A: 5 3 1 2 4 6']],
    ['whole names', 'F1,F2,,F3\nG1,G2,G3,G4', ['F: 1 2', 'F: 3', 'G: 1 2 3 4']],
    ['a count at the end of each row', 'A,7,8,9,,3\nB,6,7,8,9,4', ['A: 7 8 9', 'B: 6 7 8 9']],
    ['numbered columns', ',1,2,3,4\nA,11,12,13,\nB,21,22,23,24', ['A: 11 12 13', 'B: 21 22 23 24']],
    ['two columns to a seat', 'A,1,,2,,3,,,,4', ['A: 1 2 3', 'A: 4']],
    ['full-width digits', 'Row,Seats,,\nA,１,２,３', ['A: 1 2 3']],
    ['a word between seats', 'A,1,pillar,3,,\nB,1,2,3,4,5', ['A: 1', 'A: 3', 'B: 1 2 3 4 5']],
    ['a line of totals', 'A,1,2,3\nB,1,2,3\nTotal,2,4,6', ['A: 1 2 3', 'B: 1 2 3']],
    ['a short row', 'A,,1,2,\nB,1,2,3,4\nC,1,2,3,4', ['A: 1 2', 'B: 1 2 3 4', 'C: 1 2 3 4']],
    [
      'marks under seat numbers',
      'Fila;10;11;12;13\n1;●;●;;●\n2;;●;●;●',
      ['1: 10 11', '1: 13', '2: 11 12 13'],
    ],
    ['marks under worded numbers', 'Row,Seat 1,Seat 2,Seat 3\nA,x,x,\nB,x,x,x', ['A: 1 2', 'B: 1 2 3']],
    ['marks after a label', 'R,o,o,x,o\nS,o,o,o,o', ['R: 1 2', 'R: 3', 'S: 1 2 3 4']],
    ['ones and zeros between tabs', '0\t1\t1\n1\t0\t1', ['A: 1 2', 'B: 1', 'B: 2']],
    ['ones and zeros after a number', '1,1,1,0,1\n2,0,1,1,1', ['1: 1 2', '1: 3', '2: 1 2 3']],
    ['marks under letters', 'Row,A,B,C,D\n1,x,x,,x\n2,x,x,x,', ['1: A B', '1: D', '2: A B C']],
    ['truth values', 'TRUE,FALSE,TRUE\nTRUE,TRUE,TRUE', ['A: 1', 'A: 2', 'B: 1 2 3']],
    ['its size on top', '2,3\n1,1,0\n0,1,1', ['A: 1 2', 'B: 1 2']],
    ['one line that looks like a size', '0,1', ['A: 1']],
    ['the screen below', 'o,o,o\no,o,\n,SCREEN,', ['A: 2 1', 'B: 3 2 1']],
    [
      'a title and a legend',
      'Small hall\n,S,T,A,G,E\nA,1,2,3\nB,1,2,3\nW,Wheelchair',
      ['A: 1 2 3', 'B: 1 2 3'],
    ],
    [
      'headings',
      'Our hall\nStalls\nA,1,2,3\nCircle\nA,1,2,3\nB,1,2,3',
      ['Stalls A: 1 2 3', 'Circle A: 1 2 3', 'Circle B: 1 2 3'],
    ],
    ['headings side by side', ',Left,,,,Right\nA,1,2,3,,1,2,3', ['Left A: 1 2 3', 'Right A: 1 2 3']],
    ['blocks with the same numbers', 'A,1,2,3,,1,2,3', ['A: 1 2 3', '(2) A: 1 2 3']],
  ])('may have %s', async (_, file, runs) => {
    expect(await runsOf(file)).toEqual(runs);
  });

  test('takes other letters as categories, and w as a wheelchair place', async () => {
    const seats = await seatsOf('A,w,P,P,P\nB,E,E,E,E');
    expect(seats.map(({ category, wheelchair }) => category ?? wheelchair)).toEqual([true, ...'PPPEEEE']);
  });

  const rows = [
    ['Row', 'Seats', '', '', ''],
    ['A', '1', '2', '', '3'],
    ['B', '1', '2', '3', '4'],
  ];

  test.each(Object.keys(SAVED_SHEET).filter((form) => !/another order/.test(form)))(
    'is read when saved with %s',
    async (form) => {
      expect(await runsOf(SAVED_SHEET[form](rows))).toEqual(['A: 1 2', 'A: 3', 'B: 1 2 3 4']);
    },
  );

  test('gives way to a list in the same workbook, unless its sheet is named', async () => {
    const file = xlsx({
      Plan: rows,
      List: [
        ['Row', 'Seat'],
        ['Z', 1],
      ],
    });
    expect(await runsOf(file)).toEqual(['Z: 1']);
    expect(await runsOf(file, { sheet: 'Plan' })).toHaveLength(3);
  });

  test.each([
    ['row,seat,x,y\nA,1,2,3\nB,2,3,4', ['A: 1', 'B: 2']],
    ['row,first,last,count\n1,2,3,2\n2,3,4,2', ['1: 2 3', '2: 3 4']],
  ])('is not seen in the manifest %j', async (file, runs) => {
    expect(await runsOf(file)).toEqual(runs);
  });

  test.each([
    ['A,1,2,3\n,1,2,3\nC,1,2,3', 'line 2: this row has no label'],
    [',1,2,3\nA,x,x,x,x\nB,x,x,x', 'line 2: "x" has no seat number above it'],
    ['0,0,0\n0,0,0', 'line 1: the drawing has rows but no seats'],
  ])('%j is refused', async (file, message) => {
    await expect(read(file)).rejects.toThrow(message);
  });

  test('is the same hall as the grid of an event, with marks or with numbers', async () => {
    const line = fc.stringMatching(/^[o.]{0,4}ooo[o.]{0,5}$/);
    const property = fc.asyncProperty(fc.array(line, { minLength: 2, maxLength: 8 }), async (grid) => {
      const runs = buildHall({ grid }).runs.map(
        (run) => `${run[0].row}: ${run.map(({ seat }) => seat).join(' ')}`,
      );
      const numbered = grid.map((marks, y) => {
        let seat = 0;
        return ['ABCDEFGH'[y], ...[...marks].map((mark) => (mark === 'o' ? ++seat : ''))];
      });
      expect(await runsOf(csv(numbered, ';'))).toEqual(runs);
      expect(await runsOf(csv(grid.map((marks) => [...marks].map((mark) => Number(mark === 'o')))))).toEqual(
        runs,
      );
    });
    await fc.assert(property, { seed: 5, numRuns: 100 });
  });
});

test.each([
  ['3\n4\n1101\n0000\n0111\n1 1 0 0 0 0 0 0\n', ['A: 1 2', 'A: 3', 'C: 1 2 3']],
  ['2 3\n110\n011\n4 1 2 6 2 5 3 2 0\n\n4\n', ['A: 1 2', 'B: 1 2']],
  ['1\n3\n111\n2\n1\n0\n', ['A: 1 2 3']],
])('the cinema instance %j is read without its groups', async (file, runs) => {
  expect(await runsOf(file)).toEqual(runs);
});
