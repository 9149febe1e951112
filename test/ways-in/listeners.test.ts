import { openEvent, Rig, type TestServer, until } from '../support/server';

const rig = new Rig();
let server: TestServer;
let event: string;

beforeAll(async () => {
  server = await rig.serve();
  event = await openEvent(server.client, { venue: { rows: [9] } });
  for (let count = 0; count < 3; count++) await server.client.book({ event, size: 1 });
});
afterAll(() => rig.close());
afterEach(() => jest.restoreAllMocks());

function throwingAtSecond(seen: number[]) {
  return ({ seq }) => {
    seen.push(seq);
    if (seq === 2) throw new Error('the database is away');
  };
}

test('an onChange that throws ends the watch, and onError hears at which change', async () => {
  const seen: number[] = [];
  const error = await new Promise((onError) =>
    rig.client(server.url).watch({ event, after: 0, onChange: throwingAtSecond(seen), onError }),
  );
  expect(error).toMatchObject({
    message: expect.stringContaining('change 2 threw'),
    cause: { message: 'the database is away' },
  });
  expect(seen).toEqual([1, 2]);
});

test('with no onError, every listener that throws is logged and the watch goes on', async () => {
  const log = jest.spyOn(console, 'error').mockImplementation(() => {});
  const client = rig.client(server.url);
  const fail = () => {
    throw new Error('broken');
  };
  client.onConnection(fail);
  const seen: number[] = [];
  client.watch({ event, after: 0, onChange: throwingAtSecond(seen), onToken: fail });
  await until('the history', () => seen.length === 3, 10);
  await server.client.book({ event, size: 1 });
  await until('the next change', () => seen.length === 4, 10);
  expect(seen).toEqual([1, 2, 3, 4]);
  expect(log).toHaveBeenCalledWith(
    expect.any(String),
    expect.objectContaining({ message: 'the database is away' }),
  );
  client.disconnect();
});
