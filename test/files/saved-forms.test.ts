import iconv from 'iconv-lite';
import { readEventFile } from '../../src/files/event-file';
import { scratchFolder } from '../support/cli';
import {
  bytesOf,
  count,
  csv,
  read,
  readLog,
  runsOf,
  SAVED_SHEET,
  SAVED_TEXT,
  seatsOf,
  xlsx,
} from './support';

describe('a manifest', () => {
  const rows = [
    ['Section', 'Row', 'Seat', 'X', 'Y', 'Category'],
    ...['A', 'B'].flatMap((row, y) =>
      [0, 0.5, 1, 2.25].map((x, n) => ['Grand café', row, String(n + 1), x, 0.75 * y, 'Première']),
    ),
  ];
  const seat = (row: string, y: number) => (x: number) => {
    return { section: 'Grand café', row, seat: String(Math.min(x + 1, 4)), x, y, category: 'Première' };
  };
  const runs = [seat('A', 0), seat('B', 1.5)].flatMap((at) => [[0, 1, 2].map(at), [at(4.5)]]);

  test.each(Object.keys(SAVED_SHEET))('is read when saved with %s', async (form) => {
    expect((await read(SAVED_SHEET[form](rows))).venue).toEqual({ runs });
  });

  test.each([
    ['windows-1250', 'Sektor;Rząd;Miejsce', 'Loża główna'],
    ['windows-1251', 'Сектор;Ряд;Место', 'Партер'],
    ['shift_jis', 'ブロック,列,座席番号', '一階'],
    ['gbk', '区域,排,座位号', '池座'],
    ['big5', '區域,排,座號', '二樓'],
    ['cp949', '구역,열,좌석번호', '일층'],
  ])('is read in %s, and that is said', async (encoding, header, section) => {
    const file = iconv.encode(
      `${header}\n${csv(
        [1, 2].map((n) => [section, 1, n]),
        /[,;]/.exec(header)![0],
      )}`,
      encoding,
    );
    expect(await runsOf(file)).toEqual([`${section} 1: 1 2`]);
    expect((await read(file)).guesses[0]).toMatch(/not UTF-8; read as/);
  });

  test('is refused where its encoding cannot be told, until that is given', async () => {
    const file = iconv.encode('section,row,seat\n熬疯称鞍,A,1\n', 'gbk');
    await expect(read(file)).rejects.toThrow(/line 2: .*encoding is unclear/);
    expect(await runsOf(file, { encoding: 'gbk' })).toEqual(['熬疯称鞍 A: 1']);
    await expect(read(file, { encoding: 'klingon' })).rejects.toThrow(/^encoding: /);
  });

  test('names the line of one stray byte', async () => {
    const file = Buffer.concat([
      bytesOf('section,row,seat\nCafé,A,1\nCafé,A,2\nCaf'),
      Buffer.of(0xe9),
      bytesOf(',A,3'),
    ]);
    await expect(read(file)).rejects.toThrow(/line 4: a character is not UTF-8/);
  });

  test('takes names in another letter case as the same, except two rows that share numbers', async () => {
    expect(await runsOf('section,row,seat\nPit,A,1\nPIT,a,2\nPit.,A,3\nPit,A,4')).toEqual(['Pit A: 1 2 3 4']);
    expect(await runsOf('row,seat\nA,1\nA,2\na,1')).toHaveLength(2);
  });

  test('tells thousands from decimals by the whole column, or says that it cannot', async () => {
    const file = (...xs: string[]) => csv([['row', 'seat', 'x'], ...xs.map((x, n) => ['A', n + 1, x])], ';');
    for (const xs of [
      ['999,5', '1.000', '1.000,5'],
      ['999.5', '1,000', '1,000.5'],
      ['1,125', '1,25', '1,375'],
    ]) {
      expect((await seatsOf(file(...xs))).map(({ x }) => x)).toEqual([0, 1, 2]);
    }
    await expect(read(file('1,250', '1,275'))).rejects.toThrow(/line 2: "x" is "1,250", where the comma/);
    await expect(read('row,seat,x\nA,1,1,5\n')).rejects.toThrow(/line 2: there are 4 cells under 3 headers/);
  });
});

describe('a sales log', () => {
  const log = (...times: unknown[]) => [
    ['Sale', 'Size', 'At'],
    ...times.map((at, n) => ['Matinée', n + 1, at]),
  ];
  const moments = [Date.UTC(2027, 3, 3, 9, 5), Date.UTC(2027, 3, 15, 18, 30), Date.UTC(2027, 4, 1)];
  const requests = moments.map((atMs, n) => ({ sale: 'Matinée', size: n + 1, atMs }));

  test.each(Object.keys(SAVED_SHEET))('is read when saved with %s', async (form) => {
    const rows = log('2027-04-03T09:05', '2027-04-15T18:30', '2027-05-01T00:00');
    expect(await readLog(SAVED_SHEET[form](rows))).toEqual(requests);
  });

  test.each([
    ['2027-04-03 09:05:00', '2027-04-15 20:30+02:00', '2027-05-01'],
    ['03/04/2027 09:05', '15/04/2027 18:30', '01/05/2027'],
    ['4/3/27 9:05 AM', '4/15/27 6:30 PM', '5/1/27 12:00 AM'],
    ['03.04.2027 09:05', 'Do, 15.04.2027 18:30 Uhr', '1.5.2027'],
    ['3 Apr 2027 09:05', 'April 15th, 2027 at 6:30 pm', 'Sat, 01 May 2027 00:00:00 GMT'],
    ['3 avril 2027 à 9h05', '15 de abril de 2027 18:30', '1. Mai 2027'],
    ['2027/4/3 9:05', '2027年4月15日 18:30', '2027. 5. 1. 오전 12:00'],
    ['46480.378472', '46492,770833', '20270501'],
    moments.map((ms, n) => String(n ? ms : ms / 1000)),
  ])('reads dates such as %s', async (...times) => {
    expect(await readLog(csv(log(...times), ';'))).toEqual(requests);
  });

  test("reads a spreadsheet's date cells as clock times in the zone given", async () => {
    const read = await readLog(xlsx({ Orders: log(...moments.map((ms) => new Date(ms))) }), {
      zone: 'Asia/Tokyo',
    });
    expect(read.map(({ atMs }) => atMs)).toEqual(moments.map((ms) => ms - 9 * 3_600_000));
  });

  test('asks which of day and month comes first where no date shows it', async () => {
    const file = csv(log('03/04/2027', '05/04/2027'));
    await expect(readLog(file)).rejects.toThrow(/line 2: "At" is "03\/04\/2027", where the day or the month/);
    expect((await readLog(file, { dates: 'day-first' }))[0].atMs).toBe(Date.UTC(2027, 3, 3));
    expect((await readLog(file, { dates: 'month-first' }))[0].atMs).toBe(Date.UTC(2027, 2, 4));
  });

  test.each([
    [['13/04/2027', '04/14/2027'], 3],
    [['2027-02-30'], 2],
    [['2027-03-01 25:00'], 2],
    [['2027-03-01', 'soon'], 3],
    [['120'], 2],
  ])('refuses the dates %s', async (times, line) => {
    await expect(readLog(csv(log(...times)))).rejects.toThrow(new RegExp(`line ${line}: .*should be a date`));
  });

  test('refuses a time that a clock change skips, and says which it took of one that comes twice', async () => {
    const options = { zone: 'Europe/Amsterdam' };
    await expect(readLog(csv(log('2027-03-28 02:30')), options)).rejects.toThrow(
      /line 2: .*clock change skips/,
    );
    const guesses: string[] = [];
    const times = await readLog(csv(log('2027-10-31 02:30', '2027-10-31 03:30')), options, guesses);
    expect(times.map(({ atMs }) => atMs)).toEqual([0, 2].map((hour) => Date.UTC(2027, 9, 31, hour, 30)));
    expect(guesses).toEqual([expect.stringMatching(/line 2 comes twice.*\+02:00/)]);
  });
});

describe('an event file', () => {
  const folder = scratchFolder();
  const load = async (content: string | object) =>
    (await readEventFile(folder.save('event', bytesOf(content)))).definition;
  const event = {
    id: '007',
    name: 'Soirée de gala',
    venue: { rows: [4, 6] },
    maxGroup: 2,
    neverRefuse: true,
    policy: 'first-come',
    demand: { expected: 7.5, mix: [0.25, 0.75] },
    sale: { opens: '2027-03-01T10:00', closes: '2027-03-20T19:30', zone: 'Europe/Paris' },
  };
  const yaml = `id: 007
name: Soirée de gala
venue:
  rows: [4, 6]
maxGroup: 2
neverRefuse: true
policy: first-come
demand:
  expected: 7.5
  mix: [0.25, 0.75]
sale:
  opens: 2027-03-01T10:00
  closes: 2027-03-20T19:30
  zone: Europe/Paris
`;
  const json = `${JSON.stringify(event, null, 2)}\n`;

  test.each(Object.keys(SAVED_TEXT))('is read when saved with %s', async (form) => {
    expect(await load(SAVED_TEXT[form](yaml))).toEqual(event);
    expect(await load(SAVED_TEXT[form](json))).toEqual(event);
  });

  test.each([
    ['names in capitals', yaml.replace(/^ *\w+:/gm, (name) => name.toUpperCase())],
    [
      'names in other styles',
      yaml.replace('maxGroup', 'max_group').replace('neverRefuse: true', 'Never refuse: Yes'),
    ],
    ['a choice in another spelling', yaml.replace('first-come', 'First Come')],
    ['decimal commas', yaml.replace('7.5', '7,5').replace('[0.25, 0.75]', '\n    - 0,25\n    - 0,75')],
    [
      'other date spellings',
      yaml.replace('2027-03-01T', '01/03/2027 ').replace('2027-03-20T19:30', '20/03/2027 7:30 pm'),
    ],
    ['stray spaces and quoted numbers', json.replace('"007"', '" 007 "').replace('7.5', '"7.5"')],
    ['a title in a comment, and a comma too many', `// Gala\n${json.replace('0.75', '0.75, // pairs')}`],
    ['a schema for editors', { $schema: './event.schema.json', ...event }],
  ])('is read with %s', async (_, content) => {
    expect(await load(content)).toEqual(event);
  });

  test.each([
    ['2027-03-20', '2027-03-20'],
    ['20 March 2027', '2027-03-20'],
    ['20.3.2027 0:00', '2027-03-20T00:00'],
    ['2027-03-20T19:30+01:00[Europe/Paris]', '2027-03-20T19:30+01:00[Europe/Paris]'],
  ])('has the time %s as %s', async (written, time) => {
    const file = `${yaml.replace('2027-03-20T19:30', written)}performance: ${written}\n`;
    expect(await load(file)).toMatchObject({ sale: { closes: time }, performance: time });
  });

  test.each([
    [yaml.replace('[0.25, 0.75]', '[0,25, 0,75]'), /line 10: "0,25" may be one number or two/],
    [yaml.replace('[0.25, 0.75]', '[0,25; 0,75]'), /line 10: "0,25" may be one number or two/],
    [yaml.replace('7.5', '1,500'), /demand.expected: should be a number/],
    [yaml.replace('2027-03-01T10:00', '03/04/2027'), /sale.opens: .*the day or the month may come first/],
    [yaml.replace('  rows', '\trows'), /line 4: .*Tabs/],
    [yaml.replace('007', '“007”'), /line 1: “ is a word processor's quote/],
    [`Spring gala\n\n${yaml}`, /line 1: this is not valid YAML/],
    [`${yaml}MaxGroup: 3\n`, /maxGroup: is there twice/],
    [`${yaml}gaps: 1\n`, /line 15: gaps: is not a known field; the nearest is "gap"$/],
    [`${yaml}zone: UTC\n`, /line 15: zone: .*one of this name under sale$/],
    [`${yaml}categories:\n  - name: a\n  - shares: 1\n`, /line 17: categories\[1\].shares: .*"share"$/],
    [json.replace('"expected"', '"expcted"'), /line 14: demand.expcted: .*the nearest is "expected"$/],
    [yaml.replace('maxGroup', 'maximumGroupSize'), /line 5: maximumGroupSize: .*"maxGroup"$/],
    [yaml.replace('T10:00', ' 10:00+99:99'), /sale.opens: /],
    [yaml.replace('rows: [4, 6]', 'rows: [4]\n  focal: { x: 1e300, y: 0 }'), /venue.focal.x: .*the limit/],
    [json.replace('"maxGroup": 2,', '"maxGroup": 2'), /line 11: this is not valid JSON/],
    [csv([['row', 'seat'], count(1, 2)]), /should be YAML or JSON with an id and a venue/],
    ['', /the file is empty/],
  ])('names the cause where it cannot be sure (%#)', async (content, message) => {
    await expect(load(content)).rejects.toThrow(message);
  });
});
