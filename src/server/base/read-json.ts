// `JSON.parse` cannot be stopped, and 32 MB of `{}` takes it many seconds and the whole heap. So large JSON
// is parsed a piece at a time, as validation asks for it.
import type { z } from 'zod';
import { FullhouseError, messageOf } from '../../errors';
import { type Entries, Unread } from '../../common/json-pieces';
import { LIMITS } from '../../limits';
import { validateInSlices } from '../../common/validate';
import { giveWay, inSlices } from './pace';

/** Up to this much is parsed at once. */
const WHOLE_BYTES = 2 ** 20;
const PIECE_BYTES = 2 ** 16;
const MOST_DEPTH = 32;
/** The largest event has a run and a seat for each of its seats, and a list for each scenario. */
const MOST_PARTS = 3 * LIMITS.seats + LIMITS.scenarios;

const [QUOTE, BACKSLASH, COMMA, COLON, SPACE, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from('"\\,: []{}');

function malformed(cause: string): FullhouseError {
  return new FullhouseError('invalid', `The body should be a JSON object: ${cause}`);
}

function parse(bytes: Buffer, from = 0, to = bytes.length): unknown {
  try {
    return JSON.parse(bytes.toString('utf8', from, to));
  } catch (error) {
    throw malformed(`${messageOf(error)}${from > 0 ? `, counting from byte ${from}` : ''}`);
  }
}

class Reader {
  private at = 0;
  private parts = 0;

  constructor(private readonly bytes: Buffer) {}

  /** The value that starts here: parsed if it is short, and else unread. It is read to its end before the next. */
  value(depth: number): unknown {
    const first = this.peek();
    const from = this.at;
    const isContainer = first === OPEN_LIST || first === OPEN_OBJECT;
    const to = isContainer ? this.endOfShortContainer(from) : this.endOfScalar(from);
    if (++this.parts > MOST_PARTS)
      throw new FullhouseError('limit', `The body has more parts than the limit of ${MOST_PARTS}.`);
    const { parts } = this;
    if (to === undefined) return new Unread(first === OPEN_LIST, () => this.entries(from, depth, parts));
    this.at = to;
    const value = parse(this.bytes, from, to);
    if (depth === 0) this.expect(undefined);
    return value;
  }

  /** A union asks for them once for each of its forms, so they start from the count at `from`. */
  private *entries(from: number, depth: number, parts: number): Entries {
    if (depth === MOST_DEPTH) throw malformed(`it is nested more than ${MOST_DEPTH} deep`);
    const isList = this.bytes[from] === OPEN_LIST;
    const close = isList ? CLOSE_LIST : CLOSE_OBJECT;
    [this.at, this.parts] = [from + 1, parts];
    for (let index = 0; this.peek() !== close; index++) {
      if (index > 0) this.expect(COMMA);
      yield [isList ? index : this.name(), this.value(depth + 1)];
    }
    this.at++;
    if (depth === 0) this.expect(undefined);
  }

  private name(): string {
    this.expect(QUOTE);
    const from = this.at - 1;
    const name = parse(this.bytes, from, (this.at = this.endOfString(from))) as string;
    this.expect(COLON);
    return name;
  }

  /** The next byte that is not white space. */
  private peek(): number | undefined {
    const { bytes } = this;
    let { at } = this;
    while (bytes[at] === SPACE || bytes[at] === 0x0a || bytes[at] === 0x0d || bytes[at] === 0x09) at++;
    return bytes[(this.at = at)];
  }

  private expect(byte: number | undefined): void {
    if (this.peek() !== byte) {
      const wanted = byte === undefined ? 'the end' : String.fromCharCode(byte);
      throw malformed(`expected ${wanted} at byte ${this.at}`);
    }
    this.at++;
  }

  private endOfString(from: number, limit = this.bytes.length): number {
    const { bytes } = this;
    let at = from + 1;
    while (at < limit && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
    return at + 1;
  }

  private endOfScalar(from: number): number {
    const { bytes } = this;
    if (bytes[from] === QUOTE) return this.endOfString(from);
    let at = from;
    while (at < bytes.length && bytes[at] !== COMMA && bytes[at] !== CLOSE_LIST && bytes[at] !== CLOSE_OBJECT)
      at++;
    return at;
  }

  private endOfShortContainer(from: number): number | undefined {
    const { bytes } = this;
    const limit = Math.min(from + PIECE_BYTES, bytes.length);
    for (let at = from + 1, depth = 1, inner = 0; at < limit;) {
      const byte = bytes[at];
      at = byte === QUOTE ? this.endOfString(at, limit) : at + 1;
      if (byte === OPEN_LIST || byte === OPEN_OBJECT) {
        depth++;
        inner++;
      } else if ((byte === CLOSE_LIST || byte === CLOSE_OBJECT) && --depth === 0) {
        this.parts += inner;
        return at;
      }
    }
    return undefined;
  }
}

/** A JSON text's value, fit for validation: where it is large, it is `Unread`. */
export async function openJson(bytes: Buffer): Promise<unknown> {
  if (bytes.length > PIECE_BYTES) await giveWay();
  return bytes.length > WHOLE_BYTES ? new Reader(bytes).value(0) : parse(bytes);
}

/** Parses and validates JSON of any size in slices, up to its first fault. */
export async function readJson<Schema extends z.ZodType>(
  bytes: Buffer,
  schema: Schema,
  what: string,
): Promise<z.output<Schema>> {
  return inSlices(validateInSlices(schema, await openJson(bytes), what));
}
