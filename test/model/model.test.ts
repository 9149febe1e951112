// Plays seeded sales in this process against an independent model. README.md in this folder says how to use it.
import { Dice } from './dice';
import { drawHall, drawSettings, POLICIES, rowsOf } from './halls';
import { Hall } from './hall';
import { InProcess } from './in-process';
import { Play } from './play';
import { playSteps } from './steps';
import { blockSeats, unblockSeats } from './steps/blocking';
import { changeSettings } from './steps/managing';
import { release } from './steps/holds';
import { join, leave } from './steps/waiting';
import { MINUTE_MS } from './steps/wishes';

const FIRST_SEED = Number(process.env.MODEL_SEED ?? 0);
const SALES = Number(process.env.MODEL_SALES ?? 21);
const STEPS = Number(process.env.MODEL_STEPS ?? 400);

async function open(dice: Dice, hall: Hall) {
  const product = await InProcess.open(dice, hall.definition());
  return { product, play: new Play(dice, hall, product) };
}

const seen = new Set<string>();
const seeds = Array.from({ length: SALES }, (_, at) => FIRST_SEED + at);

test.each(seeds.map((seed) => [seed, POLICIES[seed % POLICIES.length]] as const))(
  'a sale with every option agrees with the model: seed %d, %s',
  async (seed, policy) => {
    const dice = new Dice(seed);
    const { product, play } = await open(dice, drawHall(dice, policy));
    await playSteps(play, STEPS);
    await product.restart();
    for (const each of play.seen) seen.add(each);
  },
);

test('those sales reached every kind of answer', () => {
  const kinds = {
    book: 'ok invalid conflict no-room reserved too-large not-open paused closed',
    amend: 'ok invalid conflict expired not-found no-room reserved too-large not-open paused closed',
    swap: 'ok invalid conflict',
    confirm: 'ok conflict expired',
    wait: 'ok invalid conflict',
    moveWaiting: 'ok conflict',
    block: 'ok conflict',
    loadBookings: 'ok conflict',
    putEvent: 'ok conflict',
    relabel: 'ok',
    unasked: 'decided expired released left blocked unblocked',
  };
  const wanted = Object.entries(kinds).flatMap(([step, answers]) =>
    answers.split(' ').map((each) => `${step} ${each}`),
  );
  expect([...wanted, 'a late payment'].filter((each) => !seen.has(each))).toEqual([]);
});

test.each(['unblocking', 'the opening'])('a long waiting list is served in full at %s', async (moment) => {
  const dice = new Dice(FIRST_SEED);
  const hall = new Hall(rowsOf(...Array(70).fill('ff')), {
    ...drawSettings(dice, 'first-come'),
    distance: undefined,
  });
  const { play } = await open(dice, hall);
  if (moment === 'unblocking') await blockSeats(play, hall.seats);
  else await changeSettings(play, { sale: { opens: new Date(play.model.nowMs + MINUTE_MS).toISOString() } });
  for (let count = 0; count < 75; count++) await join(play, { size: 2 });
  await (moment === 'unblocking' ? unblockSeats(play, hall.seats) : play.pass(MINUTE_MS));
  await play.compare();
  expect(play.model.queue()).toHaveLength(5);
});

test('a waiting group is passed over only for rivals who could use the same seats', async () => {
  const dice = new Dice(FIRST_SEED);
  const settings = {
    ...drawSettings(dice, 'planned'),
    gap: 0,
    distance: undefined,
    demand: { expected: 0, mix: [1, 1, 1, 1] },
  };
  const { play } = await open(dice, new Hall(rowsOf('ffffff', 'bbb', 'bbbb.fff'), settings));
  const { hall, model } = play;
  model.expectsNobody = true;
  for (let round = 0; round < 60; round++) {
    await blockSeats(play, hall.seats);
    for (let count = 0; count < 4; count++) {
      const where = {
        category: dice.maybe(0.8, 'Front', 'Back'),
        section: dice.maybe(0.3, 'Stalls', 'Circle'),
      };
      await join(play, { size: dice.pick([2, 3, 3, 4]), ...where });
    }
    await playSteps(play, 1, [() => unblockSeats(play, dice.some(hall.runs, 3).flat())]);
    while (model.queue().length > 0) await playSteps(play, 1, [leave]);
    while (model.holds().length > 0) await playSteps(play, 1, [release]);
  }
  expect(play.seen).toContain('unasked decided');
});
