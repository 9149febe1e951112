import type { InputOf, OutputOf } from '../api/operations';
import { OPERATION_NAMES, type OperationName, type Route, ROUTES } from '../api/routes';
import { fieldError, FullhouseError } from '../errors';
import { Connection, type ConnectionState } from './connection';
import { retrying } from './failures';
import { upload } from './http';
import { type ViewOptions, Watches, type WatchOptions } from './watches';

export interface ClientOptions {
  url: string;
  key: string;
  /** How long a call is retried before it fails with `unavailable`. Default 30. */
  retrySeconds?: number;
}

type Method<Name extends OperationName> = Name extends 'getSession' | 'listEvents' | 'listKeys'
  ? () => Promise<OutputOf<Name>>
  : (input: InputOf<Name>) => Promise<OutputOf<Name>>;

/** A method for each operation. A failure is thrown as a `FullhouseError`; a rejection is a decision. */
export type Client = { [Name in Exclude<OperationName, 'book'>]: Method<Name> } & {
  /** Makes a request id unless given one, and keeps it across retries. */
  book(input: Omit<InputOf<'book'>, 'requestId'> & { requestId?: string }): Promise<OutputOf<'book'>>;
  /** Follows an event's numbered changes. Returns a function that stops it. */
  watch(options: WatchOptions): () => void;
  /** Follows an event's whole view, a few times a second at most. Returns a function that stops it. */
  watchView(options: ViewOptions): () => void;
  onConnection(listener: (state: ConnectionState) => void): () => void;
  disconnect(): void;
};

/** `randomUUID` is missing on pages served over plain HTTP. */
function newRequestId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('-');
}

export function connect({ url, key, retrySeconds = 30 }: ClientOptions): Client {
  if (!/^https?:\/\/./.test(url)) throw fieldError('url', 'should be like http://127.0.0.1:3000');
  const connection = new Connection(url, key);
  const watches = new Watches(connection);

  function call<Output>(name: OperationName, input: object = {}): Promise<Output> {
    const route: Route = ROUTES[name];
    const giveUpMs = Date.now() + retrySeconds * 1000;
    return retrying(
      () => (route.body ? upload<Output>(url, key, route, input) : connection.send<Output>(name, input)),
      () => !route.once && !connection.hasEnded && Date.now() < giveUpMs,
    );
  }

  const methods = Object.fromEntries(
    OPERATION_NAMES.map((name) => [name, (input?: object) => call(name, input)]),
  );
  return {
    ...(methods as { [Name in OperationName]: Method<Name> }),
    async book({ requestId = newRequestId(), ...input }) {
      try {
        return await call('book', { requestId, ...input });
      } catch (error) {
        if (error instanceof FullhouseError) error.requestId = requestId;
        throw error;
      }
    },
    watch: (options) => watches.changes(options),
    watchView: (options) => watches.views(options),
    onConnection: (listener) => connection.onState(listener),
    disconnect: () => connection.close(),
  };
}
