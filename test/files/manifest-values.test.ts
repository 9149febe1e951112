import { count, csv, read, runsOf, seatsOf } from './support';

const said = async (file: string) => (await read(file)).guesses.join('\n');

describe('a name in words', () => {
  test.each([
    ['Dress Circle Row AA Seat 7', 'Dress Circle', 'AA', '7'],
    ['"Pit, Row C, Seat No. 12"', 'Pit', 'C', '12'],
    ['Seat 4 - Row B - Gallery', 'Gallery', 'B', '4'],
    ['Row12Seat3', '', '12', '3'],
    ['Upper Circle Row D 15', 'Upper Circle', 'D', '15'],
    ['Box 3 Seat 2', 'Box', '3', '2'],
    ['1. Rang links Reihe 2 Platz 31', '1. Rang links', '2', '31'],
    ['Loge 4. Reihe Sitz 9', 'Loge', '4', '9'],
    ['Orchestre Rang F Place 8', 'Orchestre', 'F', '8'],
    ['Партер 3 ряд 14 место', 'Партер', '3', '14'],
    ['2階C列18番', '2階', 'C', '18'],
    ['Parteris rinda 5 vieta 11', 'Parteris', '5', '11'],
    ['Balkons 5. rinda 11. vieta', 'Balkons', '5', '11'],
  ])('%s is split', async (name, section, row, seat) => {
    expect(await seatsOf(`Seat\n${name}`)).toMatchObject([{ section, row, seat }]);
  });

  test('is found under any header, and keeps what is said after it', async () => {
    const file = 'Nr,Description\n1,Pit Row A Seat 1 (wheelchair)\n2,Pit Row A Seat 2';
    expect(await runsOf(file)).toEqual(['Pit A: 1 2']);
    expect((await seatsOf(file)).map(({ wheelchair }) => wheelchair)).toEqual([true, undefined]);
  });

  test('leaves the section to the column that has it', async () => {
    const file = 'Level,Seat\nPit,Row A Seat 1\nBox,Row A Seat 1';
    expect(await said(file)).toContain('Took "Level" as section');
    expect(await said('Seat\nA1\nA2')).not.toContain('as section');
  });

  test('that has no parts is refused by its line', async () => {
    await expect(read('Seat\nRow A Seat 1\nLawn')).rejects.toThrow(
      'line 3: "Seat" is "Lawn", which names no row',
    );
  });
});

describe('a manifest with no header line', () => {
  const hall = ['Pit', 'Box'].flatMap((section) =>
    ['1', '2'].flatMap((row) => count(1, 3).map((seat) => ({ section, row, seat }))),
  );
  const runs = ['Pit 1: 1 2 3', 'Pit 2: 1 2 3', 'Box 1: 1 2 3', 'Box 2: 1 2 3'];
  const layouts: Record<string, (seat: (typeof hall)[number], n: number) => unknown[]> = {
    'three columns': ({ section, row, seat }) => [section, row, seat],
    'an id and a price': ({ section, row, seat }, n) => [500 + n, section, row, seat, '12,50'],
    'values that are also names of columns': ({ section, row, seat }) => [
      'Floor',
      section,
      row,
      seat,
      'seat',
    ],
    'the section last': ({ section, row, seat }) => [row, seat, section],
    'names in words': ({ section, row, seat }, n) => [n, `${section} Reihe ${row} Platz ${seat}`, 'PK 1'],
    'names beside a section': ({ section, row, seat }) => [section, `Rij ${row}, Stoel ${seat}`],
    'a word in each cell': ({ section, row, seat }) => [section, `Row ${row}`, `Seat ${seat}`],
    'names alone': ({ section, row, seat }) => [`${section}-${row}-${seat}`],
  };

  test.each(Object.keys(layouts))('is read with %s', async (layout) => {
    const file = csv(hall.map(layouts[layout]), ';');
    expect(await runsOf(file)).toEqual(runs);
    expect(await said(file)).toContain('no header line');
  });

  test('is read like one whose header is in an unknown language', async () => {
    const file = csv([['Sektors', 'Rinda', 'Vieta'], ...hall.map(layouts['three columns'])]);
    expect(await runsOf(file)).toEqual(runs);
    expect(await said(file)).toContain('Took "Sektors" as section, "Rinda" as row, "Vieta" as seat');
  });

  test('says that the header is missing where the columns are not plain, and takes their numbers', async () => {
    const file = 'A,10,14\nB,20,21';
    await expect(read(file)).rejects.toThrow(/the header line is missing/);
    expect(await runsOf(file, { columns: { row: '1', first: '2', last: '3' } })).toEqual([
      'A: 10 11 12 13 14',
      'B: 20 21',
    ]);
  });
});

test('a word within a header is enough, in any order of lines', async () => {
  expect(await runsOf('Printed seat digits,Row letter shown\n9,B\n1,A\n8,B\n2,A')).toEqual([
    'A: 1 2',
    'B: 8 9',
  ]);
});

test('a line of values that are names of columns is not the header', async () => {
  expect(await runsOf('Reihe,Platz,Objekt,Lage,Mass\nA,1,Sitz,Rang,x\nA,2,Sitz,Rang,y')).toEqual(['A: 1 2']);
});

test('a seat that repeats names the column that tells the two apart', async () => {
  const file = 'uid,wing,row,seat\n1,east,A,1\n2,east,A,2\n3,west,A,1';
  await expect(read(file)).rejects.toThrow(
    /line 4: .*twice.*differ in "wing" \("east" and "west"\).*section=wing/,
  );
  expect(await runsOf(file, { columns: { section: 'wing' } })).toEqual(['east A: 1 2', 'west A: 1']);
});

describe('seats not for sale', () => {
  const blocked = async (file: string | object) =>
    (await seatsOf(file, { startBlocked: true })).filter((seat) => seat.blocked).map(({ seat }) => seat);

  test.each([
    ['State', 'open', 'Killed'],
    ['Seat availability status', 'Available', 'Sold'],
    ['Verkäuflich', 'ja', 'nein'],
    ['is_active', '1', '0'],
    ['Gesperrt', '', 'x'],
    ['Hold type', 'none', 'Press'],
    ['Not for sale', 'no', 'yes'],
    ['Category', 'Gold', 'House seats'],
    ['Catégorie', 'Or', 'Non disponible'],
    ['Notes', 'Blocked view', 'Not for sale - sound desk'],
    ['Piezīme', 'not blocked', 'fuera de servicio'],
    ['状态', '可售', '不可售'],
  ])('are found in %j, where %j is for sale and %j is not', async (name, on, off) => {
    const file = `Row,Seat,${name}\nA,1,${on}\nA,2,${off}`;
    expect(await blocked(file)).toEqual(['2']);
    expect(await said(file)).toMatch(new RegExp(`1 seat as not for sale, where .*"${off}".*startBlocked`));
  });

  test.each([
    ['Category', 'Reserved'],
    ['Category', 'Season ticket holder'],
    ['Type', 'Disabled'],
    ['Companion available', 'no'],
    ['Closed captions', 'yes'],
  ])('are not found in %j: %j', async (name, value) => {
    expect(await blocked(`Row,Seat,${name}\nA,1,${value}`)).toEqual([]);
  });

  test('stay in their run, are counted after omissions, and are blocked only when asked', async () => {
    const file = 'Row,Seat,Status\nA,1,\nA,2,hold\nA,3,\nB,1,hold';
    const { venue, notForSale } = await read(file, { omit: { rows: ['B'] } });
    expect([notForSale, venue.runs!.map((run) => run.map((seat) => seat.blocked))]).toEqual([
      1,
      [[undefined, undefined, undefined]],
    ]);
    const started = (await read(file, { startBlocked: true })).venue;
    expect((await read(started)).venue).toEqual(started);
  });

  test('are found in the fields of JSON', async () => {
    const fields = [
      { forSale: true, status: 'free' },
      { forSale: false },
      { status: 'booked' },
      { isAvailable: false },
    ];
    expect(
      await blocked(fields.map((more, n) => ({ label: `A-${n}`, objectType: 'seat', ...more }))),
    ).toEqual(['1', '2', '3']);
  });

  test('a status or a column that is not understood is shown', async () => {
    expect(await said('Row,Seat,Status\nA,1,free\nA,2,slēgts')).toContain(
      'In "Status", "slēgts" was taken as for sale.',
    );
    expect(await said('Row,Seat,Slēgts\nA,1,\nA,2,jā')).toContain('Did not use "Slēgts"');
  });
});

describe('categories', () => {
  const id = '0a1b2c3d-0000-4000-8000-0123456789ab';
  const file = `row,seat,category\nA,1,${id}\nA,2,B\nA,3,Not available`;
  const categories = async (options: object) =>
    (await seatsOf(file, options)).map(({ category }) => category);

  test('can be renamed, swapped and merged, and keep their marks', async () => {
    expect(await said(file)).toContain('set renameCategories');
    expect(await categories({ renameCategories: { [id]: 'B', b: 'Top' } })).toEqual([
      'B',
      'Top',
      'Not available',
    ]);
    const merged = await read(file, { renameCategories: { 'Not available': 'B' }, startBlocked: true });
    expect(merged.venue.runs![0][2]).toMatchObject({ category: 'B', blocked: true });
    await expect(categories({ renameCategories: { C: 'D' } })).rejects.toThrow(
      'renameCategories: the file has no category "C"',
    );
  });

  test.each([id, 'Top'])('can be left out as %s', async (name) => {
    expect(await categories({ renameCategories: { [id]: 'Top' }, omit: { categories: [name] } })).toEqual([
      'B',
      'Not available',
    ]);
  });
});

test('joins put 1 beside 2, in the rows named', async () => {
  const file = 'section,row,seats\nMid,A,4\nMid,B,5\nRear,A,3';
  expect(await runsOf(file, { joins: [{ section: 'Mid' }] })).toEqual([
    'Mid A: 3 1 2 4',
    'Rear A: 1 2 3',
    'Mid B: 5 3 1 2 4',
  ]);
  expect(await runsOf('row,seat\nA,101\nA,102\nA,104\nB,1\nB,4', { joins: [{}] })).toEqual([
    'A: 101 102 104',
    'B: 1',
    'B: 4',
  ]);
  await expect(read(file, { joins: [{ row: 'Z' }] })).rejects.toThrow('joins[0]: the file has no row "Z"');
  await expect(read('ooo', { joins: [{}] })).rejects.toThrow(
    /^joins: is for files that have only seat numbers/,
  );
});

describe('what positions are worth', () => {
  test.each([
    ['row,seat\nA,1\nA,2', 'made-up'],
    ['row,seat,x\nA,1,0\nA,2,1', 'made-up'],
    ['row,seat,x,y\nA,1,0,0\nA,2,1,0', 'grid'],
    ['oo\noo', 'grid'],
    ['A,1,2,3', 'grid'],
    ['row,seat,x,y\nA,1,0,0\nA,2,55,0', undefined],
  ])('%j is %s', async (file, positions) => {
    expect((await read(file)).venue.positions).toBe(positions);
  });

  test('the sections of an upper floor move together, and get one level', async () => {
    const spots = { Stalls: count(0, 9), 'Balcony left': [0, 1], 'Balcony right': [8, 9] };
    const lines = Object.entries(spots).flatMap(([section, xs]) =>
      xs.map((x) => [section, 'A', x, 50 * x, 0]),
    );
    const seats = await seatsOf(csv([['section', 'row', 'seat', 'x', 'y'], ...lines]));
    expect(seats.filter(({ level }) => level).map(({ level, x }) => [level, x])).toEqual(
      [0, 1, 8, 9].map((x) => ['Balcony left', x]),
    );
  });
});
