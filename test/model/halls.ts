// The halls and settings that sales are played with.
import type { Dice } from './dice';
import { Hall, type Seat, type Settings } from './hall';

export const POLICIES = [
  'planned',
  'first-come',
  'supply',
  'planned',
  'best-available',
  'knapsack',
  'first-come',
];

const CATEGORIES = { f: 'Front', b: 'Back', s: 'Standing' };

/** In `marks`, f is a seat in Front, b one in Back and s one in Standing. A capital is a wheelchair place. */
function runOf(
  marks: string,
  describe: (at: number) => Pick<Seat, 'section' | 'row' | 'seat' | 'kind' | 'least' | 'x' | 'y'>,
) {
  const run: Seat[] = [];
  for (const mark of marks) {
    const isPlace = mark !== mark.toLowerCase();
    run.push({
      ...describe(run.length),
      category: CATEGORIES[mark.toLowerCase()],
      run,
      isPlace,
      companions: [],
    });
  }
  // Wheelchair places are at the end of a run, so that the companion seats can only be the next ones inward.
  if (run[0].isPlace) run[0].companions = run.slice(1, 3);
  if (run.at(-1)!.isPlace) run.at(-1)!.companions = run.slice(-3, -1).reverse();
  return run;
}

/** A dot is an aisle. */
export function rowsOf(...rows: string[]) {
  return rows.flatMap((line, y) => {
    const section = y < rows.length / 2 ? 'Stalls' : 'Circle';
    return [...line.matchAll(/[^.]+/g)].map(({ 0: marks, index }) =>
      runOf(marks, (at) => ({
        section,
        row: `R${y + 1}`,
        seat: `${index + at + 1}`,
        kind: 'row',
        least: 1,
        x: index + at,
        y,
      })),
    );
  });
}

/**
 * Tables and then areas, too far apart for any distance to reach from one to another. Only at a shared table does it
 * matter where a chair is: half of them are along each side.
 */
function furnitureOf(...pieces: [kind: Seat['kind'], marks: string, least?: number][]) {
  return pieces.map(([kind, marks, least = 1], number) => {
    const half = marks.length / 2;
    const section = kind === 'area' ? 'Floor' : ['Stalls', 'Circle'][number % 2];
    return runOf(marks, (at) => {
      const [x, side] = at < half ? [at, 0] : [marks.length - 1 - at, 2];
      return {
        section,
        row: `P${number + 1}`,
        seat: `${at + 1}`,
        kind,
        least,
        x,
        y: 20 * (number + 1) + side,
      };
    });
  });
}

/** They are small, so that they are often full and parties are in each other's way. */
export const LAYOUTS = [
  () => rowsOf('fffffff.fff', 'ffffbbbbbb', 'Bbbbbbb.bbB'),
  () => [
    ...rowsOf('ffffff', 'Bbbb.bbb'),
    ...furnitureOf(
      ['whole table', 'ffff'],
      ['whole table', 'bbbb', 3],
      ['shared table', 'bbbbbb'],
      ['area', 'ssssssss'],
    ),
  ],
  () => rowsOf('FffbbbB', 'fffbbb', 'bb.bbbb.b'),
  () => rowsOf('Ffff.fffff', 'ffffff', 'Bfbbbbbbbbb', 'bbb.bbbb.bbF'),
  () =>
    furnitureOf(
      ['whole table', 'Ffff'],
      ['whole table', 'ff', 2],
      ['whole table', 'bbbbbb', 3],
      ['whole table', 'bb'],
      ['shared table', 'Bbbbbbbb'],
      ['area', 'sssss'],
      ['area', 'ssssss'],
    ),
  () => rowsOf('ffffff', 'bbb'),
];

/** The knapsack takes no distance. */
export const drawDistance = (dice: Dice, policy: string) =>
  policy === 'knapsack' ? undefined : dice.maybe(0.25, { metres: 1.5, seatWidth: 1 } as const);

export function drawSettings(dice: Dice, policy: string): Settings {
  return {
    policy,
    maxGroup: 4,
    gap: dice.pick([0, 0, 1, 1, 2]),
    distance: drawDistance(dice, policy),
    companionSeats: dice.pick([0, 1, 1, 2]),
    wheelchairPlaces: dice.chance(0.15) ? 'released' : 'kept',
    seatChoice: dice.pick(['free', 'guided']),
    waitingList: { offerSeconds: 900 },
    demand: {
      expected: dice.pick([10, 60, 300]),
      mix: dice.pick([
        [2, 3, 1, 2],
        [1, 1, 6, 3],
      ]),
    },
    minGainToRefuse: dice.maybe(0.5, 0),
  };
}

export function drawHall(dice: Dice, policy: string, layout = dice.pick(LAYOUTS)) {
  const hall = new Hall(layout(), drawSettings(dice, policy));
  const marked = dice.maybe(0.5, ...hall.markable());
  if (marked) marked.isMarked = true;
  return hall;
}
