import { FullhouseError } from '../../errors';
import type { PackedJson } from './packed-json';

/** Socket.IO's clients take no longer message. */
const MOST_MESSAGE_MB = 100;

/** JSON that is encoded already, and is sent as it is. */
export class JsonText {
  constructor(readonly text: string) {}

  static of(value: unknown): JsonText {
    return value instanceof JsonText ? value : new JsonText(JSON.stringify(value));
  }

  /** For where it is put inside some other value. */
  toJSON(): unknown {
    return JSON.parse(this.text);
  }
}

/** JSON that may be too long to hold, and is made as it is sent. */
export class JsonStream {
  constructor(readonly pieces: AsyncIterable<string>) {}

  /** For a socket, whose answer is one message. */
  async whole(): Promise<JsonText> {
    let text = '';
    for await (const piece of this.pieces) {
      text += piece;
      if (text.length > MOST_MESSAGE_MB * 2 ** 20) {
        throw new FullhouseError('limit', `The answer is over ${MOST_MESSAGE_MB} MB. Ask for it over HTTP.`);
      }
    }
    return new JsonText(text);
  }
}

/** Lets encoded JSON stand for the value that its receiver will see. */
export function standingFor<Value>(json: JsonText | JsonStream | PackedJson): Value {
  return json as Value;
}
