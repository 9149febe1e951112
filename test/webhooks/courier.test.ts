// Every request here is aimed at a listener of the test's own on loopback. Other addresses are only judged, never called.
import { Webhook } from 'standardwebhooks';
import { AddressGuard } from '../../src/webhooks/addresses';
import { Courier } from '../../src/webhooks/courier';
import { messagesFor, newSecret, testMessage } from '../../src/webhooks/messages';
import { retryWaitMs } from '../../src/webhooks/retries';
import { Rig } from '../support/server';
import { Receiver } from './receiver';

const rig = new Rig();
afterEach(() => rig.close());

const secret = newSecret();

function post(url: string, { allowsPrivate = true, attemptMs = 5000 } = {}) {
  const courier = new Courier(allowsPrivate, attemptMs);
  rig.onClose(() => courier.close());
  return courier.post({ url, secret }, testMessage('wh_1'));
}

describe('the guard', () => {
  const [strict, lenient] = [new AddressGuard(false), new AddressGuard(true)];

  test.each(['1.2.3.4', '172.32.0.1', '100.128.0.1', '2a00::1', '::ffff:1.2.3.4'])('allows %s', (address) =>
    expect(strict.objectionTo(address)).toBeUndefined(),
  );

  test.each(
    '127.0.0.1 127.9.9.9 10.0.0.1 172.31.0.1 192.168.1.1 100.64.0.1 ::1 fd12::1 ::ffff:10.0.0.1'.split(' '),
  )('allows %s only with the flag', (address) => {
    expect(strict.objectionTo(address)).toContain('--private-webhooks');
    expect(lenient.objectionTo(address)).toBeUndefined();
  });

  test.each(
    '0.0.0.0 169.254.1.1 224.0.0.1 255.255.255.255 198.18.0.1 :: fe80::1 ff02::1 fec0::1 64:ff9b::a00:1 2002:a00:1::1 ::ffff:a9fe:101'.split(
      ' ',
    ),
  )('never allows %s', (address) => expect(lenient.objectionTo(address)).toContain('never called'));

  test.each([
    '127.1',
    '2130706433',
    '0x7f.0.0.1',
    '[::ffff:127.0.0.1]',
    'LOCALHOST.',
    'shop.localhost',
    'a@127.0.0.1',
  ])('sees through the host %s', (host) =>
    expect(() => strict.checkUrl(`http://${host}/`)).toThrow('--private-webhooks'),
  );

  test.each(['shop.example/hook', 'ftp://shop.example', 'file:///hook', ''])(
    'refuses the address "%s"',
    (url) => expect(() => lenient.checkUrl(url)).toThrow('url: should be like https://'),
  );

  test.each(['127.0.0.1', 'localhost'])('makes no connection to %s without the flag', async (host) => {
    const receiver = await Receiver.start(rig);
    const url = receiver.url.replace('127.0.0.1', host);
    const problem = expect.stringContaining('--private-webhooks');
    expect(await post(url, { allowsPrivate: false })).toMatchObject({ delivered: false, problem });
    expect(await post(url.replace('http', 'https'), { allowsPrivate: false })).toMatchObject({ problem });
    expect(receiver.connections).toBe(0);
    expect(await post(url)).toMatchObject({ delivered: true, status: 200 });
  });
});

describe('an attempt', () => {
  test('is signed so that another secret or body does not verify', async () => {
    const receiver = await Receiver.start(rig);
    await post(receiver.url);
    expect(receiver.deliveries(secret)).toMatchObject([{ type: 'test', data: { webhookId: 'wh_1' } }]);
    expect(() => receiver.deliveries(newSecret())).toThrow('No matching signature');
    const [{ body, headers }] = receiver.taken;
    expect(() => new Webhook(secret).verify(body.replace('wh_1', 'wh_2'), headers as never)).toThrow();
  });

  test('follows no redirect', async () => {
    const [receiver, elsewhere] = [await Receiver.start(rig), await Receiver.start(rig)];
    receiver.answerWith(307, { location: elsewhere.url });
    expect(await post(receiver.url)).toMatchObject({
      delivered: false,
      problem: 'it answered 307, and redirects are not followed',
    });
    expect(elsewhere.connections).toBe(0);
  });

  test('ends, whatever the receiver does', async () => {
    const receiver = await Receiver.start(rig);
    receiver.answer = () => {};
    expect((await post(receiver.url, { attemptMs: 200 })).problem).toBe('it did not answer within 0.2 s');
    receiver.answerWith(101, { connection: 'upgrade', upgrade: 'other' });
    expect((await post(receiver.url)).problem).toBe('it asked to switch protocols');
    receiver.answer = (response) => response.write('a body that never ends');
    expect(await post(receiver.url, { attemptMs: 1000 })).toMatchObject({ delivered: true });
    receiver.answer = (response) => response.write(Buffer.alloc(100_000));
    expect(await post(receiver.url, { attemptMs: 1e9 })).toMatchObject({ delivered: true });
    receiver.stop();
    expect((await post(receiver.url)).problem).toContain('ECONNREFUSED');
  });
});

describe('retries', () => {
  const failure = { delivered: false, status: 500, milliseconds: 1 };

  test('back off from a second to an hour, and go on for more than a day', () => {
    jest.spyOn(Math, 'random').mockReturnValue(0);
    const waits = Array.from({ length: 100 }, (_, index) => retryWaitMs(index + 1, failure) ?? []).flat();
    jest.restoreAllMocks();
    expect([waits[0], waits[1], waits.at(-1)]).toEqual([1000, 2000, 3_600_000]);
    expect(waits.length).toBeLessThan(100);
    expect(waits.reduce((sum, wait) => sum + wait)).toBeGreaterThan(24 * 3_600_000);
  });

  test('wait as long as Retry-After asks, up to about an hour', async () => {
    const receiver = await Receiver.start(rig);
    receiver.answerWith(429, { 'retry-after': '90' });
    expect(retryWaitMs(1, await post(receiver.url))).toBeGreaterThanOrEqual(90_000);
    receiver.answerWith(503, { 'retry-after': 'Fri, 01 Jan 2100 00:00:00 GMT' });
    expect(retryWaitMs(1, await post(receiver.url))! / 3_600_000).toBeCloseTo(1.05, 0.9);
  });
});

describe('messages', () => {
  const edition = { id: 'gala', instance: 'first', revision: 1 };
  const blocked = (seq: number, row = 'A') => ({
    seq,
    at: '2027-01-01T00:00:00.000Z',
    type: 'blocked',
    seats: [{ row }],
  });
  const messages = (settings, changes, of = edition) => [
    ...messagesFor({ url: '', ...settings }, of, changes),
  ];

  test('a batch is split to stay within a megabyte', () => {
    const changes = Array.from({ length: 10 }, (_, index) => blocked(index + 1, 'é'.repeat(150_000)));
    const batches = messages({ batch: 10 }, changes);
    expect(Math.max(...batches.map(({ body }) => body.length))).toBeLessThanOrEqual(1_000_000);
    const sent = batches.flatMap(({ body }) => JSON.parse(String(body)).data);
    expect(sent.map(({ data }) => data.seq)).toEqual(changes.map(({ seq }) => seq));
  });

  test('an id is repeated only for the same change', () => {
    const idOf = (change, of = edition) => messages({}, [change], of)[0].id;
    expect(idOf(blocked(1))).toBe(idOf(blocked(1)));
    const others = [
      idOf(blocked(2)),
      idOf(blocked(1, 'B')),
      idOf(blocked(1), { ...edition, instance: 'second' }),
    ];
    expect(others).not.toContain(idOf(blocked(1)));
  });
});
