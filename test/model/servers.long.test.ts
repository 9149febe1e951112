// The same model as in model.test.ts, played through two real servers and their Redis.
import { Rig } from '../support/server';
import { same } from './check';
import { checkBooking } from './decisions';
import { Dice } from './dice';
import type { Hall } from './hall';
import { drawHall, LAYOUTS, POLICIES } from './halls';
import { Play, type Step } from './play';
import { playSteps, STEPS } from './steps';
import { control, editMap, relabel } from './steps/managing';
import { bookSeries, exchange } from './steps/nights';
import { type Deployment, ThroughServers } from './through-servers';

const FIRST_SEED = Number(process.env.MODEL_SEED ?? 0);
const COUNT = Number(process.env.MODEL_STEPS ?? 240);

const rig = new Rig();
let deployment: Deployment;
beforeAll(async () => {
  const redis = await rig.redis();
  const servers = await Promise.all(
    [[], ['--no-worker']].map((flags) => rig.serve(['--redis', redis.url, ...flags])),
  );
  const { key } = await servers[0].client.createKey({ name: 'Members', role: 'sales', presale: true });
  deployment = {
    redis,
    servers,
    member: rig.client(servers[1].url, key),
    connect: (url, token) => rig.client(url, token),
  };
});
afterAll(() => rig.close());

const productOf = (play: Play) => play.product as ThroughServers;

async function open(dice: Dice, hall: Hall) {
  return new Play(dice, hall, await ThroughServers.open(dice, deployment, hall.definition()));
}

const setCustomer: Step = (play) => {
  const { dice, model } = play;
  const bookingId = dice.pick([...model.bookings.keys(), ...model.groups.keys(), 'unknown']);
  const customer = dice.pick(['', '', 'Somebody else']);
  return play.call('setCustomer', { bookingId, customer }, (answer) => {
    same(answer === 'not-found', bookingId === 'unknown', 'whether it is unknown');
    productOf(play).customers.set(bookingId, customer);
  });
};

/** What has ended is kept in Redis alone, and so are the customers. */
async function compareRecords(play: Play) {
  const { model } = play;
  const { client, event, customers } = productOf(play);
  const customerOf = (id: string) => (customers.get(id) ?? model.bookings.get(id)?.loadedFor) || undefined;
  const { bookings } = await client.listBookings({ event, status: 'any', limit: 1000 });
  const { entries } = await client.listWaiting({ event, limit: 1000 });
  if ((await play.follow()) > 0) return compareRecords(play);

  expect(bookings.map(({ bookingId }) => bookingId).sort()).toEqual([...model.bookings.keys()].sort());
  for (const booking of bookings) {
    checkBooking(model, booking, model.bookings.get(booking.bookingId)!);
    expect(booking).toEqual({ ...booking, customer: customerOf(booking.bookingId) });
  }
  expect(entries.map(({ waitId, status, customer }) => [waitId, status, customer]).sort()).toEqual(
    [...model.groups.values()].map(({ id, status }) => [id, status, customerOf(id)]).sort(),
  );
}

test.each([...new Set(POLICIES)].map((policy, at) => [FIRST_SEED + at, policy] as const))(
  'a sale on two servers agrees with the model, also after an export and import: seed %d, %s',
  async (seed, policy) => {
    const dice = new Dice(seed);
    const play = await open(dice, drawHall(dice, policy));
    const steps = [...STEPS, ...Array(8).fill(setCustomer)];
    await playSteps(play, COUNT / 2, steps);
    await control(play, 'pause');
    await productOf(play).moveToCopy();
    await playSteps(play, COUNT / 2, steps);
    await compareRecords(play);
    expect([...play.seen]).toEqual(
      expect.arrayContaining(['book ok', 'book no-room', 'amend ok', 'unasked decided']),
    );
  },
  300_000,
);

test.each([
  [FIRST_SEED, ['first-come', 'best-available', 'first-come']],
  [FIRST_SEED + 1, ['planned', 'first-come', 'supply']],
])(
  'series and exchanges over three nights agree with the model: seed %d, %j',
  async (seed, policies) => {
    const dice = new Dice(seed);
    const nights: Play[] = [];
    for (const policy of policies) nights.push(await open(dice, drawHall(dice, policy, LAYOUTS[seed % 2])));
    const onAll =
      (step: typeof exchange): Step =>
      async () => {
        await step(nights);
        for (const night of nights) await night.compare();
      };
    const keepingTheHall = STEPS.filter((step) => step !== relabel && step !== editMap);
    const steps = [
      ...keepingTheHall,
      ...Array(50).fill(onAll(bookSeries)),
      ...Array(50).fill(onAll(exchange)),
    ];
    for (let count = 0; count < 2 * COUNT; count++) await playSteps(dice.pick(nights), 1, steps);
    for (const night of nights) await compareRecords(night);
    const kinds = ['bookSeries', 'exchange'].flatMap((step) => [`${step} ok`, `${step} rejected`]);
    expect(nights.flatMap(({ seen }) => [...seen])).toEqual(expect.arrayContaining(kinds));
  },
  300_000,
);
