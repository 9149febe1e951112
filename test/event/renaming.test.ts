import { editsBetween as editsBetweenInSlices, matchByLabel } from '../../src/event/edits';
import { compileEvent } from '../../src/event/event';
import { renameEvent as renameEventInSlices } from '../../src/event/renaming';
import { twoSections } from '../support/season';
import { allAtOnce } from '../support/slices';

const renameEvent = allAtOnce(renameEventInSlices);
const editsBetween = allAtOnce(editsBetweenInSlices);

const event = (fields = {}) => compileEvent({ id: 'e', venue: twoSections(), ...fields });
const firstSeats = ({ hall }) =>
  hall.runs.map(([{ section, row, seat, category }]) => [section, row, seat, category].join('/'));

test('every name is looked up as it was, and the more exact rule wins', () => {
  const renamed = renameEvent(event(), {
    sections: [{ from: 'Stalls', to: 'Floor' }],
    rows: [
      { from: 'A', to: 'B' },
      { from: 'B', to: 'A' },
      { section: 'Circle', from: 'A', to: 'AA' },
    ],
    seats: [{ from: { section: 'Stalls', row: 'A', seat: '1' }, to: { seat: '0' } }],
    categories: [
      { from: 'Gold', to: 'Silver' },
      { from: 'Silver', to: 'Gold' },
    ],
  });
  expect(firstSeats(renamed)).toEqual(['Floor/B/0/Silver', 'Floor/A/1/Silver', 'Circle/AA/1/Gold']);
});

test('listed categories follow their seats, and merged ones add up their shares', () => {
  const categories = [
    { name: 'Silver', share: 1 },
    { name: 'Gold', share: 3 },
  ];
  const listedAfter = (to) =>
    renameEvent(event({ categories }), { categories: [{ from: 'Gold', to }] }).definition.categories;
  expect(listedAfter('Best')).toEqual([categories[0], { name: 'Best', share: 3 }]);
  expect(listedAfter('Silver')).toEqual([{ name: 'Silver', share: 4 }]);
});

test.each([{ rows: [4, 6, 5] }, { grid: ['oo.wo', '', 'ooooo', '.ooo'], focal: { x: 0, y: 1 } }])(
  'the venue %j keeps its seats where they were, and as far apart',
  (venue) => {
    const before = event({ venue, distance: { metres: 1.5, rowDepth: 1.2 } });
    const after = renameEvent(before, { sections: [{ from: '', to: 'Hall' }] });
    expect(after.hall.seats).toEqual(before.hall.seats.map((seat) => ({ ...seat, section: 'Hall' })));
    expect([after.distance, after.hall.distance]).toEqual([before.distance, before.hall.distance]);
    expect(renameEvent(before, { rows: [{ from: 'A', to: 'A' }] })).toBe(before);
  },
);

test.each([
  [{}, 'should have something to rename'],
  [{ rows: [{ from: 'Z', to: 'Y' }] }, 'rows[0].from: the hall has no row "Z"'],
  [{ rows: [{ section: 'Circle', from: 'B', to: 'Y' }] }, 'no row "B" in section "Circle"'],
  [{ categories: [{ from: '', to: 'Y' }] }, 'categories[0].from: the hall has no seat without a category'],
  [{ seats: [{ from: { section: '', row: 'A', seat: '1' }, to: {} }] }, 'the hall has no row A, seat 1'],
  [
    { sections: ['X', 'Y'].map((to) => ({ from: 'Stalls', to })) },
    'sections[1].from: section "Stalls" is renamed twice',
  ],
  [
    { sections: [{ from: 'Circle', to: 'Stalls' }] },
    '"Stalls, row A, seat 1" and "Circle, row A, seat 1" would both be "Stalls, row A, seat 1"',
  ],
])('a renaming that cannot be done says why: %#', (renaming, message) => {
  expect(() => renameEvent(event(), renaming)).toThrow(message);
});

test.each([
  [{}, {}, []],
  [{ name: 'A' }, { name: 'B', gap: 1 }, ['name: "A" → "B"', 'gap: not set → 1']],
  [{}, { sale: {} }, ['sale: not set → {}']],
  [
    { demand: { groups: [5] } },
    { demand: { scenarios: Array(50).fill([1]) } },
    ['demand.groups: [5] → not set', 'demand.scenarios: changed'],
  ],
  [{ venue: { rows: [4, 4] } }, { venue: { rows: [3, 4, 2] } }, ['venue: 2 seats added, 1 seat removed']],
  [
    { venue: { rows: [2] } },
    { venue: { grid: ['oo'] } },
    ['venue: the same seats, laid out or written differently'],
  ],
  [
    { sale: { closes: '2027-03-01', zone: 'UTC' } },
    { sale: { closes: '2027-03-01', zone: 'CET' } },
    [
      'sale.zone: "UTC" → "CET"',
      'sale.closes: now means 2027-03-01T23:00:00.000Z, not 2027-03-02T00:00:00.000Z',
    ],
  ],
])('an edit is told in words: %#', (was, is, lines) => {
  const [before, after] = [was, is].map(event);
  const edits = editsBetween(before, after, matchByLabel(before.hall, after.hall));
  expect(edits.map(({ field, description }) => `${field}: ${description}`)).toEqual(lines);
});
