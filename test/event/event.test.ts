import { KEPT } from '../../src/event/categories';
import { compileEvent } from '../../src/event/event';
import { rowLabel } from '../../src/venue/grid';

const base = { id: 'gala', venue: { rows: [4] } };
const compile = (fields) => compileEvent({ ...base, ...fields });

test('defaults follow from the demand', () => {
  expect(compile({ demand: { requests: 5, mix: [1, 3] } })).toMatchObject({
    gap: 0,
    maxGroup: 2,
    values: [1, 2],
    policy: 'planned',
    demand: { kind: 'requests', count: 5, mixes: [[0.25, 0.75]] },
  });
  expect(compile({ maxGroup: 3, demand: { groups: [2] } }).demand).toEqual({
    kind: 'groups',
    groups: [2, 0, 0],
  });
});

test('rows are lettered, and seats count on across aisles', () => {
  expect([0, 25, 26, 27, 702].map(rowLabel)).toEqual(['A', 'Z', 'AA', 'AB', 'AAA']);
  const { hall } = compile({ venue: { grid: ['oo..ow', '......', '.oo'] } });
  expect(hall.runs.map((run) => run.map(({ row, seat }) => row + seat).join())).toEqual([
    'A1,A2',
    'A3,A4',
    'C1,C2',
  ]);
  expect(hall.focal).toEqual({ x: 2.5, y: 0 });
});

test('a wheelchair place keeps a companion seat and the gap beside it', () => {
  const kept = (fields) =>
    [...compile(fields).categoryOf].map((each) => (each === KEPT ? 'k' : 'o')).join('');
  expect(kept({ venue: { grid: ['wooooo'] }, gap: 1 })).toBe('kkkooo');
  expect(kept({ venue: { grid: ['ooooww'] } })).toBe('ookkkk');
  expect(kept({ venue: { grid: ['wooooo'] }, companionSeats: 0 })).toBe('kooooo');
});

const twice = { row: 'A', seat: '1', x: 0, y: 0 };

test.each([
  [{ id: 'no spaces' }, 'id: should be 1 to 64 letters, digits, - or _'],
  [{ gap: -1 }, 'gap: should be at least 0'],
  [{ gap: 1.5 }, 'gap: should be a whole number'],
  [{ gapp: 1 }, 'gapp: is not a known field'],
  [{ venue: undefined }, 'venue: is missing'],
  [{ venue: {} }, 'venue: should have exactly one of'],
  [{ venue: { grid: ['..'] } }, 'venue: has no seats'],
  [{ venue: { grid: ['oxo'] } }, 'venue.grid[0]: should hold only'],
  [{ venue: { file: 'hall.csv' } }, 'venue.file: works on the command line only'],
  [{ venue: { rows: [501] } }, 'venue.rows[0]: is past the limit: it should be at most 500'],
  [{ venue: { grid: ['o'.repeat(501)] } }, 'the limit is 500'],
  [{ venue: { rows: Array(201).fill(500) } }, 'the limit is 100000'],
  [{ venue: { runs: [[twice], [twice]] } }, 'row A, seat 1 is there twice'],
  [{ maxGroup: 17 }, 'maxGroup: is past the limit: it should be at most 16'],
  [{ policy: 'magic' }, 'policy: should be one of planned, supply'],
  [{ demand: { requests: 5 } }, 'demand.mix: is missing'],
  [{ demand: { requests: 5, mix: [1, -1] } }, 'demand.mix[1]: should be at least 0'],
  [{ demand: { requests: 5, mix: [0, 0] } }, 'demand.mix: should have a weight above 0'],
  [{ demand: { requests: 5, expected: 5, mix: [1] } }, 'demand: should have exactly one of'],
  [{ demand: { ranges: [[3, 2]] } }, 'demand.ranges[0]: should be the least, then the most'],
  [{ maxGroup: 1, demand: { groups: [1, 1] } }, 'maxGroup: should be at least 2'],
  [{ maxGroup: 3, values: [1, 2] }, 'values: should have 3 entries'],
  [{ categories: [{ name: 'Box' }] }, 'categories[0].name: no seat of the venue is in "Box"'],
  [{ sale: { opens: '2027-03-01T10:00' } }, 'sale.zone: is missing'],
  [{ sale: { zone: 'Mars/Olympus' } }, 'sale.zone: should be an IANA zone'],
  [{ sale: { opens: '10:00', zone: 'UTC' } }, 'sale.opens: should be a date and time'],
  [{ sale: { opens: '2027-03-02', closes: '2027-03-01', zone: 'UTC' } }, 'sale.closes: should be after'],
  [{ sale: { opens: '2027-03-28T02:30', zone: 'Europe/Amsterdam' } }, 'a clock change skips it'],
  [
    { sale: { closes: '2027-10-31T02:30', zone: 'Europe/Amsterdam' } },
    'write 2027-10-31T02:30:00+02:00 or 2027-10-31T02:30:00+01:00',
  ],
])('a bad event names the field and the cause: %#', (fields, message) => {
  expect(() => compile(fields)).toThrow(message);
});

test("a sale window is read in the event's zone, unless a time has its own offset", () => {
  const sale = { opens: '2027-03-01 10:00', closes: '2027-10-31T02:30+01:00', zone: 'Europe/Amsterdam' };
  expect(compile({ sale }).window).toEqual({
    opensMs: Date.parse('2027-03-01T09:00Z'),
    closesMs: Date.parse('2027-10-31T01:30Z'),
  });
});
