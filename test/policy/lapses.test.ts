import { seededRandom } from '../../src/demand/random';
import { drawLapses, RoomAfterLapses } from '../../src/policy/prices/lapses';
import { FreeRoom } from '../../src/policy/room/free-room';
import { BLOCKED, EMPTY, Seating, TAKEN } from '../../src/venue/seating';
import { shopOf } from '../support/shop';
import { eventOf, WINDOW } from './support';

test('the room after lapses is what the seating would be without those holds', () => {
  const random = seededRandom(1);
  const below = (count: number) => Math.floor(random() * count);
  for (let round = 0; round < 300; round++) {
    const event = eventOf({ venue: { rows: [14, 9, 3] }, gap: below(3), maxGroup: 4 });
    const seating = new Seating(event);
    const room = new FreeRoom(event.gap, 4);
    seating.subscribe(room);
    seating.set(below(26), 1, BLOCKED);
    const lapsed = [];
    for (let tries = 0; tries < 12; tries++) {
      const group = { first: below(23), size: 1 + below(3) };
      if (!seating.fits(group.first, group.size)) continue;
      seating.set(group.first, group.size, TAKEN);
      if (random() < 0.5) lapsed.push(group);
    }
    const after = new RoomAfterLapses(seating, 0, room, lapsed);
    for (const { first, size } of lapsed) seating.set(first, size, EMPTY);
    const countsIn = (each) => each.lengths().map((length) => [length, each.countOf(length)]);
    expect(countsIn(after)).toEqual(countsIn(room));
  }
});

test('a hold lapses in its share of the scenarios, unless it outlasts the sale', () => {
  const checkouts = { payShare: 3 / 7, chanceOfPaying: () => 3 / 7, lapsing: 0 };
  const hold = { first: 0, size: 2, heldMs: 0, endsMs: 10 };
  expect(drawLapses([hold], checkouts, 0).scenarios!.flat()).toHaveLength(4);
  expect(drawLapses([hold], checkouts, 0, 9)).toEqual({ expected: expect.closeTo(4 / 7) });
});

test('a group is kept away from a hold that will lapse, so that its seats rejoin the free ones', async () => {
  const rowOfPair = async (abandonShare: number) => {
    const demand = { expected: 6, mix: [0, 1, 0, 5] };
    const { ask, sale } = await shopOf({ venue: { rows: [4, 6] }, demand, sale: WINDOW, abandonShare });
    ask(2, { seats: sale.event.hall.labelsOf(0, 2), holdSeconds: 60, override: true });
    return ask(2, { override: true }).seats![0].row;
  };
  expect([await rowOfPair(0), await rowOfPair(1)]).toEqual(['A', 'B']);
});
