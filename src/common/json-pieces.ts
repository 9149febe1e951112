// Large JSON values, taken a piece at a time. Free of dependencies, because the browser client loads it.

/** What can be checked or encoded in about a millisecond. A run of 500 seats is within it. */
const SMALL_VALUES = 6000;
const CHUNK_CHARACTERS = 2 ** 16;

export type Entries = Iterable<[key: string | number, value: unknown]>;

/** A list or an object whose entries are parsed only as they are asked for. */
export class Unread {
  constructor(
    readonly isList: boolean,
    readonly entries: () => Entries,
  ) {}
}

/** Whether it has named fields, unlike a list, a file's bytes or a stream. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && Object.prototype.toString.call(value) === '[object Object]';
}

export function isSmall(value: unknown): boolean {
  const open = [value];
  for (let left = SMALL_VALUES; open.length > 0;) {
    const next = open.pop();
    if (next instanceof Unread) return false;
    const inner = Array.isArray(next) ? next : isRecord(next) ? Object.values(next) : [];
    if ((left -= inner.length) < 0) return false;
    for (const each of inner) if (typeof each === 'object') open.push(each);
  }
  return true;
}

function* piecesOf(value: unknown): Generator<string> {
  if (isSmall(value)) return yield JSON.stringify(value) ?? 'null';
  const isList = Array.isArray(value);
  let comma = '';
  yield isList ? '[' : '{';
  for (const [key, item] of isList ? value.entries() : Object.entries(value as object)) {
    if (item === undefined && !isList) continue;
    yield isList ? comma : `${comma}${JSON.stringify(key)}:`;
    yield* piecesOf(item);
    comma = ',';
  }
  yield isList ? ']' : '}';
}

/** The text that `JSON.stringify` gives for plain data, in chunks that each take little time and memory. */
export function* jsonChunks(value: unknown): Generator<string> {
  let chunk = '';
  for (const piece of piecesOf(value)) {
    if ((chunk += piece).length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk) yield chunk;
}
