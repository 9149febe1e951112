import { compileEvent } from '../../src/event/event';
import { countFree } from '../../src/sale/views/availability';
import { block, startingChanges } from '../../src/sale/steps/blocks';
import { book } from '../../src/sale/steps/book';
import { cancel } from '../../src/sale/steps/holds';
import { setControl } from '../../src/sale/steps/manage';
import { searchFor } from '../../src/sale/views/search';
import { namesOf, pricedVenue, seatsOf } from '../support/halls';
import { saleOf } from '../support/local';
import { loading } from './support';

const house = { house: true };

describe('house sales', () => {
  test.each([true, false])(
    'are made at any time but after an operator’s close; with a plan: %s',
    async (isPlanned) => {
      const sale = { opens: '1970-01-02T00:00Z', closes: '1970-01-03T00:00Z' };
      const { ask, run, clock, marks } = await saleOf({ venue: { rows: [7] }, sale }, { isPlanned });
      expect([ask(2).reason, ask(2, house).outcome]).toEqual(['not-open', 'accept']);
      run((each) => setControl(each, 'paused'));
      expect(ask(2, house).outcome).toBe('accept');
      clock.nowMs = 1e9;
      expect([ask(1).reason, ask(9, house).reason]).toEqual(['closed', 'too-large']);
      run((each) => {
        expect(book(each, { requestId: 'late', size: 1, ...house }).outcome).toBe('accept');
        expect(each.validUntilMs).toBeGreaterThan(clock.nowMs);
      });
      run((each) => setControl(each, 'closed'));
      expect([ask(1, house).reason, marks().match(/S/g)!.length]).toEqual(['closed', 5]);
    },
  );

  test('skip the policy, and teach it nothing', async () => {
    const { sale, ask } = await saleOf({
      venue: { rows: [4] },
      policy: 'planned',
      demand: { requests: 20, mix: [1, 0, 0, 20] },
    });
    const before = sale.evidence.save();
    expect([ask(1, house).outcome === 'reject', sale.evidence.save()]).toEqual([false, before]);
  });

  test('take blocked seats, which are blocked again however they are given up', async () => {
    const { sale, take, change, run, clock, marks } = await saleOf({ venue: { rows: [6] } });
    run((each) => block(each, seatsOf('A2 A3 A4 A6')));
    expect(take('A1 A2').reason).toBe('no-room');
    const party = take('A1 A2 A3 A4', house);
    take('A6', { ...house, holdSeconds: 1 });
    expect([party.fromBlocked, marks(), sale.ledger.tally.totals.blocked]).toEqual([[1, 2, 3], 'SSSS.H', 0]);
    clock.nowMs = 1000;
    expect([change(party, 'A3 A4 A5').fromBlocked, marks()]).toEqual([[0, 1], '.XSSSX']);
    run((each) => cancel(each, party.bookingId!));
    expect(marks()).toBe('.XXX.X');
  });

  test('take blocked seats unnamed only when no others fit, and never inside a gap', async () => {
    const { ask, take, run, marks } = await saleOf({ venue: { rows: [5] }, gap: 1 });
    run((each) => block(each, seatsOf('A3 A4 A5')));
    expect([namesOf(ask(2, house)), take('A3', house).reason]).toEqual(['A1 A2', 'no-room']);
    expect([namesOf(ask(2, house)), marks()]).toEqual(['A4 A5', 'SSXSS']);
  });
});

test('seats that the map blocks start blocked', () => {
  const runs = [pricedVenue(['fff']).runs[0].map((seat) => ({ ...seat, blocked: seat.x === 1 }))];
  expect(startingChanges(compileEvent({ id: 'e', venue: { runs } }), 0)).toMatchObject([
    { seq: 1, type: 'blocked', seats: seatsOf('A2') },
  ]);
  expect(startingChanges(compileEvent({ id: 'e', venue: { rows: [3] } }), 0)).toEqual([]);
});

describe('loading', () => {
  test('takes seats as they were sold, and keeps the gap around them from then on', async () => {
    const { ask, change, run, marks, sale } = await saleOf({
      venue: { grid: ['ooooooooo', 'wo'] },
      gap: 1,
      maxGroup: 2,
    });
    run((each) => block(each, seatsOf('A1')));
    const loaded = run(loading('A1 A2 A3', 'A4 A6', 'B1'));
    expect([loaded, marks()]).toEqual([{ bookings: 3, seats: 6, repeated: 0, tooNear: 2 }, 'SSSS-S-..S-']);
    expect(namesOf(ask(2))).toBe('A8 A9');
    change(sale.ledger.bookings[0], 'A2 A3');
    expect(marks()).toBe('-SSS-S-SSS-');
  });

  test('needs neither the section nor the letter case, where the seat is clear', async () => {
    const inSection = (section, line) => pricedVenue([line]).runs[0].map((seat) => ({ ...seat, section }));
    const { run, marks } = await saleOf({
      venue: { runs: [inSection('Stalls', 'fff'), inSection('Circle', 'f')] },
    });
    expect(() => run(loading('A1'))).toThrow('one of several seats');
    run(loading('a02', { seats: [{ section: 'CIRCLE', row: 'A', seat: '1' }] }));
    expect(marks()).toBe('.S.S');
  });

  test.each([
    [['B1', 'A9'], 'on line 3, the hall has no row A, seat 9'],
    [['B1', 'A1'], 'on line 3, row A, seat 1 is in booking'],
    [['B1', 'A2'], 'on line 3, row A, seat 2 is too near booking'],
    [['B1', 'B1 B2'], 'on line 3, row B, seat 1 is on line 2 too'],
  ])('is all or nothing: %j', async (names, message) => {
    const { take, run, marks } = await saleOf({ venue: { rows: [3, 2] }, gap: 1 });
    take('A1');
    expect(() => run(loading(...names))).toThrow(message);
    expect(marks()).toBe('S-...');
  });
});

test('availability counts by category and by section', async () => {
  const { runs } = pricedVenue(['fffbb', 'wbbb']);
  const venue = {
    runs: runs.map((run, at) => run.map((seat) => ({ ...seat, section: at ? 'Circle' : 'Stalls' }))),
  };
  const { sale, ask } = await saleOf({ venue });
  ask(1);
  expect(countFree(sale)).toMatchObject({
    free: 8,
    categories: [
      { name: 'Front', seats: 3, free: 2, kept: 0, wheelchairPlaces: 0, together: 2 },
      { name: 'Back', seats: 6, free: 6, kept: 2, wheelchairPlaces: 1, together: 2 },
    ],
    sections: [
      { name: 'Stalls', free: 4, together: 2 },
      { name: 'Circle', free: 4 },
    ],
  });
  expect(countFree(sale, { category: 'Back' })).toMatchObject({
    free: 6,
    sections: [{ free: 2 }, { free: 4 }],
  });
});

describe('search', () => {
  const booking = {
    ids: ['3fa9c01d77be', 'r7'],
    texts: ['Zoë Müller-Søndergård, +44 20 7946 0018', 'Order 1042 山田太郎'],
    seats: [
      { section: 'Stalls', row: 'C', seat: '7' },
      { section: 'Block 2', row: '1', seat: '12' },
    ],
  };
  test.each([
    'zoe muller',
    'MÜLLER Zoë',
    'sondergard, z',
    'zoe\u0308',
    '79460018',
    '1042 zoe',
    '山田',
    'c01d7',
    'R7',
    ' ',
    'C7',
    'c 7',
    'C-7',
    'stalls c7',
    'Stalls, row C, seat 7',
    'Stalls, row C, seats 7–9',
    'Row C, seats 7, 9, 11',
    'C7-9',
    'Block 2, row 1, seat 12',
    '1 12',
    '1/12',
  ])('%j finds it', (search) => expect(searchFor(search)(booking)).toBe(true));

  test.each([
    'zoe smith',
    'c01',
    'C 8',
    'C17',
    'D 7',
    'row 11, seat 2',
    'Circle, row C, seat 7',
    '.*',
    'seat',
  ])('%j does not', (search) => expect(searchFor(search)(booking)).toBe(false));
});
