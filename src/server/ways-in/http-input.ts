import { pipeline, type Readable } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import type { Request } from 'express';
import { z } from 'zod';
import { OPERATIONS } from '../../api/operations';
import { type OperationName, type Route, ROUTES } from '../../api/routes';
import { fieldError, FullhouseError, messageOf } from '../../errors';
import { type Entries, Unread } from '../../common/json-pieces';
import { giveWay } from '../base/pace';
import { mostBodyBytes, ORDINARY_BYTES, tooLarge } from './body-limits';
import { openJson } from '../base/read-json';

const UTF8_MARK = Buffer.from('\uFEFF');

/** What Express throws at a bad address, in the API's own terms. */
export function explainHttpError(error: unknown): unknown {
  const { status } = error as { status?: number };
  return status !== undefined && status < 500 ? new FullhouseError('invalid', messageOf(error)) : error;
}

function encodingOf({ headers }: Request): string {
  return headers['content-encoding']?.toLowerCase() ?? 'identity';
}

/** Whether the body is more than an ordinary one, or may prove to be. */
export function mayBeLarge(name: OperationName, request: Request): boolean {
  const { 'content-length': length, 'transfer-encoding': chunked } = request.headers;
  const isUnknown = chunked !== undefined || encodingOf(request) !== 'identity';
  return mostBodyBytes(name) > ORDINARY_BYTES && (isUnknown || Number(length) > ORDINARY_BYTES);
}

/** The body as it arrives. The request outlives a reader that stops early, so that the refusal can be sent. */
async function* streamOf(request: Request): AsyncGenerator<Uint8Array> {
  const encoding = encodingOf(request);
  if (!['identity', 'gzip', 'deflate', 'br'].includes(encoding))
    throw new FullhouseError('invalid', `The content encoding ${encoding} is not supported.`);
  const sent = request.iterator({ destroyOnReturn: false });
  try {
    if (encoding === 'identity') return yield* sent;
    const inflated = pipeline(sent, encoding === 'br' ? createBrotliDecompress() : createUnzip(), () => {});
    yield* inflated as Readable;
  } catch (error) {
    throw new FullhouseError('invalid', `The body could not be read: ${messageOf(error)}`);
  }
}

/** Whatever content type it claims: `curl -d` claims the wrong one. */
async function bytesOf(name: OperationName, request: Request): Promise<Buffer> {
  const most = mostBodyBytes(name);
  if (encodingOf(request) === 'identity' && Number(request.headers['content-length']) > most)
    throw tooLarge('body', most);
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of streamOf(request)) {
    if ((length += chunk.length) > most) throw tooLarge('body', most);
    chunks.push(chunk);
  }
  if (length <= ORDINARY_BYTES) return Buffer.concat(chunks);
  // Joining 64 MB at once takes longer than a booking may wait.
  const bytes = Buffer.allocUnsafeSlow(length);
  let at = 0;
  for (const chunk of chunks) {
    await giveWay();
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

async function jsonOf(name: OperationName, request: Request): Promise<unknown> {
  const sent = await bytesOf(name, request);
  const wide = /charset="?(utf-16([bl]e)?)/i.exec(request.headers['content-type'] ?? '')?.[1];
  const bytes = wide ? Buffer.from(new TextDecoder(wide).decode(sent)) : sent;
  if (bytes.length === 0) return undefined;
  return openJson(
    UTF8_MARK.equals(bytes.subarray(0, UTF8_MARK.length)) ? bytes.subarray(UTF8_MARK.length) : bytes,
  );
}

/** A query holds only text, so a field that does not take text is read as JSON. */
function queryOf(name: OperationName, { query }: Request): Record<string, unknown> {
  const { shape } = OPERATIONS[name].input as z.ZodObject;
  const entries = Object.entries(query).map(([field, text]) => {
    const schema: z.ZodType | undefined = Object.hasOwn(shape, field) ? shape[field] : undefined;
    const type = (schema instanceof z.ZodOptional ? (schema.unwrap() as z.ZodType) : schema)?.type;
    if (type === undefined || type === 'string' || type === 'enum') return [field, text];
    try {
      // Python and .NET write True and False.
      return [field, JSON.parse(type === 'boolean' ? String(text).toLowerCase() : String(text))];
    } catch {
      const wanted = type === 'number' ? 'a number' : type === 'boolean' ? 'true or false' : 'JSON';
      throw fieldError(field, `should be ${wanted}`);
    }
  });
  return Object.fromEntries(entries);
}

async function bodyOf(name: OperationName, request: Request): Promise<Unread | object> {
  const { body }: Route = ROUTES[name];
  if (body === 'archive') return { archive: streamOf(request) };
  if (body) return { [body]: await (body === 'file' ? bytesOf : jsonOf)(name, request) };
  const fields = (await jsonOf(name, request)) ?? {};
  if (fields instanceof Unread ? fields.isList : Array.isArray(fields))
    throw new FullhouseError('invalid', 'The body should be a JSON object, not a list.');
  if (typeof fields !== 'object') throw new FullhouseError('invalid', 'The body should be a JSON object.');
  return fields;
}

/** Gathers a request's path, query and body into the one object that a socket would send. */
export async function inputOf(name: OperationName, request: Request): Promise<unknown> {
  const { params } = request;
  const query = queryOf(name, request);
  const body = await bodyOf(name, request);
  function* entries(): Entries {
    for (const part of [
      Object.entries(query),
      body instanceof Unread ? body.entries() : Object.entries(body),
    ]) {
      for (const [field, value] of part) {
        if (Object.hasOwn(params, field) && (value ?? params[field]) !== params[field])
          throw fieldError(String(field), 'should be the same as in the address');
        yield [field, value];
      }
    }
    yield* Object.entries(params);
  }
  return body instanceof Unread ? new Unread(false, entries) : Object.fromEntries(entries());
}
