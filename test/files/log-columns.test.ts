import fc from 'fast-check';
import { salesOf, type SalesLogOptions } from '../../src/files/sales/log';
import { count, csv, readLog, workbookParts, zip } from './support';

async function reading(file: string, options?: SalesLogOptions) {
  const guesses: string[] = [];
  const log = await readLog(file, options, guesses);
  return {
    sizes: log.map(({ size }) => size),
    days: log.map(({ atMs }) => atMs && new Date(atMs).getUTCDate()),
    sales: [...salesOf(log).values()].map(({ length }) => length),
    said: guesses.join('\n'),
  };
}

describe('sizes', () => {
  test.each([
    'Seats bought',
    'numGuests',
    'ticket_count_total',
    'Kartenanzahl',
    'Nb de spectateurs',
    'Liczba miejsc',
    'Lippujen määrä',
    '購入枚数',
    'Biļetes',
    'No. attending',
    'Total items',
  ])('are found under %j, beside a price and a row', async (name) => {
    const file = `Order;${name};Price;Row\n11;3;6;1\n12;1;2;5\n13;2;4;2`;
    expect(await reading(file)).toMatchObject({
      sizes: [3, 1, 2],
      said: expect.stringContaining(`"${name}" as size`),
    });
  });

  test.each([
    ['adults and children', 'Order,Adults,Children\n1,2,\n2,1,3', [2, 4]],
    [
      'parts and their total',
      'Order,Full price seats,Adults,Kids,People in all\n1,9,2,0,2\n2,9,1,3,4',
      [2, 4],
    ],
    ['two columns that agree', 'Seats held,Guests expected\n2,2\n3,3', [2, 3]],
    ['a list of seats', 'Order,Seats\n1,"A1, A2"\n2,B1-B3\n3,C4', [2, 3, 1]],
    ["the lines, where Size is a shirt's", 'Order,Size\n1,XL\n1,M\n2,S', [2, 1]],
    ['the lines, beside the id of a position', 'Order,Positions-ID\n7,1\n7,2\n8,1', [2, 1]],
    [
      'the lines, beside counts of other things',
      'Order,Scan count,Free tickets,Student\n7,2,0,1\n7,1,1,0\n8,1,0,0',
      [2, 1],
    ],
    ['the lines, where a number counts them', 'Order,Eilė\n7,1\n7,2\n8,1\n9,1\n9,2\n9,3', [2, 1, 3]],
  ])('come from %s', async (_, file, sizes) => {
    expect((await reading(file)).sizes).toEqual(sizes);
  });

  test('that two columns could hold are asked for, and can be added up', async () => {
    const file = 'Order,Lielie,Mazie\n1,2,1\n2,1,3\n3,2,2';
    await expect(reading(file)).rejects.toThrow(/"Lielie", "Mazie" may be the number of people.*size=Lielie/);
    expect((await reading(file, { columns: { size: 'Mazie' } })).sizes).toEqual([1, 3, 2]);
    expect((await reading(file, { columns: { size: 'Lielie+Mazie' } })).sizes).toEqual([3, 4, 4]);
    await expect(reading(file, { columns: { size: 'Lielie+Citi' } })).rejects.toThrow('no column "Citi"');
  });

  test("are asked for where a number may count a line's tickets or not", async () => {
    const file = 'Order,Gab\n1,2\n1,2\n2,3\n2,1';
    await expect(reading(file)).rejects.toThrow(/"Gab".*size= if each line is one ticket/);
    expect((await reading(file, { columns: { size: '' } })).sizes).toEqual([2, 2]);
  });

  test('are not taken to be 1 all through a long log', async () => {
    const file = csv([['Order', 'Total'], ...count(1, 30).map((n) => [n, 25 * (1 + (n % 3))])]);
    await expect(reading(file)).rejects.toThrow(/no order in "Order" has a second line/);
    expect((await reading(file, { columns: { size: '' } })).sizes).toHaveLength(30);
  });
});

describe('orders', () => {
  test.each([
    ['a word in the header', 'Webshop order ref,Seat\nW1,A1\nW2,B1\nW1,A2'],
    ['ids that follow each other', 'Pirkums,Vieta\nQ-77,A1\nQ-77,A2\nQ-31,B1'],
    [
      'ids that share a time',
      'Pirkums,Laiks\n9041,2027-01-05 10:01\n7730,2027-01-06 11:12\n9041,2027-01-05 10:01',
    ],
  ])('are told by %s', async (_, file) => {
    expect((await reading(file)).sizes).toEqual([2, 1]);
  });

  test('are not told by a customer who comes back', async () => {
    const file =
      'Pircējs,Tickets,Date\nC100,2,2027-01-05 10:01\nC100,1,2027-01-09 12:00\nC200,3,2027-01-09 12:30';
    expect((await reading(file)).sizes).toEqual([2, 1, 3]);
  });

  test('that two columns could tell are asked for', async () => {
    await expect(reading('Grozs,Rēķins\nG1,R1\nG1,R2\nG2,R2\nG2,R3')).rejects.toThrow(
      /"Grozs", "Rēķins" may be the order's id/,
    );
  });
});

describe('times', () => {
  const lines = [
    ['2027-05-20 19:30', '2027-04-09 10:12', 2],
    ['2027-05-20 19:30', '2027-04-03 08:41', 1],
    ['2027-05-21 19:30', '2027-04-05 22:03', 4],
  ];

  test.each([
    'Curtain up,Checkout completed,Tickets',
    'Date,Payment received,Tickets',
    'Booking date,Created,Tickets',
    'Spieltag,Eingang,Tickets',
    'Izrāde,Pirkts,Skaits',
  ])('of orders come before those of performances under %j', async (header) => {
    expect(await reading(`${header}\n${csv(lines)}`)).toMatchObject({
      days: [9, 3, 5],
      sales: [2, 1],
      sizes: [2, 1, 4],
    });
  });

  test('are found with no header line at all', async () => {
    expect(await reading(csv(lines))).toMatchObject({
      days: [9, 3, 5],
      sales: [2, 1],
      said: expect.stringContaining('no header line'),
    });
  });

  test('keep the clock beside their date', async () => {
    const file =
      'Date,Time,Bought on,Klo,Tickets\n2027-05-20,14:00,2027-04-09,10:12,2\n2027-05-20,19:30,2027-04-09,08:41,1\n2027-05-20,19:30,2027-04-02,09:00,1';
    expect(await readLog(file)).toMatchObject([
      { sale: expect.stringContaining('14:00'), atMs: Date.UTC(2027, 3, 9, 10, 12) },
      { sale: expect.stringContaining('19:30'), atMs: Date.UTC(2027, 3, 9, 8, 41) },
      { sale: expect.stringContaining('19:30'), atMs: Date.UTC(2027, 3, 2, 9) },
    ]);
  });

  test('of paying, of birth and of changes tell no performances apart', async () => {
    const file = csv([
      ['Maksāts', 'Dzimis', 'Pasūtīts', 'Last changed', 'Tickets'],
      ...count(1, 9).map((day) => [
        `2027-04-${10 + day + (day % 2)}`,
        `198${day}-01-01`,
        `2027-04-1${day} 10:07`,
        '2027-06-01',
        2,
      ]),
    ]);
    expect(await reading(file)).toMatchObject({
      days: count(11, 19),
      sales: [9],
      said: expect.stringMatching(/Did not use "Maksāts"/),
    });
  });

  test('of performances may be dates alone, well after the orders that share them', async () => {
    const file = csv([
      ['Qty', 'Order date', 'Vakars'],
      ...[0, 1, 2, 3].map((n) => [1, `2027-03-0${1 + (n >> 1)}`, `2027-04-0${1 + (n % 2)}`]),
    ]);
    expect((await reading(file)).sales).toEqual([2, 2]);
  });

  test('of which neither comes first are asked for', async () => {
    const file =
      'Viens,Divi,Tickets\n2027-01-02 10:01,2027-01-05 10:02,1\n2027-01-08 10:03,2027-01-03 10:04,2';
    await expect(reading(file)).rejects.toThrow(/"Viens", "Divi" may be the time of the order.*at=Viens/);
    expect((await reading(file, { columns: { at: 'Divi' } })).days).toEqual([5, 3]);
  });

  test('are in UTC where the header says so, whatever the zone', async () => {
    const [{ atMs }] = await readLog('Tickets,Bought (UTC)\n1,2027-01-02 10:00', { zone: 'Asia/Tokyo' });
    expect(atMs).toBe(Date.UTC(2027, 0, 2, 10));
  });

  test.each(['1', 'true'])('in a workbook with date1904="%s" count from 1904', async (truth) => {
    const parts = workbookParts({
      Log: [
        ['size', 'at'],
        [2, new Date(Date.UTC(2027, 2, 1) - 1462 * 86_400_000)],
      ],
    });
    parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace(
      '<sheets>',
      `<workbookPr date1904="${truth}"/>$&`,
    );
    expect((await readLog(zip(parts)))[0].atMs).toBe(Date.UTC(2027, 2, 1));
  });

  test('with an offset that no clock has are refused', async () => {
    await expect(readLog('size,at\n1,2027-01-02T10:00+99:99')).rejects.toThrow(/line 2: .*should be a date/);
  });
});

describe('cancellations', () => {
  test.each([
    ['Zahlungsstatus', 'bezahlt', 'erstattet'],
    ['Outcome', 'Fine', 'Cancelled by customer'],
    ['Tila', 'maksettu', 'peruttu'],
    ['is_refunded', 'FALSE', 'TRUE'],
    ['Storniert?', '', 'x'],
    ['Annulé le', '', '2027-01-05'],
    ['Cancellation reason', '', 'Ill'],
    ['Refund status', 'Failed', 'Completed'],
    ['Refund status', 'Not refunded', 'Refunded'],
    ['Valid', 'yes', 'no'],
    ['支払状況', '未取消', '返金済み'],
  ])('are read from %j, where %j stands and %j does not', async (name, kept, gone) => {
    const file = `Order,Tickets,Status,${name}\n1,2,Complete,${kept}\n2,5,Complete,${gone}`;
    expect(await reading(file)).toMatchObject({
      sizes: [2],
      said: expect.stringContaining(`1 line where "${name}" is "${gone}"`),
    });
  });

  test.each([
    ['Add-on', 'None', 'Cancellation insurance'],
    ['Refundable', 'no', 'yes'],
    ['Email status', 'sent', 'failed'],
    ['Last name', 'Smith', 'Storni'],
    ['Film', 'Up', 'Void'],
    ['Cancel by', '2027-01-05', '2027-01-06'],
    ['Payment status', 'Paid', 'Partially refunded'],
    ['Refund amount', '0', '12.50'],
  ])('are not read into %j', async (name, one, other) => {
    expect((await reading(`Order,Tickets,${name}\n1,2,${one}\n2,5,${other}`)).sizes).toEqual([2, 5]);
  });

  test("take a refund's own line off its order", async () => {
    expect((await reading('Order,Qty,Kind\n1,4,Sale\n1,-1,Refund\n2,2,Sale')).sizes).toEqual([3, 2]);
  });

  test.each([
    'Order,Qty,Total,Refunded\n1,2,20.00,0\n2,4,40.00,-40\n3,3,30.00,10.00',
    'Order,Qty,Tickets refunded\n1,2,0\n2,4,4\n3,3,1',
  ])('are seen in a whole refund, and a part is mentioned: %j', async (file) => {
    expect(await reading(file)).toMatchObject({
      sizes: [2, 3],
      said: expect.stringMatching(/Did not use ".*efunded"/),
    });
  });

  test("reach all of an order's lines where only first lines have a status, and else one ticket", async () => {
    expect((await reading('Order,Qty,Status\n1,2,paid\n1,1,\n2,2,refunded\n2,1,')).sizes).toEqual([3]);
    expect((await reading('Order,Qty,Status\n1,2,\n1,1,\n2,2,refunded\n2,1,')).sizes).toEqual([3, 1]);
  });

  test('in words that are not known are shown, and can be named', async () => {
    const file = 'Tickets,Status\n2,apmaksāts\n5,atcelts';
    expect((await reading(file)).said).toMatch(/Kept the lines where "Status" is "apmaksāts", "atcelts"/);
    expect((await reading(file, { cancelled: ['Atcelts'] })).sizes).toEqual([2]);
    await expect(reading(file, { cancelled: ['atcelt'] })).rejects.toThrow(
      'cancelled: "Status" has no "atcelt"',
    );
  });
});

describe('an unused column', () => {
  const withColumn = (name: string, cells: unknown[]) =>
    reading(csv([['Order', 'Tickets', name], ...cells.map((cell, n) => [n + 1, 2, cell])]));

  test.each([
    ['Guests', [1, 2, 3, 2], 'count people'],
    ['Refund amount', [0, 0, 12.5, 0], 'mark cancellations'],
    ['Atcelts', [0, 0, 1, 0], 'mark cancellations'],
    ['Screen', [1, 1, 2, 2], 'tell performances apart'],
    ['Izrāde', ['Lear', 'Lear', 'Faust', 'Faust'], 'tell performances apart'],
    ['Last updated', ['2027-01-05', '2027-01-09', '2027-01-06', '2027-01-07'], 'be the time of the order'],
    ['Paid on', ['2027-01-05', '', '2027-01-06', '2027-01-07'], 'be the time of the order'],
  ])('such as %j is mentioned', async (name, cells, doubt) => {
    expect((await withColumn(name, cells)).said).toContain(`Did not use "${name}", which may ${doubt}`);
  });

  test.each([
    ['Payment method', ['card', 'cash', 'card', 'card']],
    ['Total price', [4, 6, 4, 8]],
    ['Currency', ['EUR', 'EUR', 'EUR', 'EUR']],
  ])('such as %j is not', async (name, cells) => {
    expect((await withColumn(name, cells)).said).not.toContain(name);
  });

  test('that names the performance in other words is used', async () => {
    expect((await withColumn('Name of the show', ['Lear', 'Lear', 'Lear', 'Faust'])).sales).toEqual([3, 1]);
  });
});

test('a log under meaningless headers, in any order of columns, reads as it does under known ones', async () => {
  const order = fc.record({ size: fc.integer({ min: 1, max: 6 }), minute: fc.nat(40_000), show: fc.nat(2) });
  const orders = fc.uniqueArray(order, { minLength: 30, maxLength: 60, selector: ({ minute }) => minute });
  const places = fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 });
  const moment = (ms: number) => new Date(ms).toISOString().slice(0, 16);
  const property = fc.asyncProperty(orders, places, fc.boolean(), async (all, shuffle, isPerTicket) => {
    const lines = all.flatMap(({ size, minute, show }, n) => {
      const times = [moment(1.8e12 + 60_000 * minute), moment(Date.UTC(2027, 5, 1 + show, 20))];
      const line = [`K${7000 + 13 * n}`, ...times, `${12 * size}.50`];
      return isPerTicket ? count(1, size).map(() => [...line, 'web']) : [[...line, size]];
    });
    const file = (header: string[]) =>
      csv([header, ...lines].map((line) => shuffle.map((place) => line[place])));
    const known = await readLog(
      file(['order', 'at', 'event date', 'price', isPerTicket ? 'channel' : 'size']),
    );
    expect(known.map(({ size }) => size)).toEqual(all.map(({ size }) => size));
    expect(await readLog(file(['Zork', 'Blip', 'Quux', 'Frob', 'Wug']))).toEqual(known);
  });
  await fc.assert(property, { seed: 4, numRuns: 40 });
});
