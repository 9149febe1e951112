import fc from 'fast-check';
import { counterMarks, placeAt } from '../../src/dashboard/box-office/picking/picking';
import { daysLater } from '../../src/dashboard/words/clock';
import { idFrom } from '../../src/dashboard/event-form/id-from';
import { plotsOf } from '../../src/dashboard/live/plots';
import { inPlainWords } from '../../src/dashboard/words/plain-words';
import { Camera } from '../../src/map/camera';
import { Floor } from '../../src/map/floor';
import { definitionOf, draftOf } from '../../src/dashboard/event-form/draft';
import { venueOfRows } from '../../src/dashboard/event-form/typed';
import { keyInLink } from '../../src/dashboard/session/stored-key';
import { describeSeats } from '../../src/dashboard/words/seat-words';
import { countdown, percent } from '../../src/dashboard/words/words';
import { compileWindow } from '../../src/event/window';
import { runsOfGrid } from '../../src/venue/grid';

const floorOf = (grid: string[]) =>
  new Floor({ runs: runsOfGrid(grid), focal: { x: 0, y: 0 }, gap: 0, maxGroup: 4, categories: [] });

describe('the event form', () => {
  test.each([
    ['12, 14; 2 x 16\n8', { rows: [12, 14, 16, 16, 8] }],
    ['\n  OO\r\nw.oo \n\n', { grid: ['..oo', 'w.oo'] }],
  ])('reads the rows %j', (text, venue) => expect(venueOfRows(text)).toEqual(venue));

  test.each([
    ['12, ten', '"ten" is not'],
    ['99999999999 x 10', 'past the limit'],
  ])('refuses the rows %j', (text, cause) => expect(() => venueOfRows(text)).toThrow(cause));

  test('does not guess whether 1,500 is fifteen hundred', () => {
    const expectedOf = (expected: string) => definitionOf({ ...draftOf(), expected }, {}).demand?.expected;
    expect(['1 500', '7,5', ''].map(expectedOf)).toEqual([1500, 7.5, undefined]);
    expect(() => expectedOf('1,500')).toThrow('demand.expected: should be written without a thousands mark');
  });

  const definition: any = {
    id: 'gala',
    venue: { rows: [8] },
    values: [1, 2.5],
    seatFreedom: 1.125,
    neverRefuseUntil: 0.07,
    waitingList: { offerSeconds: 100 },
    demand: { scenarios: [[1, 2]] },
    sale: { closes: '2099-03-01T10:00:30+01:00' },
  };
  const stored = { definition, maxGroup: 2, summary: { revision: 1, closesAt: '2099-03-01T09:00:30.000Z' } };
  const edited = (typed) => definitionOf({ ...draftOf(stored), ...typed }, definition.venue, stored);

  test('an edit changes what was typed and nothing else', () => {
    expect(edited({})).toStrictEqual(definition);
    expect(edited({ metres: '1,5', neverRefuseUntil: '' })).toEqual({
      ...definition,
      distance: { metres: 1.5 },
      neverRefuseUntil: undefined,
    });
  });

  test('a new performance time leaves the closing instant where it was', () => {
    const { sale } = edited({ performance: '2099-03-02T20:00' });
    expect(compileWindow(sale).closesMs).toBe(Date.parse(stored.summary.closesAt));
  });

  test.each([
    [{ opens: '2099-01-01T10:00+01:00', closes: '2099-03-01T10:00+01:00' }, '2099-03-01T12:00+01:00'],
    [
      { opens: '2099-01-01T10:00[Asia/Tokyo]', closes: '2099-03-01T10:00[Asia/Tokyo]' },
      '2099-03-01T12:00[Asia/Tokyo]',
    ],
    [{ opens: '2099-01-01T10:00Z', closes: '2099-03-01T10:00Z' }, '2099-03-01T12:00[UTC]'],
    [{ opens: '2099-01-01', closes: '2099-03-01T10:00', zone: 'America/Lima' }, '2099-03-01T12:00'],
  ])('a new closing time leaves the rest of %j as it was written', (sale, closes) => {
    const { opensMs, closesMs } = compileWindow(sale);
    const [opensAt, closesAt] = [opensMs, closesMs].map((ms) => new Date(ms!).toISOString());
    const before = {
      definition: { ...definition, sale },
      maxGroup: 2,
      summary: { revision: 1, opensAt, closesAt },
    };
    expect(draftOf(before).closes).toBe('2099-03-01T10:00');
    expect(definitionOf({ ...draftOf(before), closes: '2099-03-01T12:00' }, {}, before).sale).toEqual({
      ...sale,
      closes,
    });
  });

  test('every name gives an id, and names in other scripts give different ones', () => {
    expect(['Вишнёвый сад', 'Αντιγόνη', 'Große Straße'].map(idFrom)).toEqual([
      'vishnevyi-sad',
      'antigoni',
      'grosse-strasse',
    ]);
    expect(new Set(['桜の園 2', 'かもめ 2', '2'].map(idFrom)).size).toBe(3);
    const names = fc
      .string({ unit: 'grapheme', maxLength: 100 })
      .filter((name) => /[\p{L}\p{N}]/u.test(name));
    fc.assert(
      fc.property(names, (name) => /^[a-z0-9-]{1,64}$/.test(idFrom(name))),
      { seed: 1 },
    );
  });

  test('a week later is the same time of day across a clock change', () => {
    expect(daysLater('2027-03-26T19:30', 7)).toBe('2027-04-02T19:30');
  });
});

describe('words', () => {
  test.each([
    [['9', '10', '11'], 'Row C, seats 9–11'],
    [['5', '4'], 'Row C, seats 4–5'],
    [['1', '3', '5'], 'Row C, seats 1, 3, 5'],
    [['2', '1', '3'], 'Row C, seats 1–3'],
    [['12', '11', '9'], 'Row C, seats 9, 11–12'],
    [['7a'], 'Row C, seat 7a'],
  ])('seats %j are %s', (labels, text) => {
    expect(describeSeats(labels.map((seat) => ({ section: '', row: 'C', seat })))).toBe(text);
  });

  test('a party in parts names each row, and a section once', () => {
    const seats = ['Stalls A 2', 'Stalls A 1', 'Stalls B 1', 'Box B 7'].map((name) => {
      const [section, row, seat] = name.split(' ');
      return { section, row, seat };
    });
    expect(describeSeats(seats)).toBe('Stalls, row A, seats 1–2; row B, seat 1; Box, row B, seat 7');
  });

  test.each([
    ['The hold 0a1b2c3d4e5f has expired.', 'The hold has expired.'],
    ['Booking 0a1b2c3d4e5f was cancelled.', 'This booking was cancelled.'],
    ['That would break booking 0a1b2c3d4e5f (row A).', 'That would break a booking (row A).'],
    ['Give the event a later sale.closes first.', 'Give the event a later “Sale closes” first.'],
    ['(add others with breaks)', '(add others with “Aisles after seats”)'],
    [
      'if those are sections, set columns to section=Block',
      'if those are sections, set “Section column” to Block',
    ],
    ['or set columns to sale= if they are', 'or type none under “Sale column” if they are'],
  ])('the message %j is shown as %j', (message, shown) => expect(inPlainWords(message)).toBe(shown));

  test('a hall is 100% full only when it is full', () => {
    expect([percent(59_999, 60_000), percent(60_000, 60_000)]).toEqual(['99%', '100%']);
  });

  test('a countdown shows zero only once the time is up', () => {
    expect([3_661_000, 299_001, 1, -5000].map(countdown)).toEqual(['1:01:01', '5:00', '0:01', '0:00']);
  });

  test('a key in a link keeps every character', () => {
    expect(['#key=a+b/c=&d', 'http://host/#key=a%20b%', '#/new'].map(keyInLink)).toEqual([
      'a+b/c=&d',
      'a b%',
      undefined,
    ]);
  });
});

describe('the map', () => {
  test('a press picks a place with that seat: one on offer if there is any, else one that fits', () => {
    const floor = floorOf(['oooooo.ooo', 'oooooooo']);
    const seats = [...floor.seats.keys()];
    const some = fc.subarray(seats);
    fc.assert(
      fc.property(some, some, fc.integer({ min: 1, max: 4 }), fc.nat(16), (taken, wanted, size, seat) => {
        const places = seats
          .map((first) => seats.slice(first, first + size))
          .filter((line) => line.length === size && floor.areInOneRun(line[0], line.at(-1)!))
          .filter((line) => !line.some((each) => taken.includes(each)));
        const offered = places.filter(([first]) => wanted.includes(first));
        const starts = seats.map((each) => (offered.some(([first]) => first === each) ? 'o' : '.')).join('');
        const last = (lines: number[][]) => lines.findLast((line) => line.includes(seat));
        expect(placeAt(floor, [seat], { size, starts }, (each) => !taken.includes(each))).toEqual(
          last(offered) ?? last(places) ?? [],
        );
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test('the counter shows the offer, and no plan', () => {
    expect(counterMarks('[=.[=S-w')).toBe('.....S-w');
    expect(counterMarks('[=.[=S-w', { size: 2, starts: '.oo.....' })).toBe('.ooo.S-w');
  });

  test('arrow keys reach every seat of a curved hall with aisles', () => {
    const runs = runsOfGrid(Array(6).fill('oooo..oooooo..oooo')).map((run) =>
      run.map((seat) => {
        const [angle, radius] = [(seat.x - 8.5) / 9, 9 + 1.3 * seat.y];
        return { ...seat, x: radius * Math.sin(angle), y: radius * Math.cos(angle) };
      }),
    );
    const floor = new Floor({ ...floorOf(['o']).layout, runs });
    const reached = new Set([0]);
    for (const seat of reached)
      for (const [x, y] of [
        [1, 0],
        [-1, 0],
        [0, 1],
        [0, -1],
      ])
        reached.add(floor.toward(seat, { x, y }));
    expect(reached.size).toBe(84);
  });

  test('zooming keeps the seat under the pointer, and panning cannot lose the hall', () => {
    const whole = new Camera(
      { left: 0, top: 0, width: 400, height: 300 },
      { width: 800, height: 600, remPixels: 16 },
    );
    const pointer = { x: 200, y: 450 };
    const near = whole.zoomed(4, pointer);
    expect([near.scale, near.toHall(pointer)]).toEqual([8, whole.toHall(pointer)]);
    expect(near.panned({ x: 1e6, y: -1e6 }).visible(0)).toEqual({
      left: 0,
      top: 225,
      width: 100,
      height: 75,
    });
  });
});

describe('the charts', () => {
  const at = (second: number) => new Date(1000 * second).toISOString();
  const sample = (second: number, accepts: number) => ({
    at: at(second),
    accepts,
    upgrades: 0,
    rejections: 1,
    people: 0,
    firstComePeople: 0,
  });
  const view: any = {
    event: { status: 'open', createdAt: at(0), opensAt: at(1000) },
    now: at(1500),
    timeline: [sample(1001, 1), sample(1400, 9)],
    forecast: {
      requests: 100,
      curve: [0, 80, 100].map((requests, span) => ({ at: at(1000 + 1000 * span), requests })),
    },
  };

  test('requests stop at the present, and the forecast goes on to the close', () => {
    const { lines, present } = plotsOf(view)[2];
    expect(lines.map(({ values }) => [values[0], values[present], values.at(-1)])).toEqual([
      [0, 10, null],
      [0, 40, 100],
    ]);
  });

  test('a total stays level through a lull', () => {
    const { seconds, lines } = plotsOf(view)[1];
    expect(lines[0].values[seconds.findIndex((second) => second > 1300)]).toBe(1);
  });
});
