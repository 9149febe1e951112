import type { Failure } from '../api/models';
import type { InputOf, OutputOf } from '../api/operations';
import { OPERATION_NAMES, type OperationName } from '../api/routes';
import { fieldError, type FullhouseError } from '../errors';
import type { Decision } from '../sale/schema';
import { Calls } from './calls';
import { Connection, type ConnectionState } from './connection';
import { Http } from './http';
import type { WithOptionalId } from './request-ids';
import { type ViewOptions, Watches, type WatchOptions } from './watches';

export interface ClientOptions {
  /** The server's address, with its sub-path if a proxy gives it one. */
  url: string;
  key: string;
  /** How long a call is retried before it fails with `unavailable`. Default 30. */
  retrySeconds?: number;
}

type Method<Name extends OperationName> = Name extends
  'getSession' | 'listEvents' | 'listKeys' | 'listWebhooks'
  ? (input?: InputOf<Name>) => Promise<OutputOf<Name>>
  : Name extends 'book' | 'amend' | 'swap' | 'wait' | 'bookSeries' | 'exchange'
    ? (input: WithOptionalId<InputOf<Name>>) => Promise<OutputOf<Name>>
    : (input: InputOf<Name>) => Promise<OutputOf<Name>>;

/**
 * A method for each operation. A failure is thrown as a `FullhouseError`; a rejection is a decision.
 * A request id is made unless given, and kept across retries.
 */
export type Client = { [Name in Exclude<OperationName, 'bookMany' | 'importEvent'>]: Method<Name> } & {
  /** A request that fails has its id beside its error. `book` calls made together are sent this way unasked. */
  bookMany(input: {
    event: string;
    requests: WithOptionalId<Omit<InputOf<'book'>, 'event'>>[];
  }): Promise<{ results: (Decision | (Failure & { requestId: string }))[] }>;
  /** The archive is what `exportEvent` gave, or a `Blob` of its JSON, which is never held in memory. */
  importEvent(input: {
    event: string;
    archive: InputOf<'importEvent'>['archive'] | Blob;
  }): Promise<OutputOf<'importEvent'>>;
  /** An export of any size, as the bytes of its JSON. The stream fails if the export is cut short. */
  exportStream(input: InputOf<'exportEvent'>): Promise<ReadableStream<Uint8Array>>;
  /** Follows an event's numbered changes. Returns a function that stops it. */
  watch(options: WatchOptions): () => void;
  /** Follows an event's whole view, a few times a second at most. Returns a function that stops it. */
  watchView(options: ViewOptions): () => void;
  onConnection(listener: (state: ConnectionState) => void): () => void;
  /** Tells why the client is not connected, whenever that changes, and before `onConnection` does. */
  onProblem(listener: (problem: FullhouseError) => void): () => void;
  disconnect(): void;
};

function baseOf(url: string): URL {
  try {
    const base = new URL(url);
    if (/^https?:$/.test(base.protocol)) return new URL(base.pathname.replace(/\/*$/, '/'), base.origin);
  } catch {
    // The same advice serves.
  }
  throw fieldError('url', 'should be like http://127.0.0.1:3000');
}

export function connect({ url, key, retrySeconds }: ClientOptions): Client {
  const base = baseOf(url);
  const http = new Http(base, key);
  const connection = new Connection(base, key, () => http.diagnose());
  const calls = new Calls(connection, http, retrySeconds ?? 30);
  const watches = new Watches(connection);
  const methods = Object.fromEntries(
    OPERATION_NAMES.map((name) => [name, (input?: object) => calls.call(name, input ?? {})]),
  );
  return {
    ...(methods as unknown as Client),
    book: (input) => calls.request('book', input),
    amend: (input) => calls.request('amend', input),
    swap: (input) => calls.request('swap', input),
    wait: (input) => calls.request('wait', input),
    bookSeries: (input) => calls.request('bookSeries', input),
    exchange: (input) => calls.request('exchange', input),
    bookMany: (input) => calls.bookMany(input),
    offer: (input) => calls.offer(input),
    exportStream: (input) => calls.exportStream(input),
    watch: (options) => watches.changes({ ...options, after: options.after ?? undefined }),
    watchView: (options) => watches.views(options),
    onConnection: (listener) => connection.onState(listener),
    onProblem: (listener) => connection.onProblem(listener),
    disconnect: () => calls.close(),
  };
}
