import { compileEvent } from '../../src/event/event';
import {
  compileEdited as compileEditedInSlices,
  compileImported,
  respelled,
  settledTimesOf,
} from '../../src/event/stored';
import { allAtOnce } from '../support/slices';

const compileEdited = allAtOnce(compileEditedInSlices);

const definitionOf = (fields) => ({ id: 'e', venue: { rows: [4] }, ...fields });
const windowOf = (sale) => compileEvent(definitionOf({ sale })).window;
const iso = (ms) => new Date(ms).toISOString();

test.each([
  ['BST', 'Europe/London'],
  ['bst', 'Europe/London'],
  ['IST', 'Asia/Kolkata, Europe/Dublin or Asia/Jerusalem'],
  ['EDT', 'America/New_York'],
  ['CST', 'America/Chicago or Asia/Shanghai'],
  ['AST', 'America/Halifax'],
  ['CEST', 'Europe/Paris'],
  ['SST', 'Europe/Amsterdam'],
])('the zone %s is refused, with %s to write instead', (zone, suggestion) => {
  expect(() => windowOf({ zone })).toThrow(new RegExp(`^sale.zone: .*${suggestion}`));
  expect(() => windowOf({ opens: `2027-07-01T10:00[${zone}]` })).toThrow(suggestion);
});

test('every zone that Node lists is taken, and so are the abbreviations that mean one clock', () => {
  for (const zone of [
    ...Intl.supportedValuesOf('timeZone'),
    'UTC',
    'GMT',
    'CET',
    'EST',
    'MST',
    'EST5EDT',
    'Asia/Kolkata',
  ])
    expect(windowOf({ zone })).toEqual({});
});

test.each([
  ['2027-03-01', 'Europe/Amsterdam', '2027-03-01T23:00:00.000Z'],
  ['2027-03-28', 'Europe/Amsterdam', '2027-03-28T22:00:00.000Z'],
  ['2027-10-31', 'Europe/Amsterdam', '2027-10-31T23:00:00.000Z'],
  // Santiago skips the midnight that ends this day, and Havana has its own twice.
  ['2024-09-07', 'America/Santiago', '2024-09-08T04:00:00.000Z'],
  ['2024-09-08', 'America/Santiago', '2024-09-09T03:00:00.000Z'],
  ['2024-11-02', 'America/Havana', '2024-11-03T04:00:00.000Z'],
  ['2027-03-01[Asia/Tokyo]', undefined, '2027-03-01T15:00:00.000Z'],
  ['9999-12-31', 'UTC', '9999-12-31T23:59:59.999Z'],
  ['2027-03-01T00:00', 'UTC', '2027-03-01T00:00:00.000Z'],
  ['2027-03-01T24:00', 'UTC', '2027-03-02T00:00:00.000Z'],
  ['2027-03-01T10:00+01:00[Europe/Amsterdam]', undefined, '2027-03-01T09:00:00.000Z'],
  ['2027-10-31T02:30+02:00[Europe/Amsterdam]', 'UTC', '2027-10-31T00:30:00.000Z'],
  ['2027-10-31T02:30+01:00[!Europe/Amsterdam]', 'UTC', '2027-10-31T01:30:00.000Z'],
  ['2027-07-01T10:00+01:00[Europe/Amsterdam]', undefined, '2027-07-01T09:00:00.000Z'],
  ['2027-07-01T10:00', 'MST', '2027-07-01T17:00:00.000Z'],
  ['2027-07-01T10:00', '+02:00', '2027-07-01T08:00:00.000Z'],
  ['2027-07-01', '-0330', '2027-07-02T03:30:00.000Z'],
  ['2027-03-01T10:00Z[Europe/Amsterdam]', undefined, '2027-03-01T10:00:00.000Z'],
  ['2027-03-01T10:00[Europe/Amsterdam]', 'Asia/Tokyo', '2027-03-01T09:00:00.000Z'],
  ['2027-03-01 10:00:30.5-0330', undefined, '2027-03-01T13:30:30.500Z'],
  ['2027-03-01T10+14', undefined, '2027-02-28T20:00:00.000Z'],
])('a sale that closes at %s in %s ends at %s', (closes, zone, instant) => {
  expect(iso(windowOf({ closes, zone }).closesMs)).toBe(instant);
});

test('a sale may open and close on one date', () => {
  const { opensMs, closesMs } = windowOf({ opens: '2027-03-01', closes: '2027-03-01', zone: 'UTC' });
  expect([opensMs, closesMs].map(iso)).toEqual(['2027-03-01T00:00:00.000Z', '2027-03-02T00:00:00.000Z']);
});

test.each([
  ['2027-03-01T10:00+99:99', '+99:99 is not an offset'],
  ['2027-03-01T10:00+01:60', '+01:60 is not an offset'],
  ['2027-03-01T10:00-15', '-15 is not an offset'],
  ['2027-03-01T10:00[Mars/Olympus]', 'should be an IANA zone'],
  ['2027-02-30', 'should be a date and time'],
  ['2027-03-28T02:30', 'a clock change skips it'],
  ['2027-10-31T02:30', 'comes twice'],
  ['', 'should be a date and time'],
])('%s is refused wherever a time is written', (text, problem) => {
  const zone = 'Europe/Amsterdam';
  for (const [field, fields] of Object.entries({
    'sale.opens': { sale: { opens: text, zone } },
    'sale.closes': { sale: { closes: text, zone } },
    performance: { performance: text, sale: { zone } },
  })) {
    expect(() => compileEvent(definitionOf(fields))).toThrow(
      expect.objectContaining({ field, message: expect.stringContaining(problem) }),
    );
  }
});

describe.each([
  [{ closes: '2027-07-01T20:00', zone: 'BST' }, '2027-07-01T14:00:00.000Z'],
  [{ closes: '2027-07-01 20:00', zone: 'EST' }, '2027-07-02T01:00:00.000Z'],
  [{ closes: '2027-07-01', zone: 'Europe/London' }, '2027-06-30T23:00:00.000Z'],
  [{ closes: '2027-07-05T04:39+99:99' }, '2027-07-01T00:00:00.000Z'],
])('format 1 read %j as %s', (sale, instant) => {
  const definition = definitionOf({ sale });
  const window = { closesMs: Date.parse(instant) };

  test('and so does its import, and the import of its export', () => {
    expect(compileImported(definition, 1).window).toEqual(window);
    expect(compileImported(definition, 3, settledTimesOf(definition, { window })).window).toEqual(window);
  });

  test('and so does an edit that leaves the window alone', () => {
    const stored = compileEvent(definition, { window });
    expect(compileEdited({ ...definition, name: 'Renamed' }, stored).window).toEqual(window);
  });
});

test('an edit of the window, or a new local time, is read by the rules of today', () => {
  const sale = { closes: '2027-07-01T20:00', zone: 'BST' };
  const stored = compileImported(definitionOf({ sale }), 1);
  for (const fields of [
    { sale: { ...sale, opens: '2027-01-01' } },
    { sale, performance: '2027-07-01T20:00' },
  ])
    expect(() => compileEdited(definitionOf(fields), stored)).toThrow('Europe/London');
});

test('a copy starts from times as they were written while they mean the same', () => {
  const event = compileEvent(definitionOf({ sale: { closes: '2027-07-01', zone: 'CET' } }));
  expect(respelled(event)).toEqual(event.definition);
});
