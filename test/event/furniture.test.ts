import { markCategories, markGroups } from '../../src/drawing/marks';
import { drawSvg } from '../../src/drawing/svg';
import { drawText } from '../../src/drawing/text';
import { editsBetween as editsBetweenInSlices, matchByLabel } from '../../src/event/edits';
import { compileEvent } from '../../src/event/event';
import { renameEvent as renameEventInSlices } from '../../src/event/renaming';
import { allAtOnce } from '../support/slices';

const renameEvent = allAtOnce(renameEventInSlices);
const editsBetween = allAtOnce(editsBetweenInSlices);

const tables = [
  { name: 'T1', seats: 4, category: 'Gold' },
  { name: 'Long', seats: 5, shared: true },
];
const areas = [{ name: 'Pit <b>', capacity: 30, category: 'Standing' }];
const eventOf = (venue, more = {}) => compileEvent({ id: 'e', venue, ...more });
const event = eventOf({ rows: [3], tables, areas });

test('tables and areas are renamed as rows are, and leave the rows as they were written', () => {
  const renamed = renameEvent(event, {
    rows: [
      { from: 'T1', to: 'Window' },
      { from: 'Pit <b>', to: 'Floor' },
    ],
    categories: [{ from: 'Standing', to: 'GA' }],
  });
  expect(renamed.definition.venue).toEqual({
    rows: [3],
    tables: [{ ...tables[0], name: 'Window' }, tables[1]],
    areas: [{ name: 'Floor', capacity: 30, category: 'GA' }],
  });
  expect(renameEvent(event, { rows: [{ from: 'T1', to: 'T1' }] })).toBe(event);
  expect(renameEvent(event, { rows: [{ from: 'A', to: 'Z' }] }).hall.runs).toHaveLength(3);
});

test('a renaming may not take a name that is in use, or rename one seat of a table', () => {
  expect(() => renameEvent(event, { rows: [{ from: 'T1', to: 'A' }] })).toThrow('already the name of a row');
  const seats = [{ from: { section: '', row: 'T1', seat: '2' }, to: { seat: 'X' } }];
  expect(() => renameEvent(event, { seats })).toThrow('rename it whole');
});

test('an edit says what became of tables and areas, and matches the places that remain', () => {
  const after = eventOf({
    rows: [4],
    tables: tables.with(0, { ...tables[0], least: 2 }),
    areas: [{ ...areas[0], capacity: 20 }],
  });
  const match = matchByLabel(event.hall, after.hall);
  expect([match[12], match[31], match[32]]).toEqual([13, 32, undefined]);
  const [{ description }] = editsBetween(event, after, match);
  expect(description).toMatch(/1 table shared differently.*area Pit <b>: capacity 30 → 20/);
});

test('an event with no forecast takes a party that fills its largest whole table', () => {
  expect([2, 10, 40].map((seats) => eventOf({ tables: [{ name: 'T', seats }] }).maxGroup)).toEqual([
    8, 10, 16,
  ]);
});

test('standing places beside seats have no share of the forecast', () => {
  expect(event.categories.at(-1)).toEqual({ name: 'Standing', share: 0 });
  const categories = [{ name: 'Standing', share: 1 }];
  expect(() => eventOf({ rows: [3], areas }, { categories })).toThrow('the forecast is for the seats');
});

test('drawings show tables and areas, with or without rows', () => {
  const { hall } = event;
  const groups = [
    { first: 3, size: 3 },
    { first: 12, size: 7 },
  ];
  expect(drawText(hall, markGroups(hall, groups)).split('\n').slice(0, 5)).toEqual([
    '   A · · ·',
    '',
    'T1 (333·)   Long [·····]',
    '',
    'Pit <b>: 7 of 30 standing places taken',
  ]);
  for (const venue of [{ tables }, { areas }]) {
    const alone = eventOf(venue).hall;
    const svg = drawSvg(alone, markCategories(alone));
    expect(svg).toMatch(/>Long<|>Pit &[^<]+</);
    expect(svg).not.toMatch(/NaN|Infinity/);
    expect(drawText(alone, markCategories(alone))).toMatch(/^(T1|Pit)/);
  }
});
