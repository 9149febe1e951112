import { errorOf, failureOf } from '../api/failures';
import type { Failure } from '../api/models';
import type { InputOf, OutputOf } from '../api/operations';
import { unpackStarts } from '../api/packed-offer';
import { type OperationName, type Route, ROUTES } from '../api/routes';
import { FullhouseError, isPassing, messageOf } from '../errors';
import type { Decision } from '../sale/schema';
import { type Connection, MESSAGE_CHARACTERS } from './connection';
import { retrying } from './failures';
import { Gatherer } from './gatherer';
import type { Http } from './http';
import { naming, withId } from './request-ids';

type Result = Decision | (Failure & { requestId: string });

/** Their answers may be megabytes. Over HTTP those hold up no other call, and a browser keeps a hall in its cache. */
const OVER_HTTP: readonly OperationName[] = ['exportEvent', 'getHall'];

function charactersOf(input: object): number {
  try {
    return JSON.stringify(input).length;
  } catch (error) {
    throw new FullhouseError('invalid', `The input cannot be sent as JSON: ${messageOf(error)}`);
  }
}

/** Sends each call the way that fits it, and again after failures that pass. */
export class Calls {
  private readonly gatherer: Gatherer;

  constructor(
    private readonly connection: Connection,
    private readonly http: Http,
    private readonly retrySeconds: number,
  ) {
    this.gatherer = new Gatherer(connection);
  }

  call<Output>(name: OperationName, input: object, startMs = Date.now()): Promise<Output> {
    const { once }: Route = ROUTES[name];
    const isOnce = once || (input as { createOnly?: boolean }).createOnly;
    return this.retrying(() => this.attempt(name, input), startMs, isOnce);
  }

  /** A call with a request id. */
  async request<Output>(
    name: OperationName,
    given: { requestId?: string },
    startMs?: number,
  ): Promise<Output> {
    const input = withId(given);
    try {
      return await this.call(name, input, startMs);
    } catch (error) {
      throw naming(input.requestId, error);
    }
  }

  /** Requests that fail for a passing cause go on as calls of `book`, so no id is lost in an outage. */
  async bookMany(input: {
    event: string;
    requests: { requestId?: string }[];
  }): Promise<{ results: Result[] }> {
    if (!Array.isArray(input?.requests)) return this.call('bookMany', input);
    const startMs = Date.now();
    const requests = input.requests.map(withId);
    const firsts = await this.attempt<OutputOf<'bookMany'>>('bookMany', { ...input, requests }).then(
      ({ results }) => results,
      (error: FullhouseError) =>
        isPassing(error) ? requests.map(() => failureOf(error)) : Promise.reject(error),
    );
    const settle = async (first: Decision | Failure, index: number): Promise<Result> => {
      if (!('error' in first)) return first;
      const { requestId } = requests[index];
      if (!isPassing(errorOf(first)) || !this.hasTime(startMs)) return { ...first, requestId };
      const again = { ...requests[index], event: input.event };
      return this.request<Decision>('book', again, startMs).catch((error) => ({
        ...failureOf(error),
        requestId,
      }));
    };
    return { results: await Promise.all(firsts.map(settle)) };
  }

  /** Fetched packed, and given as letters unless the caller says how it should come. */
  async offer(input: InputOf<'offer'>): Promise<OutputOf<'offer'>> {
    if (typeof input?.packed === 'boolean') return this.call('offer', input);
    const { starts, seats, ...rest } = await this.call<OutputOf<'offer'>>('offer', {
      ...input,
      packed: true,
    });
    return { starts: unpackStarts(starts, seats!), ...rest };
  }

  async exportStream(input: object): Promise<ReadableStream<Uint8Array>> {
    return (await this.retrying(() => this.http.open(ROUTES.exportEvent, input), Date.now())).body!;
  }

  close(): void {
    this.gatherer.flush();
    this.connection.close();
  }

  private hasTime(startMs: number): boolean {
    return !this.connection.hasEnded && Date.now() < startMs + this.retrySeconds * 1000;
  }

  /** What may be done only once is sent again only where it is certain that nothing was done. */
  private retrying<Output>(attempt: () => Promise<Output>, startMs: number, isOnce = false): Promise<Output> {
    return retrying(attempt, ({ code }) => this.hasTime(startMs) && !(isOnce && code === 'unavailable'));
  }

  private async attempt<Output>(name: OperationName, input: object): Promise<Output> {
    const route: Route = ROUTES[name];
    const characters = route.body || OVER_HTTP.includes(name) ? Infinity : charactersOf(input);
    const fits = characters <= MESSAGE_CHARACTERS;
    if (fits && name === 'book') return this.gatherer.book(input as { event: string }, characters) as Output;
    this.gatherer.flush();
    return fits ? this.connection.send(name, input) : this.http.call(route, input);
  }
}
