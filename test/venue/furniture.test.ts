import { seededRandom } from '../../src/demand/random';
import { AT_TABLE, KEPT } from '../../src/event/categories';
import { compileEvent } from '../../src/event/event';
import { BLOCKED, EMPTY, Seating, TAKEN } from '../../src/venue/seating';

const venue = {
  rows: [4, 4],
  tables: [
    { name: 'T1', seats: 4 },
    { name: 'Long', seats: 5, shared: true },
  ],
  areas: [
    { name: 'Pit', capacity: 1100, category: 'Standing' },
    { name: 'Gallery', capacity: 3, section: 'Upstairs' },
  ],
};
const eventOf = (venue, more = {}) => compileEvent({ id: 'e', venue, ...more });

test('tables follow the rows, and standing places follow the seats without being listed', () => {
  const { hall, categoryOf } = eventOf(venue);
  expect([hall.rowSeats, hall.seats.length, hall.size]).toEqual([8, 17, 1120]);
  expect([7, 8, 12, 17].map((seat) => hall.tableOf(seat)?.name)).toEqual([
    undefined,
    'T1',
    'Long',
    undefined,
  ]);
  expect([16, 17, 1117].map((seat) => hall.areaOf(seat)?.name)).toEqual([undefined, 'Pit', 'Gallery']);
  expect([...categoryOf.slice(7, 9)]).toEqual([0, AT_TABLE]);
  hall.labelsOf(0, hall.size).forEach((label, index) => expect(hall.indexOf(label)).toBe(index));
  for (const seat of ['0', '01', '1101', '1.5'])
    expect(hall.indexOf({ section: '', row: 'Pit', seat })).toBeUndefined();
});

test('no two chairs overlap, whatever the sizes of the tables', () => {
  const tables = Array.from({ length: 40 }, (_, at) => ({
    name: `T${at}`,
    seats: at + 1,
    shared: at % 7 === 3,
  }));
  const { seats } = eventOf({ rows: [10], tables }).hall;
  const nearest = seats.map((a, at) =>
    Math.min(...seats.slice(0, at).map((b) => Math.hypot(a.x - b.x, a.y - b.y))),
  );
  expect(Math.min(...nearest)).toBeGreaterThan(0.98);
});

test('one guest keeps a whole table from strangers, and a shared table keeps no gap', () => {
  const seating = new Seating(eventOf(venue, { gap: 2 }));
  seating.set(8, 1, TAKEN);
  seating.set(14, 1, TAKEN);
  const free = [7, 8, 9, 10, 11, 12, 13, 14, 15, 16].filter((seat) => seating.isFree(seat));
  expect(free).toEqual([7, 12, 13, 15, 16]);
});

test('a wheelchair place keeps its own table, and no other', () => {
  const tables = [
    { name: 'T1', seats: 2 },
    { name: 'T2', seats: 3, wheelchairs: 1 },
  ];
  const { categoryOf } = eventOf({ grid: ['w'], tables });
  expect([...categoryOf]).toEqual([KEPT, AT_TABLE, AT_TABLE, KEPT, KEPT, KEPT]);
});

test("an area's free list agrees with its occupancy", () => {
  const event = eventOf(venue);
  const [pit] = event.hall.areas;
  const seating = new Seating(event);
  const random = seededRandom(1);
  for (let step = 0; step < 400; step++) {
    const size = 1 + Math.floor(random() * 90);
    const first = pit.first + Math.floor(random() * (pit.capacity - size + 1));
    seating.set(first, size, [EMPTY, TAKEN, TAKEN, BLOCKED][Math.floor(random() * 4)]);
    const free = [...seating.occupancy.keys()].filter(
      (at) => event.hall.areaOf(at) === pit && seating.isFree(at),
    );
    expect(seating.freeIn(pit)).toBe(free.length);
    expect(seating.freePlaces(pit, 3 * size)).toEqual(free.slice(0, 3 * size));
  }
  expect(seating.taken).toBe(0);
});

test.each([
  [{ tables: [] }, 'or else tables or areas'],
  [{ tables: [{ name: 'T', seats: 2, least: 3 }] }, 'is 3, but the table has 2 seats'],
  [{ tables: [{ name: 'T', seats: 4, least: 2, shared: true }] }, 'not shared'],
  [{ tables: [{ name: 'T', seats: 2, x: 1 }] }, 'both x and y'],
  [{ rows: [2], tables: [{ name: 'A', seats: 2 }] }, '"A" is already the name of a row'],
  [{ tables: [{ name: 'T', seats: 2 }], areas: [{ name: 'T', capacity: 2 }] }, 'the name of a table'],
  [{ areas: ['a', 'b'].map((section) => ({ name: 'Pit', section, capacity: 2 })) }, 'another area'],
  [{ areas: ['a', 'b'].map((name) => ({ name, capacity: 200_000 })) }, 'the limit is 250000'],
])('refuses %j', (venue, message) => {
  expect(() => eventOf(venue)).toThrow(message);
});
