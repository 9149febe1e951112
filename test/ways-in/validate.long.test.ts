import fc from 'fast-check';
import { z } from 'zod';
import { eventSchema } from '../../src/event/schema';
import { jsonChunks } from '../../src/common/json-pieces';
import { changeSchema } from '../../src/sale/schema';
import { readJson } from '../../src/server/base/read-json';
import { validate } from '../../src/common/validate';

const seat = (row: number, n: number) => ({ row: `"${row}\\é]`, seat: `${n}`, x: n, y: row });
const list = <Item>(length: number, item: (index: number) => Item) =>
  Array.from({ length }, (_, index) => item(index));
/** Over a megabyte of JSON. */
const large = (): any => ({
  id: 'large',
  venue: { runs: list(50, (row) => list(400, (n) => seat(row, n))) },
  demand: { scenarios: list(9000, (n) => [n, 1, 2]), mix: list(1000, () => list(8, (n) => n)) },
});
const read = (text: string, schema: z.ZodType = eventSchema) => readJson(Buffer.from(text), schema, 'event');

test('a large value gives what zod alone would, in memory and from text', async () => {
  const expected = JSON.stringify(eventSchema.parse(large()));
  expect(JSON.stringify(validate(eventSchema, large(), 'event'))).toBe(expected);
  for (const indent of [undefined, '\t'])
    expect(JSON.stringify(await read(JSON.stringify(large(), null, indent)))).toBe(expected);

  const seats = list(28_000, (n) => ({ section: '', row: 'A', seat: `${n}` }));
  const change = { seats, later: seats, type: 'blocked', seq: 1, at: '2027-01-01T00:00:00Z' };
  expect(JSON.stringify(await read(JSON.stringify(change), changeSchema))).toBe(
    JSON.stringify(changeSchema.parse(change)),
  );
});

test.each<[string, (event: any) => unknown]>([
  ['venue.runs[49][399].x: should be a number', (event) => (event.venue.runs[49][399].x = 'left')],
  ['venue.runs[3][0].raw: is not a known field', (event) => (event.venue.runs[3][0].raw = 1)],
  ['venue.rowz: is not a known field', (event) => (event.venue.rowz = null)],
  ['id: is missing; it should be text', (event) => (event.id = null)],
  ['name: should be text', (event) => (event.name = event.venue)],
  ['venue: should be an object with named fields', (event) => (event.venue = event.venue.runs)],
  ['demand.mix[999][7]: should be at least 0', (event) => (event.demand.mix[999][7] = -1)],
  ['demand.scenarios[8000][1]: should be a whole number', (event) => (event.demand.scenarios[8000][1] = 0.5)],
  [
    'values: is past the limit: it should be at most 16 entries',
    (event) => (event.values = list(1e5, Number)),
  ],
])('a fault in a large value is named: %s', async (message, spoil) => {
  const event = large();
  spoil(event);
  expect(() => validate(eventSchema, event, 'event')).toThrow(message);
  await expect(read(JSON.stringify(event))).rejects.toThrow(message);
});

test('nothing after the first fault is looked at', () => {
  let looks = 0;
  const counted = z.array(z.number().refine(() => ++looks < 3));
  expect(() => validate(counted, list(100_000, Number), 'list')).toThrow('[2]: ');
  expect(looks).toBeLessThan(10);
});

test('a null field is absent at any depth and size, and a null entry is still a fault', () => {
  const event = large();
  Object.assign(event, { gap: null, sale: { opens: null } }).venue.focal = null;
  Object.assign(event.venue.runs[7][7], { section: null, category: null });
  expect(JSON.stringify(validate(eventSchema, event, 'event'))).toBe(
    JSON.stringify(eventSchema.parse({ ...large(), sale: {} })),
  );
  expect(() => validate(eventSchema, { id: 'e', venue: { rows: [1, null] } }, 'event')).toThrow('rows[1]');
});

test('large text is accepted just where JSON.parse accepts it', async () => {
  const padding = JSON.stringify('x'.repeat(2 ** 20));
  const tokens = fc.array(fc.constantFrom(...'[]{},: 1"\\', '"a"', '"a":', 'true', '[1]', padding), {
    maxLength: 4,
  });
  const frames = fc.constantFrom(`[${padding}%]`, `{"p":[${padding}]%}`, `[%${padding}]`, `[${padding}]%`);
  const property = fc.asyncProperty(frames, tokens, async (frame, inserted) => {
    const text = frame.replace('%', () => inserted.join(''));
    const expected = await (async () => JSON.stringify(JSON.parse(text)))().catch(() => 'invalid');
    const found = await read(text, z.unknown()).then(JSON.stringify, ({ code }) => code);
    expect(found === expected).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 60, examples: [[`[${padding}%]`, [',']]] });
});

test('chunks add up to what JSON.stringify gives', () => {
  const value = { ...large(), absent: undefined, holes: list(7000, (n) => (n % 2 ? undefined : n)) };
  const chunks = [...jsonChunks(value)];
  expect(chunks.length).toBeGreaterThan(10);
  expect(chunks.join('')).toBe(JSON.stringify(value));
});

test('a large value that has passed is not checked again by the same schema, but is by another', () => {
  const event = validate(eventSchema, large(), 'event');
  expect(validate(eventSchema, { ...event, id: 'renamed' }, 'event').venue).toBe(event.venue);
  expect(() => validate(eventSchema, { ...event, demand: event.venue }, 'event')).toThrow('demand.runs');
});
