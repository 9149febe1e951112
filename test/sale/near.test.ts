import fc from 'fast-check';
import { distanceToLine } from '../../src/sale/placing/finders/near';
import { book } from '../../src/sale/steps/book';
import { bookOrAdvise } from '../../src/sale/steps/advice';
import { block } from '../../src/sale/steps/blocks';
import { WINDOW } from '../policy/support';
import { DISTANCE } from '../support/distance';
import { namesOf, pricedVenue, seatsOf } from '../support/halls';
import { newId, saleOf } from '../support/local';
import { FOURS, shopOf } from '../support/shop';
import { failure } from './support';

const near = (name: string) => ({ near: seatsOf(name)[0] });

describe('near', () => {
  test.each([[{}], [{ gap: 1, seatChoice: 'guided' }], [{ distance: DISTANCE, seatChoice: 'guided' }]])(
    'against brute force: it takes the nearest place on offer, or is refused where none is: %j',
    async (rules) => {
      const venue = pricedVenue(['ffffff.fff', 'fffbbbbbbb', 'wbbbb.bbbb', 'bbbbbbbbbb']);
      const pick = fc.record({
        size: fc.integer({ min: 1, max: 4 }),
        seat: fc.nat(37),
        more: fc.constantFrom({}, {}, { category: 'Back' }, { category: 'Front' }),
      });
      await fc.assert(
        fc.asyncProperty(fc.array(pick, { minLength: 5, maxLength: 20 }), async (picks) => {
          const { sale, ask, offer } = await shopOf({
            venue,
            demand: { expected: 14, mix: [1, 4, 2, 2] },
            sale: WINDOW,
            ...rules,
          });
          const { hall } = sale.event;
          for (const { size, seat, more } of picks) {
            const away = (first: number) => {
              const [one, other] = [hall.seats[first], hall.seats[first + size - 1]];
              return Math.hypot((one.x + other.x) / 2 - hall.seats[seat].x, one.y - hall.seats[seat].y);
            };
            const starts = [...offer(size, more).matchAll(/o/g)].map(({ index }) => index);
            const { seats } = ask(size, { ...more, near: hall.labelsOf(seat, 1)[0] });
            expect(seats !== undefined).toBe(starts.length > 0);
            if (!seats) continue;
            expect(starts).toContain(hall.indexOf(seats[0]));
            expect(away(hall.indexOf(seats[0])!)).toBeCloseTo(Math.min(...starts.map(away)));
          }
        }),
        { seed: 1, numRuns: 25 },
      );
    },
  );

  test('the same in a large hall of curved, unevenly spaced rows, where the search skips most seats', async () => {
    const runs = Array.from({ length: 40 }, (_, row) =>
      Array.from({ length: 100 }, (_, at) => {
        const angle = (at + (at % 7) / 10) / 30;
        return {
          row: `R${row}`,
          seat: String(at + 1),
          x: (40 + row) * Math.cos(angle),
          y: (40 + row) * Math.sin(angle),
        };
      }),
    );
    const { sale, ask, offer } = await shopOf({
      venue: { runs },
      gap: 1,
      seatChoice: 'guided',
      demand: { expected: 1400, mix: [1, 4, 2] },
      sale: WINDOW,
    });
    const { hall } = sale.event;
    for (let pick = 0; pick < 120; pick++) {
      const [size, seat] = [1 + (pick % 3), [0, 99, 2050][pick % 4] ?? 3999];
      const away = (first: number) => distanceToLine(hall, seat, first, size);
      const starts = [...offer(size).matchAll(/o/g)].map(({ index }) => index);
      const { seats } = ask(size, { near: hall.labelsOf(seat, 1)[0] });
      expect(seats ? away(hall.indexOf(seats[0])!) : Infinity).toBe(Math.min(...starts.map(away)));
    }
  });

  test('works for wheelchairs, parts, allocations and moves', async () => {
    const { ask, change, run } = await saleOf({
      venue: { grid: ['wooooooo', 'oooooooo', 'ooooooow', 'ooo', 'ooo'] },
    });
    expect(namesOf(ask(2, { wheelchairs: 1, ...near('C5') }))).toBe('C7 C8');
    run((each) => block(each, seatsOf('B1 B2 B3 B4 B5'), { allocation: 'press' }));
    expect(namesOf(ask(2, { allocation: 'press', ...near('A8') }))).toBe('B4 B5');
    expect(namesOf(change(ask(3, near('E2')), undefined, near('B7')))).toBe('B6 B7 B8');
    expect(namesOf(ask(9, { split: true, ...near('E1') }))).toMatch(/E1/);
  });

  test('bad input is refused by name', async () => {
    const { ask, take } = await saleOf({ venue: { rows: [4] } });
    expect(() => ask(2, near('B1'))).toThrow('near: the hall has no row B, seat 1');
    expect(() => take('A1', near('A1'))).toThrow(failure('invalid', 'near'));
  });
});

describe("a hold in place of the buyer's earlier one", () => {
  test('may overlap it, stays if the new pick fails, and ends with the token', async () => {
    const { sale, take, run, marks } = await saleOf({ venue: { rows: [7] }, gap: 1 });
    const asker = { replacesHold: true, holdsEndByMs: 5000 };
    const pick = (names) =>
      run((each) =>
        book(
          each,
          { requestId: newId(), size: 2, seats: seatsOf(names), buyer: 'b', holdSeconds: 60 },
          asker,
        ),
      );
    take('A7', { buyer: 'b' });
    const first = pick('A1 A2');
    const second = pick('A2 A3');
    expect([marks(), sale.ledger.get(first.bookingId!).status]).toEqual(['-HH-.-S', 'released']);
    expect([pick('A5 A6').reason, sale.ledger.holdOf('b')!.bookingId]).toEqual(['no-room', second.bookingId]);
    expect(second.expiresAt).toBe(new Date(5000).toISOString());
  });
});

describe('a refusal says what would work', () => {
  const advised = ({ run }, size, more = {}) =>
    run((each) => bookOrAdvise(each, { requestId: newId(), size, ...more }));

  test('a smaller size, parts, another category, or the waiting list', async () => {
    const shop = await saleOf({ venue: pricedVenue(['ffff', 'ff', 'bbbb']) });
    shop.take('A1');
    expect(advised(shop, 4, { category: 'Front' }).instead).toEqual({
      sizes: [3],
      split: true,
      categories: ['Back'],
      wait: true,
    });
  });

  test('a larger size, where the room is kept for one, and never parts', async () => {
    const shop = await shopOf(FOURS);
    const { reason, instead } = advised(shop, 1);
    expect([reason, instead!.split]).toEqual(['reserved', undefined]);
    expect(shop.ask(instead!.sizes![0]).outcome).not.toBe('reject');
  });

  test('but not the waiting list to a party that could never sit', async () => {
    const shop = await saleOf({ venue: { rows: [4] } });
    expect(advised(shop, 6).instead).toEqual({ sizes: [4] });
    expect(advised(shop, 2, { wheelchairs: 1 }).instead).toBeUndefined();
  });
});
