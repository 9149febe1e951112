// Ways of asking for seats that must not cost a look through the hall or the waiting list, each beside its plain case.
import { formatTable } from '../src/cli/terminal';
import { type Client, connect, type EventInput } from '../src/client';
import { timed } from './beside';
import { repeat } from './decisions/sales';
import { KEY, openEvent, run, serve } from './processes';
import { RUSH_EVENT, RUSH_SIZES } from './rush/sale';

const CALLS = 3000;
const CLIENTS = 50;
const ROUNDS = 5;
const LEAST_RATIO = 0.5;
const CORNER = { row: 'A', seat: '1' };
const SOLD_OUT = { venue: { rows: [8] }, policy: 'first-come' } satisfies Partial<EventInput>;

/** Prepares an event, and gives the call that is timed. */
type Case = (client: Client) => Promise<(caller: Client, size: number) => Promise<unknown>>;

function booking(settings: Partial<EventInput>, asked: object = {}): Case {
  return async (client) => {
    const event = await openEvent(client, { ...RUSH_EVENT, ...settings });
    if ('allocation' in asked) {
      const seats = (await client.getHall({ event })).runs.flat().slice(0, 10_000);
      await client.block({ event, seats, allocation: 'Members' });
    }
    await client.availability({ event });
    return (caller, size) => caller.book({ event, size, ...asked });
  };
}

function joiningBehind(groups: number): Case {
  return async (client) => {
    const event = await openEvent(client, SOLD_OUT);
    await client.book({ event, size: 8 });
    for (let joined = 0; joined < groups; joined += 100)
      await Promise.all(repeat(100, () => client.wait({ event, size: 2 })));
    return (caller, size) => caller.wait({ event, size });
  };
}

const GUIDED = { gap: 1, seatChoice: 'guided' } as const;
const WIDE = { venue: { rows: repeat(200, () => 300) }, demand: undefined };
const PAIRS: [name: string, special: Case, plain: Case][] = [
  ['`near` one corner of 60,000 seats', booking({}, { near: CORNER }), booking({})],
  ['The same, guided and with a gap', booking(GUIDED, { near: CORNER }), booking(GUIDED)],
  ['The same, in 200 rows of 300 with no forecast', booking(WIDE, { near: CORNER }), booking(WIDE)],
  ['From an allocation of 10,000 seats', booking({}, { allocation: 'Members' }), booking({})],
  ['Joining the waiting list behind 4,500 groups', joiningBehind(4500), joiningBehind(0)],
];

async function callsASecond(clients: Client[], prepare: Case): Promise<number> {
  const call = await prepare(clients[0]);
  const sizes = RUSH_SIZES.slice(0, CALLS);
  async function callAgainAndAgain(client: Client): Promise<void> {
    for (let size; (size = sizes.pop());) await call(client, size);
  }
  return (1000 * CALLS) / (await timed(() => Promise.all(clients.map(callAgainAndAgain))));
}

run(async () => {
  const { url } = await serve();
  const clients = repeat(CLIENTS, () => connect({ url, key: KEY }));
  const rows: string[][] = [];
  let isMet = true;
  for (const [name, special, plain] of PAIRS) {
    const rounds: { rate: number; ratio: number }[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      const rate = await callsASecond(clients, special);
      rounds.push({ rate, ratio: rate / (await callsASecond(clients, plain)) });
    }
    const { rate, ratio } = rounds.sort((a, b) => a.ratio - b.ratio)[ROUNDS >> 1];
    isMet &&= ratio >= LEAST_RATIO;
    rows.push([name, rate.toFixed(0), ratio.toFixed(2)]);
  }
  console.log(formatTable(['case', 'calls a second', 'of the plain case'], rows));
  if (!isMet) throw new Error(`The aim is a ratio of ${LEAST_RATIO} or more`);
});
