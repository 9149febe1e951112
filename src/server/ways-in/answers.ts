// A large answer is encoded in slices, and keeps its place in the lane until its caller has taken it.
import { finished, pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Response } from 'express';
import { isSmall, jsonChunks } from '../../common/json-pieces';
import { sumOf } from '../../common/lists';
import { backlogOf, type ClientSocket } from '../feeds/subscribers';
import { JsonStream, JsonText } from '../base/json-text';
import { PackedJson } from '../base/packed-json';
import { giveWay } from '../base/pace';
import { STALL_MS } from './lanes';

/** The system's buffers take this much whether or not the caller reads. */
const BUFFERED_CHARACTERS = 2 ** 16;
const POLL_MS = 5;
/** A socket shows no progress within a message, so one gets time by its length, at this slow rate. */
const CHARACTERS_PER_MS = 100;

async function* paced(chunks: Iterable<string>): AsyncGenerator<string> {
  for (const chunk of chunks) {
    yield chunk;
    await giveWay();
  }
}

function encode(output: unknown): JsonText | JsonStream {
  if (output instanceof PackedJson) return new JsonText(output.text);
  if (output instanceof JsonText || output instanceof JsonStream) return output;
  return isSmall(output) ? JsonText.of(output) : new JsonStream(paced(jsonChunks(output)));
}

/** A caller that leaves before the end is no fault of the server's. */
function unlessLeft(error: NodeJS.ErrnoException): void {
  if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE' && error.code !== 'ERR_STREAM_UNABLE_TO_PIPE') throw error;
}

export async function sendText(response: Response, text: string): Promise<void> {
  if (text.length <= BUFFERED_CHARACTERS) return void response.send(text);
  await giveWay();
  await finished(response.send(text)).catch(unlessLeft);
}

/** All callers share its bytes, so a slow one costs no memory and need not keep its place. */
function sendPacked(response: Response, json: PackedJson): void {
  const { req: request } = response;
  const { etag } = json;
  // A cache must ask again each time, so the key is still checked.
  response.set({ etag, 'cache-control': 'private, no-cache' }).vary('accept-encoding');
  // Express's own test ignores the tag beside `Cache-Control: no-cache`, which `fetch` sends with it.
  if (request.get('if-none-match')?.includes(etag.slice('W/'.length))) return void response.status(304).end();

  const takesGzip = request.acceptsEncodings('gzip') !== false;
  const pieces = takesGzip ? json.gzipped() : json.plain();
  if (takesGzip) response.set('content-encoding', 'gzip');
  response.type('json').set('content-length', String(sumOf(pieces, ({ length }) => length)));
  for (const piece of pieces) response.write(piece);
  response.end();
}

export async function sendJson(response: Response, output: unknown): Promise<void> {
  if (output instanceof PackedJson) return sendPacked(response, output);
  const json = encode(output);
  response.type('json');
  if (json instanceof JsonText) return sendText(response, json.text);
  await pipeline(json.pieces, response).catch(unlessLeft);
}

export async function acknowledge(
  socket: ClientSocket,
  answer: (result: unknown) => void,
  output: unknown,
): Promise<void> {
  if (typeof output === 'string') await giveWay();
  const json = encode(output);
  const whole = json instanceof JsonText ? json : await json.whole();
  if (whole.text.length <= BUFFERED_CHARACTERS) return answer(whole);
  await giveWay();
  answer(whole);
  const endMs = performance.now() + STALL_MS + whole.text.length / CHARACTERS_PER_MS;
  while (socket.connected && backlogOf(socket) > 0) {
    if (performance.now() > endMs) return socket.conn.close(true);
    await sleep(POLL_MS);
  }
}
