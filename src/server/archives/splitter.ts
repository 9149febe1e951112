import { fieldError, FullhouseError } from '../../errors';

/** A field of the document or, with an `index`, one item of a list. */
export interface Part {
  field: string;
  index?: number;
  json: Buffer;
}

const [QUOTE, BACKSLASH] = Buffer.from('"\\');
const [OTHER, OPENS, CLOSES] = [0, 1, 2];
const KINDS = Uint8Array.from(
  { length: 256 },
  (_, byte) => ['{[', '}]', ':,'].findIndex((marks) => marks.includes(String.fromCharCode(byte))) + 1,
);
const LONGEST_NAME = 1000;

const isBlank = (bytes: Buffer): boolean => bytes.toString().trim() === '';

/**
 * Cuts a JSON object that arrives in chunks into its fields, and the named lists into their items, so that the whole
 * is never held. It checks only the marks between the parts: whoever parses those checks the rest.
 */
export class JsonSplitter {
  readonly fields = new Set<string>();
  private expects: 'start' | 'name' | 'value' | 'item' | 'comma' | 'nothing' = 'start';
  private field = '';
  private index = 0;
  /** Within the part that is being read. */
  private depth = 0;
  private isInString = false;
  private isEscaped = false;
  private held: Buffer[] = [];
  private heldBytes = 0;

  constructor(
    private readonly lists: readonly string[],
    private readonly mostPartBytes: number,
  ) {}

  /** The parts that this chunk completes. */
  *push(chunk: Buffer): Generator<Part> {
    for (let from = 0; from < chunk.length;) {
      const at = this.nextMark(chunk, from);
      this.hold(chunk.subarray(from, at));
      if (at === chunk.length) return;
      const before = this.held.length === 1 ? this.held[0] : Buffer.concat(this.held);
      [this.held, this.heldBytes, from] = [[], 0, at + 1];
      const part = this.pass(String.fromCharCode(chunk[at]), before);
      if (part) yield part;
    }
  }

  end(): void {
    if (this.expects !== 'nothing') throw this.malformed('it ends too soon');
    if (!isBlank(Buffer.concat(this.held))) throw this.malformed('it goes on after its end');
  }

  private hold(bytes: Buffer): void {
    this.held.push(bytes);
    if ((this.heldBytes += bytes.length) <= this.mostPartBytes) return;
    if (this.expects !== 'item' && this.expects !== 'value') throw this.malformed('it has no end');
    const name = this.expects === 'item' ? `${this.field}[${this.index}]` : this.field;
    throw fieldError(name, `is larger than the limit of ${this.mostPartBytes / 2 ** 20} MB`, 'limit');
  }

  /** Where the next mark between parts is, or else the chunk's end. */
  private nextMark(chunk: Buffer, at: number): number {
    const { expects } = this;
    const isInPart = expects === 'item' || (expects === 'value' && !this.lists.includes(this.field));
    let { depth, isInString, isEscaped } = this;
    for (; at < chunk.length; at++) {
      const byte = chunk[at];
      if (isEscaped) isEscaped = false;
      else if (byte === QUOTE) isInString = !isInString;
      else if (isInString) isEscaped = byte === BACKSLASH;
      else if (KINDS[byte] === OTHER) continue;
      else if (KINDS[byte] === OPENS && isInPart) depth++;
      else if (depth === 0) break;
      else if (KINDS[byte] === CLOSES) depth--;
    }
    [this.depth, this.isInString, this.isEscaped] = [depth, isInString, isEscaped];
    return at;
  }

  /** Moves past a mark, and returns the part that it ends, if any. */
  private pass(mark: string, before: Buffer): Part | undefined {
    const { expects, field } = this;
    const next = mark === ',' ? 'name' : mark === '}' ? 'nothing' : undefined;
    if (expects === 'item' && (mark === ',' || mark === ']')) {
      if (mark === ']') this.expects = 'comma';
      const isEmptyList = mark === ']' && this.index === 0 && isBlank(before);
      return isEmptyList ? undefined : { field, index: this.index++, json: before };
    }
    if (expects === 'value' && this.lists.includes(field)) {
      if (mark !== '[' || !isBlank(before)) throw fieldError(field, 'should be a list');
      [this.expects, this.index] = ['item', 0];
    } else if (expects === 'value' && next) {
      this.expects = next;
      return { field, json: before };
    } else if (expects === 'name' && mark === ':') this.begin(before);
    else if (expects === 'start' && mark === '{' && isBlank(before)) this.expects = 'name';
    else if (expects === 'comma' && next && isBlank(before)) this.expects = next;
    else if (expects === 'name' && mark === '}' && this.fields.size === 0 && isBlank(before))
      this.expects = 'nothing';
    else throw this.malformed(`"${mark}" is out of place`);
    return undefined;
  }

  private begin(name: Buffer): void {
    let field: unknown;
    try {
      field = name.length <= LONGEST_NAME && JSON.parse(name.toString());
    } catch {
      // Refused below.
    }
    if (typeof field !== 'string') throw this.malformed('a field has no name');
    if (this.fields.has(field)) throw fieldError(field, 'is there twice');
    this.fields.add(field);
    [this.field, this.expects] = [field, 'value'];
  }

  private malformed(why: string): FullhouseError {
    const where = this.field && ` in or after ${this.field}`;
    return new FullhouseError('invalid', `The body should be a JSON object: ${why}${where}.`);
  }
}
