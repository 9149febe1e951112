import fc from 'fast-check';
import { zipSync } from 'fflate';
import { FullhouseError } from '../../src/errors';
import { MAX_FILE_BYTES } from '../../src/files/seat-map-options';
import { buildHall } from '../../src/venue/hall';
import { venueSchema } from '../../src/venue/schema';
import { bytesOf, count, read, runsOf, seatsOf, workbookParts, xlsx, zip } from './support';

/** A pretix row whose seats stand `25 * x` to the right of its own position. */
const row = (label: string, at: number[], seats: [label: unknown, x: number][]) => ({
  row_number: label,
  position: { x: at[0], y: at[1] },
  seats: seats.map(([seat, x]) => ({
    seat_guid: 'same',
    seat_number: `${seat}`,
    position: { x: 25 * x, y: 0 },
    category: 'Any',
  })),
});
const straight = (label: string, at: number[], first: number, last: number) =>
  row(
    label,
    at,
    count(first, last).map((seat) => [seat, seat - first]),
  );
const plan = (rows: object[], areas: object[] = []) => ({
  zones: [{ name: '', position: { x: 40, y: 40 }, rows, areas }],
});

const reportSeat = (label: string, left?: string, right?: string, more = {}) => {
  const [section, parent, own] = label.split('-');
  const labels = {
    own: { label: own, type: 'seat' },
    parent: { label: `Row ${parent}`, type: 'row' },
    section,
  };
  return {
    label,
    labels,
    ids: { own, parent, section },
    objectType: 'seat',
    leftNeighbour: left,
    rightNeighbour: right,
    ...more,
  };
};

describe('a pretix plan', () => {
  test('shows its aisles in the coordinates, whichever way seats count', async () => {
    const seats = [6, 5, 4, 3, 2, 1].map((seat, n): [number, number] => [seat, n < 4 ? n : n + 1]);
    expect(await runsOf(plan([row('A', [0, 0], seats)]))).toEqual(['A: 6 5 4 3', 'A: 2 1']);
  });

  test('joins row objects of one label where they meet end to end, and only there', async () => {
    const rows = [
      straight('A', [0, 0], 1, 3),
      straight('A', [75, 0], 4, 5),
      straight('A', [175, 0], 6, 7),
      straight('A', [0, 22], 8, 10),
    ];
    expect((await runsOf(plan(rows))).sort()).toEqual(['A: 1 2 3 4 5', 'A: 6 7', 'A: 8 9 10']);
  });

  test('is turned to face its stage, which becomes the focal point', async () => {
    const stage = { position: { x: 0, y: 100 }, text: { text: 'B Ü H N E', position: { x: 25, y: 25 } } };
    const file = plan([straight('A', [0, 0], 1, 3), straight('B', [0, 50], 1, 3)], [stage]);
    expect(await runsOf(file)).toEqual(['B: 3 2 1', 'A: 3 2 1']);
    expect((await read(file)).venue.focal).toEqual({ x: 1, y: -3 });
    expect(await runsOf(file, { front: 'top' })).toEqual(['A: 1 2 3', 'B: 1 2 3']);
  });

  test('with no stage, faces its first row', async () => {
    expect(await runsOf(plan([straight('A', [0, 50], 1, 2), straight('B', [0, 0], 1, 2)]))).toEqual([
      'A: 2 1',
      'B: 2 1',
    ]);
  });

  test('keeps blocks with the same labels apart, and refuses the same seat in the same place', async () => {
    const blocks = [0, 200, 400].map((x) => straight('A', [x, 0], 1, 2));
    expect(await runsOf(plan(blocks))).toEqual(['A: 1 2', '(2) A: 1 2', '(3) A: 1 2']);
    const text = JSON.stringify(plan([blocks[0], blocks[0]])).replaceAll('{"seat_guid"', '\n$&');
    await expect(read(text)).rejects.toThrow('line 4: row A, seat 1 is there twice; it is also on line 2');
  });

  test.each(['n/a', { x: 'n/a', y: 0 }, { x: 5 }])(
    'with the position %j is refused at any depth',
    async (position) => {
      const good = straight('A', [0, 0], 1, 2);
      const badSeat = { ...good, seats: [{ ...good.seats[0], position }] };
      await expect(read(plan([badSeat]))).rejects.toThrow(
        /line \d+: the position of row "A", seat "1" should be/,
      );
      await expect(read(plan([{ ...good, position }]))).rejects.toThrow('the position of row "A" should be');
      await expect(read({ zones: [{ name: 'Pit', position, rows: [good] }] })).rejects.toThrow(
        'of zone "Pit"',
      );
      await expect(read(plan([good], [{ position, text: { text: 'Stage' } }]))).rejects.toThrow(
        'of the stage',
      );
    },
  );

  test('with rows but no seats is refused', async () => {
    await expect(read(plan([row('A', [0, 0], [])]))).rejects.toThrow(/line 11: row "A" has no seats/);
  });
});

describe('a seats.io report', () => {
  const seats = [
    reportSeat('Pit-A-3', undefined, 'Pit-A-1', {
      distanceToFocalPoint: 31,
      isAccessible: true,
      categoryLabel: 'Top',
    }),
    reportSeat('Pit-A-1', 'Pit-A-3', 'Pit-A-2', { distanceToFocalPoint: 30 }),
    reportSeat('Pit-A-2', 'Pit-A-1', undefined, { distanceToFocalPoint: 31 }),
    reportSeat('Pit-A-4', undefined, undefined, { distanceToFocalPoint: 40 }),
    reportSeat('Pit-B-1', undefined, 'Pit-B-2', { distanceToFocalPoint: 12 }),
  ];
  const standing = { label: 'Lawn', labels: { own: { label: 'Lawn' } }, objectType: 'generalAdmission' };

  test.each([
    ['by label', Object.fromEntries([standing, ...seats].map((each) => [each.label, [each]]))],
    ['by category', { 7: seats.toReversed(), 2: [standing] }],
    ['as a list', [...seats, standing]],
  ])('%s follows its links and keeps its distances', async (_, report) => {
    expect((await runsOf(report)).sort()).toEqual(['Pit A: 3 1 2', 'Pit A: 4', 'Pit B: 1']);
    const { venue, guesses } = await read(report);
    expect(venue.runs![0][0]).toMatchObject({ row: 'B', distance: 12 });
    expect(venue.runs!.flat().find(({ seat }) => seat === '3')).toMatchObject({
      wheelchair: true,
      category: 'Top',
    });
    expect(guesses).toEqual([
      expect.stringContaining('"Lawn"'),
      expect.stringMatching(/neighbour is missing.*row B/),
    ]);
  });

  test('as CSV is read too', async () => {
    const file =
      'label,objectType,leftNeighbour,rightNeighbour\nA-1,seat,A-3,\nA-3,seat,,A-1\nA-2,seat,,\nLawn,generalAdmission,,';
    expect((await runsOf(file)).sort()).toEqual(['A: 2', 'A: 3 1']);
  });

  test('cuts the ring of a round table once', async () => {
    const ring = count(0, 3).map((n) =>
      reportSeat(`Hall-T-${n}`, `Hall-T-${(n + 3) % 4}`, `Hall-T-${(n + 1) % 4}`),
    );
    expect((await read(ring)).venue.runs!.map(({ length }) => length)).toEqual([4]);
  });

  test('with the same seat twice is refused', async () => {
    const text = `{"Pit-A-4":[\n${JSON.stringify(seats[3])},\n${JSON.stringify(seats[3])}]}`;
    await expect(read(text)).rejects.toThrow(
      'line 3: Pit, row A, seat 4 is there twice; it is also on line 2',
    );
  });
});

describe('a text grid', () => {
  test('is the same hall as the grid of an event', async () => {
    const grid = ['oo..oow', '.ooooo.', '.......', 'o.o.o.o'];
    expect((await read(grid.join('\n'))).venue.runs).toEqual(buildHall({ grid }).runs);
  });

  test.each([
    ['OO_OO\n OOO', ['A: 1 2', 'A: 3 4', 'B: 1 2 3']],
    ['2\n5\n11011\n01110', ['A: 1 2', 'A: 3 4', 'B: 1 2 3']],
    ['Main hall\n--- STAGE ---\n## ##\n ###', ['A: 1 2', 'A: 3 4', 'B: 1 2 3']],
    ['o o . o o\n. o o o .', ['A: 1 2', 'A: 3 4', 'B: 1 2 3']],
    ['K: oo.oo\nL: .ooo', ['K: 1 2', 'K: 3 4', 'L: 1 2 3']],
    ['ooxoo\nxooox', ['A: 1 2', 'A: 3 4', 'B: 1 2 3']],
    ['ooo\noo.\nSCREEN', ['A: 2 1', 'B: 3 2 1']],
  ])('%j', async (file, runs) => {
    expect(await runsOf(file)).toEqual(runs);
  });

  test('names the line of a stray mark, and of rows without seats', async () => {
    await expect(read('oooo\noo?o\noooo')).rejects.toThrow(/line 2: "\?" should be o/);
    await expect(read('oo?o\noooo\noooo')).rejects.toThrow(/line 1: "\?" should be o/);
    await expect(read('....\n....')).rejects.toThrow(/line 1: the grid has rows but no seats/);
  });
});

describe('options', () => {
  const file =
    'section,row,first,last,category\nPit,A,1,4,Top\nPit,B,1,2,Top\nPit,B,3,3,House\nPit,B,4,4,Top\nPit,C,1,4,Top\nBox,A,1,4,Top';

  test('add breaks in every row, or in one', async () => {
    const runs = await runsOf(file, {
      breaks: [
        { section: 'pit', after: 2 },
        { section: 'Box', row: 'A', after: '1' },
      ],
    });
    expect(runs).toEqual([
      ...['A', 'B', 'C'].flatMap((each) => [`Pit ${each}: 1 2`, `Pit ${each}: 3 4`]),
      'Box A: 1',
      'Box A: 2 3 4',
    ]);
    expect(await runsOf('row,seat\nA,1\nA,3\nA,5', { breaks: [{ after: 3 }] })).toEqual(['A: 5', 'A: 3 1']);
  });

  test('leave out sections, rows and categories, without joining what is left', async () => {
    const omit = { sections: ['Box'], rows: ['C', { section: 'Pit', row: 'A' }], categories: ['house'] };
    expect(await runsOf(file, { omit })).toEqual(['Pit B: 1 2', 'Pit B: 4']);
    expect(await runsOf(file, { omit: { everyOtherRow: true } })).toEqual([
      'Pit A: 1 2 3 4',
      'Pit C: 1 2 3 4',
      'Box A: 1 2 3 4',
    ]);
  });

  test('set the focal point, as a seat or a point, in place of distances in the file', async () => {
    const hall = buildHall((await read(file, { focal: { row: 'C', seat: 3 } })).venue);
    expect(hall.seats[hall.distance.indexOf(0)]).toMatchObject({ row: 'C', seat: '3' });
    const report = [reportSeat('Pit-A-1', undefined, undefined, { distanceToFocalPoint: 9 })];
    expect(buildHall((await read(report, { focal: { x: 0, y: -2 } })).venue).distance[0]).toBe(2);
  });

  test.each([
    [{ breaks: [{ row: 'Z', after: 1 }] }, 'breaks[0]: the file has no row "Z", seat "1"'],
    [{ omit: { categories: ['Top', 'Gold'] } }, 'omit.categories[1]: the file has no category "Gold"'],
    [{ omit: { sections: ['Pit', 'Box'] } }, 'omit: leaves no seats'],
    [{ focal: { row: 'A', seat: 1 } }, 'focal.section: is missing'],
  ])('%j is refused', async (options, message) => {
    await expect(read(file, options)).rejects.toThrow(message);
  });

  test('what was read can be read again', async () => {
    const { venue } = await read(file, { focal: { x: 1, y: -1 } });
    expect((await read(venue)).venue).toEqual(venue);
  });
});

describe('limits', () => {
  const parts = workbookParts({
    Seats: [
      ['row', 'seat'],
      ['A', 1],
    ],
  });
  const sheet = 'xl/worksheets/sheet0.xml';

  test.each([
    ['a large file', () => Buffer.alloc(MAX_FILE_BYTES + 1, 'o'), /larger than the limit of 64 MB/],
    ['a huge range', () => 'row,first,last\nA,1,999999999999', /limit of 100,000 seats/],
    ['a huge grid', () => `${'o'.repeat(400)}\n`.repeat(300), /limit of 100,000 seats/],
    ['a long run', () => 'row,seats\nA,501', /line 2: row "A" is past the limit of 500/],
    ['a long label', () => `row,seat\n${'A'.repeat(201)},1`, /line 2: .*limit of 200 characters/],
    ['many lines', () => `row,seat\n${'A,1\n'.repeat(300_000)}`, /limit of 200,000 lines/],
    [
      'one far cell',
      () =>
        zip({
          ...parts,
          [sheet]: parts[sheet].replace('"2"', '"99999"').replace('A2', 'XFC99999').replace('B2', 'XFD99999'),
        }),
      /limit of 20,000,000 cells/,
    ],
  ])('%s is refused', async (_, make, message) => {
    await expect(read(make())).rejects.toMatchObject({
      code: 'limit',
      message: expect.stringMatching(message),
    });
  });

  test('a workbook that is large once unzipped is refused, whatever size it states', async () => {
    const honest = Buffer.from(zipSync({ [sheet]: new Uint8Array(129 * 2 ** 20) }, { level: 1 }));
    await expect(read(honest)).rejects.toThrow(/once unzipped, the file is larger than the limit of 128 MB/);
    honest.writeUInt32LE(100, 22);
    honest.writeUInt32LE(100, honest.lastIndexOf('PK\x01\x02') + 24);
    await expect(read(honest)).rejects.toThrow(/once unzipped/);
  });
});

test.each([
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old or password-protected Excel file/],
  ['%PDF-1.7', /a PDF/],
  [zip({ 'content.xml': '<x/>' }), /not an xlsx workbook/],
  [xlsx({ Seats: [['row', 'seat']] }).subarray(0, 200), /damaged/],
  ['{\n"zones": [}', /not valid JSON/],
  [
    { hello: 1, rows: [{ name: 'A' }] },
    /JSON of an unknown kind: no pretix plan.*fields are "hello", "rows"/,
  ],
  [{ type: 'FeatureCollection', features: [] }, /this is GeoJSON/],
  ['<?xml version="1.0"?>\n<!-- hall -->\n<svg><rect/></svg>', /this is an SVG picture/],
  ['<!DOCTYPE html><html><svg/></html>', /this is a web page/],
  ['<?xml version="1.0"?><hall/>', /this is XML/],
  ['Dear box office,\nhere is the plan.', /no column gives seats/],
  [' \n', /the file is empty/],
])('what is no seat map is named (%#)', async (file, message) => {
  await expect(seatsOf(file)).rejects.toThrow(message);
});

test('a damaged file gives a hall that an event accepts, or a message', async () => {
  const samples = [
    'Section,Row,Seat,X,Y\nPit,A,1,0,0\nPit,A,2,1,0\nBox,B,1,0,1\n',
    'row;first;last;step\nA;1;5;2\nB;1;3;\n',
    'A: oo.w\nB: .ooo\nSTAGE\n',
    'Pit\nA,1,2,,3\nBox\nA,1,2,3,W\n',
    'Row,1,2,3\nA,x,,x\nB,x,x,x\n',
    '7;Pit;A;1\n8;Pit;A;2\n9;Pit;B;1\n',
    'Pit Row A Seat 1\nPit Row A Seat 2\n',
    '2\n3\n110\n011\n1 0 0\n',
    '{"subChart":{"sections":[{"label":"S","subChart":{"rows":[{"label":"A","seats":[{"x":1,"y":1,"label":"1"}]}]}}]}}',
    JSON.stringify(plan([straight('A', [0, 0], 1, 2), straight('A', [0, 30], 1, 2)])),
    JSON.stringify([reportSeat('P-A-1', undefined, 'P-A-2'), reportSeat('P-A-2', 'P-A-1')]),
    xlsx({
      Seats: [
        ['row', 'seat'],
        ['A', 1],
      ],
    }),
  ].map(bytesOf);
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(6),
    fc.constantFrom('', '"', ',', '\n', '-', '0', '9', 'e', ' ', '.', 'null', '[]', '\xE9'),
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...samples),
    fc.array(edit, { maxLength: 3 }),
    async (sample, edits) => {
      let text = Buffer.from(sample).toString('latin1');
      for (const [at, length, insert] of edits)
        text = text.slice(0, at % text.length) + insert + text.slice((at % text.length) + length);
      const result = await read(Buffer.from(text, 'latin1')).catch((error) => error);
      if (result.venue) buildHall(venueSchema.parse(result.venue));
      else expect(result).toBeInstanceOf(FullhouseError);
    },
  );
  await fc.assert(property, {
    seed: 3,
    numRuns: 1000,
  });
});
