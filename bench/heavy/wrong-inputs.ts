// Wrong input of the largest size allowed, in the shapes that cost most to refuse.

const MEGABYTE = 2 ** 20;

export interface WrongInput {
  name: string;
  method: 'PUT' | 'POST';
  /** `…` stands for an event that exists. */
  path: string;
  body(): string;
  /** What the refusal should say. */
  cause: RegExp;
}

/** The text with its `%` replaced by as many items as fit in that many megabytes. */
function filled(megabytes: number, frame: string, item: string, comma = ','): () => string {
  const count = Math.floor((megabytes * MEGABYTE - frame.length) / (item.length + comma.length));
  return () => frame.replace('%', () => (item + comma).repeat(count - 1) + item);
}

const list = (length: number, item: string): string => `[${Array(length).fill(item).join()}]`;
const fields = (count: number): string => Array.from({ length: count }, (_, n) => `"f${n}":0`).join();
const SEAT = '{"row":"A","seat":"1","x":0,"y":0}';
const DEFINITION = '{"id":"e","venue":{"rows":[1]}}';

type Row = [name: string, body: () => string, cause: RegExp];

function at(method: WrongInput['method'], path: string, rows: Row[]): WrongInput[] {
  return rows.map(([name, body, cause]) => ({ name, method, path, body, cause }));
}

export const WRONG_INPUTS = [
  ...at('PUT', '/v1/events/wrong', [
    [
      'event: 100,000 scenarios of fractions',
      () => `{"venue":{"rows":[1]},"demand":{"scenarios":${list(100_000, list(16, '0.5'))}}}`,
      /^demand\.scenarios\[0\]\[0\]: should be a whole number/,
    ],
    [
      'event: the last of 100,000 scenarios',
      () => `{"demand":{"scenarios":${list(99_999, list(16, '1')).slice(0, -1)},[-1]]},"venue":{"rows":[1]}}`,
      /^demand\.scenarios\[99999\]\[0\]: should be at least 0/,
    ],
    [
      'event: 32 MB of {}',
      filled(32, '{"venue":{"runs":[[%]]}}', '{}'),
      /^venue\.runs\[0\]\[0\]\.row: is missing/,
    ],
    [
      'event: 32 MB of [',
      filled(32, '{"venue":{"runs":%', '[', ''),
      /^venue\.runs\[0\]\[0\]: should be an object/,
    ],
    ['event: 2 million fields', () => `{${fields(2e6)}}`, /^f0: is not a known field/],
    ['event: one field over and over', filled(32, '{%}', '"gap":1'), /more parts than the limit/],
    ['event: 32 MB of seats', filled(32, '{"venue":{"runs":[%]}}', list(100, SEAT)), /limit/],
    ['event: 32 MB of grid', filled(32, '{"venue":{"grid":["%"]}}', 'o.', ''), /limit/],
  ]),
  ...at('POST', '…/block', [
    ['block: 32 MB of {}', filled(32, '{"seats":[%]}', '{}'), /^seats\[0\]\.row: is missing/],
  ]),
  ...at('POST', '…/bookings', [
    ['booking: 1 MB of [', filled(1, '{"size":1,"seats":%', '[', ''), /should be a JSON object/],
  ]),
  ...at('POST', '/v1/events/wrong/import', [
    [
      'import: 256 MB of {}',
      filled(256, `{"format":1,"definition":${DEFINITION},"changes":[%]}`, '{}'),
      /^changes\[0\]/,
    ],
    [
      'import: 64 MB of [',
      filled(64, `{"format":1,"definition":${DEFINITION},"changes":%`, '[', ''),
      /ends too soon/,
    ],
  ]),
  ...at('POST', '/v1/seat-maps', [
    ['seat map: 64 MB of {}', filled(64, '[%]', '{}'), /JSON is past the limit/],
    ['seat map: 64 MB of [', filled(64, '%', '[', ''), /JSON is past the limit/],
    ['seat map: 64 MB of one seat', filled(64, 'Row,Seat\n%', 'A,1', '\n'), /limit of 200,000 lines/],
    ['seat map: 64 MB of commas', filled(64, 'Row,Seat\n%', ',', ''), /limit of .* cells/],
  ]),
  ...at('POST', '…/loads', [
    ['load: 64 MB of one seat', filled(64, 'Order,Row,Seat\n%', '1,A,1', '\n'), /limit of .* lines/],
  ]),
];
