import { read, runsOf, seatsOf } from './support';

const row = (label: string, y: number, xs: number[], more = {}) => ({
  label,
  seats: xs.map((x, n) => ({ x, y, label: `${n + 1}`, categoryKey: null, ...more })),
});
const categories = {
  list: [
    { key: 1, label: 'Gold' },
    { key: 2, label: 'Level access', accessible: true },
  ],
};

function section(label: string, left: number, scale: number, rows: object[]) {
  const points = [0, 100].map((x) => ({ x: left + x, y: 0 }));
  return {
    label,
    points,
    topLeft: { x: left, y: 0 },
    categoryKey: 1,
    subChart: { width: 100 * scale, rows },
  };
}

test('rows show their aisles, and face the focal point', async () => {
  const subChart = {
    rows: [row('A', 50, [0, 20, 80, 100]), row('B', 20, [0, 20])],
    generalAdmissionAreas: [{ label: 'Lawn' }],
    focalPoint: { x: 50, y: 150 },
  };
  expect(await runsOf({ subChart })).toEqual(['A: 4 3', 'A: 2 1', 'B: 2 1']);
  expect(await read({ subChart })).toMatchObject({
    format: 'seats.io chart',
    venue: { focal: { x: 2.5, y: -5 } },
    guesses: expect.arrayContaining([expect.stringContaining('"Lawn"')]),
  });
});

test.each([1, 3])(
  'sections drawn %i times their outline stand where it is, and pass on their category',
  async (scale) => {
    const sections = [
      section('West', 0, scale, [row('A', 0, [0, 20])]),
      section('East', 200, scale, [row('A', 0, [0, 20], { categoryKey: 2 })]),
    ];
    expect(await seatsOf({ categories, subChart: { rows: [], sections } })).toMatchObject([
      { section: 'West', x: 0, category: 'Gold' },
      { section: 'West', x: 1 },
      { section: 'East', x: 10 * scale, category: 'Level access', wheelchair: true },
      { section: 'East', x: 10 * scale + 1 },
    ]);
  },
);

test('a round table that is read as a row is one run', async () => {
  const seats = [0, 1, 2, 3, 4, 5].map((n) => ({
    label: `${n + 1}`,
    x: 30 * Math.sin(1.047 * n),
    y: 30 * Math.cos(1.047 * n),
  }));
  const { venue } = await read({ subChart: { tables: [{ label: 'T1', seats }] } }, { tablesAs: 'rows' });
  expect(venue.runs!.map(({ length }) => length)).toEqual([6]);
});

test('floors are levels', async () => {
  const floors = ['Pit', 'Circle'].map((name) => ({
    sections: [section(name, 0, 1, [row('A', 0, [0, 20])])],
  }));
  const seats = await seatsOf({ subChartFloors: floors });
  expect(seats.map(({ level, y }) => `${level} ${y}`)).toEqual([
    'Floor 1 0',
    'Floor 1 0',
    'Floor 2 3',
    'Floor 2 3',
  ]);
});

test('labels that were never given are counted, and that is said', async () => {
  const chart = { subChart: { rows: [row('?', 0, [0, 20], { label: '?' })] } };
  expect(await runsOf(chart)).toEqual(['A: 1 2']);
  expect((await read(chart)).guesses[0]).toMatch(/Made up 3 labels/);
});

test.each([
  [
    { rows: [row('A', 0, [0], { x: 'left' })] },
    'line 6: the position of row "A", seat "1" should be two numbers',
  ],
  [
    { booths: [{ label: 'Bar' }] },
    'this seats.io chart has no seats, only areas or booths with no capacity: "Bar"',
  ],
])('a chart that cannot be read says why (%#)', async (subChart, message) => {
  await expect(read({ subChart })).rejects.toThrow(message);
});
