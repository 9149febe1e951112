// A program written against what release 0.2.0 added. Add to it, but never change it to make it pass.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import * as library from 'fullhouse';
import * as remote from 'fullhouse/client';
import { io } from 'socket.io-client';

const { FULLHOUSE_URL: url, FULLHOUSE_KEY: key } = process.env as Record<string, string>;

/** Later releases may add fields to any answer, at any depth. */
function has(value: any, expected: any, path = 'answer'): void {
  if (typeof expected !== 'object' || expected === null) return assert.equal(value, expected, path);
  if (Array.isArray(expected)) assert.equal(value?.length, expected.length, `${path}.length`);
  for (const name of Object.keys(expected)) has(value?.[name], expected[name], `${path}.${name}`);
}

const seats = (row: string, ...numbers: number[]): remote.SeatLabel[] =>
  numbers.map((number) => ({ section: 'Stalls', row, seat: `${number}` }));
const rowOf = (row: string, y: number, category: string) =>
  seats(row, 1, 2, 3, 4).map((label, x) => ({ ...label, x, y, category }));
const definition: Omit<remote.EventInput, 'id'> = {
  name: 'Spring concert',
  performance: '2099-03-20 20:00',
  sale: { opens: '2020-01-01', closes: '2099-03-20 19:30', zone: 'Europe/Amsterdam' },
  venue: {
    runs: [
      rowOf('A', 0, 'Front'),
      rowOf('B', 1, 'Rear'),
      rowOf('C', 2, 'Rear').map((seat) => ({ ...seat, blocked: seat.x > 1 })),
      rowOf('D', 3, 'Rear').map((seat) => ({ ...seat, wheelchair: seat.x === 0 })),
    ],
  },
  maxGroup: 4,
  policy: 'first-come',
  waitingList: { offerSeconds: 600 },
};

async function useLibrary() {
  const event: library.EventInput = {
    id: 'apart',
    venue: { rows: [5, 5] },
    distance: { metres: 1.5, seatWidth: 0.6, rowDepth: 1 },
    demand: { groups: [0, 4] },
    seatChoice: 'guided',
    seatFreedom: 0.2,
    neverRefuseUntil: 0.5,
    abandonShare: 0.1,
    cancelShare: 0.1,
  };
  has(await library.plan(event, { seed: 1 }), { value: 4 });
  has(library.occupancy(event, { metres: 1 }), { seats: 10 });
  assert.throws(() => library.patterns(event), { code: 'invalid', field: 'distance' });
  const { distance, ...together } = event;
  const habits: library.SimulationOptions = { pickShare: 0.5, abandonShare: 0.2, waitShare: 0.5 };
  const { policies } = await library.simulate(together, { sales: 2, seed: 1, sweep: false, ...habits });
  assert.ok(policies.some(({ policy }) => policy === 'planned'));
}

type Call = (name: string, input?: any) => Promise<any>;

/** Every operation and field that the release added, by any way in. */
async function sell(event: string, call: Call) {
  const on = (name: string, input = {}) => call(name, { event, ...input });
  const planned = async () => {
    while ((await on('getEvent')).status === 'planning') await sleep(20);
  };
  has(await on('putEvent', { definition, createOnly: true }), { result: 'created', edits: [] });
  await assert.rejects(on('putEvent', { definition, createOnly: true }), { code: 'conflict' });
  has(await on('putEvent', { definition, ifRevision: 1 }), { result: 'unchanged', revision: 1 });
  await planned();
  has(await on('offer', { size: 3, category: 'Front', section: 'Stalls' }), { starts: 'oo'.padEnd(16, '.') });
  has(await on('availability', { size: 5, split: true }), {
    sizes: [{ size: 5, available: true }],
    categories: [{ name: 'Front', seats: 4, free: 4, together: 4 }, { wheelchairPlaces: 1 }],
    sections: [{ name: 'Stalls', kept: 2 }],
  });

  const request = { requestId: 'r1', size: 4, category: 'Front', buyer: 'cart-1', customer: 'Zoë Müller' };
  const { bookingId, seats: booked } = await on('book', request);
  has(booked, seats('A', 1, 2, 3, 4));
  has(await on('offer', { size: 4, category: 'Front', bookingId }), { starts: 'o'.padEnd(16, '.') });
  const pair = { size: 2, category: 'Front' };
  const { waitId } = await on('wait', { requestId: 'w1', ...pair, customer: 'Ann Lee', reference: 'List' });
  const second = await on('wait', { requestId: 'w2', ...pair });
  has(await on('leaveWaiting', { waitId: second.waitId }), { status: 'left' });
  // Seats are sent back as they came.
  has(await on('amend', { requestId: 'a1', bookingId, seats: booked.slice(0, 2) }), { bookingId, size: 2 });
  has(await on('listWaiting', { search: 'ann' }), {
    entries: [{ waitId, status: 'offered', bookingId: waitId }],
    next: null,
  });
  has(await on('confirm', { bookingId: waitId }), { seats: seats('A', 3, 4), customer: 'Ann Lee' });
  has(await on('listBookings', { search: 'muller zoe', status: 'any', order: 'newest' }), {
    bookings: [{ bookingId, buyer: 'cart-1', category: 'Front' }],
  });
  await on('setCustomer', { bookingId, customer: '' });
  has(await on('getBooking', { bookingId }), { customer: undefined });

  const parted = { requestId: 'r2', size: 3, split: true, seats: seats('B', 1, 2, 4) };
  const requests = [parted, { requestId: 'r3', size: 2, wheelchairs: 1 }, { ...parted, reference: 'Other' }];
  has(await on('bookMany', { requests }), {
    results: [{ parts: [2, 1] }, { seats: seats('D', 1, 2) }, { error: { code: 'conflict' } }],
  });
  const file = new TextEncoder().encode('order,customer,row,seat\nW-1,Bo Chen,C,1\n');
  has(await on('loadBookings', { file, dryRun: true }), { bookings: 1, seats: 1 });
  has(await on('loadBookings', { file }), { bookings: 1, seats: 1, repeated: 0, tooNear: 0, guesses: [] });
  has(await on('loadBookings', { file }), { bookings: 0, repeated: 1 });
  has(await on('listBookings', { search: 'W-1' }), {
    bookings: [{ reference: 'W-1', customer: 'Bo Chen', status: 'confirmed', loaded: true, house: true }],
  });
  await on('pause');
  const house = await on('book', { requestId: 'r4', size: 2, house: true, seats: seats('C', 2, 3) });
  has(house, { outcome: 'accept', fromBlocked: [1] });
  await on('cancel', { bookingId: house.bookingId });
  await on('close');
  has(await on('reopen'), { totals: { sold: 10, blocked: 2, waiting: 0 } });

  const { changes, token } = await on('listChanges', { after: 0 });
  has(await on('listChanges', { after: changes.length, token }), { changes: [] });
  const offered = changes.find((change: remote.Change) => change.type === 'decided' && change.waitId);
  has(offered, { waitId, decision: { bookingId: waitId } });
  const amended = changes.find((change: remote.Change) => change.type === 'amended');
  has(amended, { before: seats('A', 1, 2, 3, 4), decision: { seats: seats('A', 1, 2) } });

  const renaming = { rows: [{ from: 'A', to: 'AA' }], categories: [{ from: 'Front', to: 'Gold' }] };
  has(await on('relabel', { ...renaming, ifRevision: 1 }), { result: 'changed', revision: 2 });
  has(await on('getBooking', { bookingId }), { seats: seats('AA', 1, 2), category: 'Gold' });
  await on('releaseWheelchairPlaces');
  has(await on('getHall'), { wheelchairPlaces: 'released', categories: ['Gold', 'Rear'] });
  const copy = { id: `${event}-2099-03-27-2000`, performanceAt: '2099-03-27T19:00:00.000Z' };
  has(await on('copyEvent', { copies: [{ performance: '2099-03-27' }], keepBlocks: true }), {
    events: [copy],
  });
  const query = { search: event, from: '2099-03-21', to: '2099-03-31', sort: 'performance', limit: 5 };
  has(await call('listEvents', query), { events: [copy], total: 1, next: null });
}

const ROUTES = `listEvents GET /events; putEvent PUT …; getEvent GET …; getHall GET …/hall; offer GET …/offer;
  availability GET …/availability; listChanges GET …/changes; pause POST …/pause; close POST …/close;
  reopen POST …/reopen; relabel POST …/relabel; copyEvent POST …/copies; book POST …/bookings;
  releaseWheelchairPlaces POST …/wheelchair-release; bookMany POST …/batches; loadBookings POST …/loads;
  listBookings GET …/bookings; getBooking GET …/bookings/:id; confirm POST …/bookings/:id/confirm;
  cancel DELETE …/bookings/:id; amend POST …/bookings/:id/amend; setCustomer PUT …/bookings/:id/customer;
  wait POST …/waiting; listWaiting GET …/waiting; leaveWaiting DELETE …/waiting/:id`;

const unwrap = (answer: any) =>
  answer.error ? Promise.reject(Object.assign(new Error(), answer.error)) : answer;

const overHttp: Call = async (name, { event, file, definition, ...fields } = {}) => {
  const [, method, route] = new RegExp(`\\b${name} (\\w+) ([^;]+)`).exec(ROUTES)!;
  const { bookingId, waitId, ...others } = fields;
  const path = route.replace('…', `/events/${event}`).replace(':id', bookingId ?? waitId);
  const rest = route.includes(':id') ? others : fields;
  const wholeBody = file ?? (definition && JSON.stringify(definition));
  const isInQuery = method === 'GET' || wholeBody;
  const reply = await fetch(`${url}/v1${path}?${new URLSearchParams(isInQuery ? rest : {})}`, {
    method,
    headers: { authorization: `Bearer ${key}` },
    body: isInQuery ? wholeBody : JSON.stringify(rest),
  });
  return unwrap(await reply.json());
};

async function useSocket() {
  const socket = io(url, { auth: { key } });
  const call: Call = async (name, input = {}) => unwrap(await socket.emitWithAck(name, input));
  await sell('by-socket', call);
  const { token, seq } = await call('watch', { event: 'by-socket' });
  has(await call('watch', { event: 'by-socket', after: seq, token }), { seq });
  socket.close();
}

async function useClient() {
  const client: remote.Client = remote.connect({ url, key });
  await sell('by-client', (name, input) => (client as any)[name](input));

  const event = 'by-types';
  const sent: remote.SentEvent = await client.putEvent({ event, definition });
  const edits: remote.Edit[] = sent.edits;
  while ((await client.getEvent({ event })).status === 'planning') await sleep(20);
  const { results } = await client.bookMany({ event, requests: [{ size: 2 }, { size: 9 }] });
  const [accepted, refused] = results as remote.Decision[];
  assert.match(remote.explainDecision(refused, { advice: false }), /\w+ \w+/);
  assert.equal(typeof remote.explainDetails(accepted), 'string');
  const amendment: remote.Amendment = { requestId: 'a', bookingId: accepted.bookingId!, size: 3 };
  has(await client.amend({ event, ...amendment }), { seats: seats('A', 1, 2, 3) });
  const entry: remote.WaitingEntry = await client.wait({ event, size: 2, category: 'Front' });
  const { starts }: { starts: string } = await client.offer({ event, size: 1, category: 'Front' });
  has([edits, entry.status, starts.indexOf('o')], [[], 'waiting', 3]);
  has(await overHttp('offer', { event, size: 1, category: 'Front', packed: true }), {
    seats: 16,
    starts: 'CAA=',
  });

  const archive: Blob = await new Response(await client.exportStream({ event })).blob();
  has(await client.importEvent({ event: 'by-types-copy', archive }), { totals: { sold: 3, waiting: 1 } });
  const token = await new Promise<string>((onToken) => client.watch({ event, onToken, onChange() {} }));
  assert.ok(token.length > 0);
  const info: remote.KeyInfo = await client.createKey({ name: 'till', role: 'sales', ownRequestIds: true });
  has(await client.revokeKey({ keyId: info.keyId }), { ownRequestIds: true });
  client.disconnect();

  const stranger = remote.connect({ url, key: 'not-a-key-of-this-server' });
  const problem = await new Promise<remote.FullhouseError>((resolve) => stranger.onProblem(resolve));
  assert.equal(problem.code, 'unauthorized');
  stranger.disconnect();
}

await useLibrary();
await sell('by-http', overHttp);
await useSocket();
await useClient();
console.log('It all works.');
