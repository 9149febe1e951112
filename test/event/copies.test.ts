import { copiesOf } from '../../src/event/copies';
import { compileEvent } from '../../src/event/event';
import { compileImported } from '../../src/event/stored';

const zone = 'Europe/Amsterdam';
const hamlet = {
  id: 'hamlet',
  venue: { rows: [4] },
  performance: '2027-03-20T20:00',
  sale: { opens: '2027-03-01T10:00', closes: '2027-03-20T19:30', zone },
};

function copied(event, copies) {
  const steps = copiesOf(event, copies);
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}
const copy = (fields, asked) => copied(compileEvent({ ...hamlet, ...fields }), [asked])[0].definition;

test.each([
  // Summer time begins between the opening and the performance.
  ['2027-04-03', 'hamlet-2027-04-03-2000', '2027-03-15T10:00', '2027-04-03T19:30'],
  ['2027-04-03 14:00', 'hamlet-2027-04-03-1400', '2027-03-15T10:00', '2027-04-03T13:30'],
  ['2027-04-03T00:15', 'hamlet-2027-04-03-0015', '2027-03-15T10:00', '2027-04-02T23:45'],
  ['2027-04-03T18:00Z', 'hamlet-2027-04-03-2000', '2027-03-15T10:00', '2027-04-03T19:30'],
  ['2027-03-19', 'hamlet-2027-03-19-2000', '2027-02-28T10:00', '2027-03-19T19:30'],
])('a copy for %s is %s, on sale from %s to %s', (performance, id, opens, closes) => {
  expect(copy({}, { performance })).toMatchObject({ id, sale: { opens, closes, zone } });
});

test('copies can all go on sale on one day, and their presale keeps its lead', () => {
  const sale = { ...hamlet.sale, presale: '2027-02-27T12:00' };
  for (const performance of ['2027-04-03', '2027-11-06'])
    expect(copy({ sale }, { performance, sale: { opens: '2027-03-29T10:00' } }).sale).toEqual({
      presale: '2027-03-27T12:00',
      opens: '2027-03-29T10:00',
      closes: `${performance}T19:30`,
      zone,
    });
});

test('all through a year, the sale opens at ten and closes half an hour before the performance', () => {
  const dates = Array.from({ length: 73 }, (_, step) => new Date(Date.UTC(2027, 0, 1 + 5 * step)));
  const copies = dates.map((date) => ({ performance: date.toISOString().slice(0, 10) }));
  const clock = new Intl.DateTimeFormat('en-GB', { timeZone: zone, timeStyle: 'short' });
  const times = copied(compileEvent(hamlet), copies).map(({ window }) =>
    [window.opensMs, window.closesMs].map((ms) => clock.format(ms)).join(),
  );
  expect(times).toEqual(dates.map(() => '10:00,19:30'));
});

test('a moved time that the clocks skip or repeat is settled, and a date stays a date', () => {
  const sale = { opens: '2027-03-20T02:30', closes: '2027-03-20', zone };
  expect(copy({ sale }, { performance: '2027-03-28' }).sale).toEqual({
    opens: '2027-03-28T03:30',
    closes: '2027-03-28',
    zone,
  });
  expect(copy({ sale }, { performance: '2027-10-31' }).sale!.opens).toBe('2027-10-31T02:30+02:00');
});

test('a copy may have its own id, name, times and zone', () => {
  const sale = { opens: '2027-01-01', zone: 'Europe/London' };
  expect(copy({}, { id: 'tour', name: 'On tour', performance: '2027-06-01', sale })).toMatchObject({
    id: 'tour',
    name: 'On tour',
    performance: '2027-06-01T20:00',
    sale: { ...sale, closes: '2027-06-01T19:30' },
  });
  expect(copy({ wheelchairPlaces: 'released' }, { id: 'twin' })).toEqual({ ...hamlet, id: 'twin' });
});

test('a zone in brackets goes along', () => {
  const fields = { performance: `2027-03-20T20:00[${zone}]`, sale: { closes: '2027-03-20T18:30Z' } };
  expect(copy(fields, { performance: '2027-07-01' })).toMatchObject({
    performance: `2027-07-01T20:00[${zone}]`,
    sale: { closes: '2027-07-01T19:30+02:00' },
  });
});

test('an id has one date, and fits however long the original is', () => {
  const performance = '2027-04-03';
  expect(copy({ id: 'hamlet-2027-03-20-2000' }, { performance }).id).toBe('hamlet-2027-04-03-2000');
  expect(copy({ id: 'x'.repeat(64) }, { performance }).id).toHaveLength(64);
  expect(copy({ performance: undefined, sale: { zone } }, { performance }).id).toBe('hamlet-2027-04-03');
});

test("a copy of a format 1 event keeps the hour at which that event's sale closes", () => {
  const old = compileImported({ ...hamlet, sale: { closes: '2027-03-20', zone } }, 1);
  expect(copied(old, [{ performance: '2027-04-03' }])[0].definition.sale!.closes).toBe('2027-04-03T00:00');
});

test.each([
  [{}, [{}], 'copies[0].performance: is missing'],
  [{}, [{ performance: '2027-04-03' }, { performance: 'soon' }], 'copies[1].performance: should be a date'],
  [{}, [{ performance: '2027-04-03' }, { performance: '2027-04-03T20:00' }], 'copies[1].id: an earlier copy'],
  [{}, [{ performance: '2027-03-28T02:30' }], 'copies[0].performance: 2027-03-28T02:30 does not exist'],
  [
    {},
    [{ performance: '2027-04-03', sale: { opens: '2027-05-01' } }],
    'copies[0].sale.closes: should be after',
  ],
  [{}, [{ id: 'a', sale: { zone: 'BST' } }], 'copies[0].sale.zone: "BST"'],
  [
    { performance: undefined },
    [{ performance: '2027-04-03' }],
    'copies[0].sale.opens: is missing; hamlet has no',
  ],
])('a copy that cannot be made is named: %#', (fields, copies, message) => {
  expect(() => copied(compileEvent({ ...hamlet, ...fields }), copies)).toThrow(message);
});

test('a date alone keeps the offset of an original that has no zone', () => {
  const original = { performance: '2027-03-20T20:00+02:00', sale: undefined };
  expect(copy(original, { performance: '2027-04-03' }).performance).toBe('2027-04-03T20:00+02:00');
});
