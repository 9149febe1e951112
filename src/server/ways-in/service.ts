import { setTimeout as sleep } from 'node:timers/promises';
import type { OutputOf } from '../../api/operations';
import { type OperationName, ROUTES } from '../../api/routes';
import { FullhouseError } from '../../errors';
import type { Backend } from '../base/backend';
import type { Handlers } from '../handlers/handlers';
import { BuyerCaller } from '../access/buyer-caller';
import type { Caller } from '../access/caller';
import { type GuardedInput, permitInput, permitOperation } from '../access/permit';
import { bookMany } from './book-many';
import { checkInput, checkInSlices } from './check-input';
import { createLanes, LANE_OF, type Lanes } from './lanes';

const DRAIN_MS = 10_000;
/** Of the limit on calls in flight. The rest is kept for keys, so that the box office is answered in any crowd. */
const BUYERS_SHARE = 0.5;

/** A call whose input is not read, nor its answer sent, until it has its turn. */
export interface Exchange {
  hasLargeInput: boolean;
  isCallerGone(): boolean;
  read(): Promise<unknown>;
  answer(output: unknown): Promise<void>;
}

/** The one way in for HTTP, Socket.IO and the queue, so that all three have the same checks and limits. */
export class Service {
  isStopping = false;
  private inFlight = 0;
  private buyersInFlight = 0;
  readonly lanes: Lanes;

  constructor(
    private readonly backend: Backend,
    private readonly handlers: Handlers,
    private readonly maxInFlight: number,
  ) {
    this.lanes = createLanes(maxInFlight);
    backend.metrics.observe(
      'fullhouse_calls_in_flight',
      'Calls that await their answer',
      () => this.inFlight,
    );
  }

  /** A light call, whose input is at hand. */
  call<Name extends OperationName>(name: Name, caller: Caller, input: unknown): Promise<OutputOf<Name>> {
    if (name === 'bookMany') return bookMany(this, caller, input) as Promise<OutputOf<Name>>;
    return this.admit(caller, () => {
      permitOperation(caller, name);
      return this.handle(name, caller, checkInput(name, input)) as Promise<OutputOf<Name>>;
    });
  }

  /** Any call. A heavy one has a place in a lane from reading its input to the end of its answer. */
  async serve(name: OperationName, caller: Caller, exchange: Exchange): Promise<void> {
    const lane = exchange.hasLargeInput ? 'uploads' : LANE_OF[name];
    if (!lane) {
      const read = async (): Promise<unknown> => {
        permitOperation(caller, name);
        return exchange.read();
      };
      const input = await read().catch((error: unknown) => Promise.reject(this.report(error)));
      return exchange.answer(await this.call(name, caller, input));
    }
    return this.admit(caller, () => {
      permitOperation(caller, name);
      return this.lanes[lane].run(caller, async () => {
        if (exchange.isCallerGone()) return;
        const checked = await checkInSlices(name, await exchange.read());
        await exchange.answer(await this.handle(name, caller, checked));
      });
    });
  }

  private handle(name: OperationName, caller: Caller, input: GuardedInput): Promise<unknown> {
    const { role, method } = ROUTES[name];
    permitInput(caller, name, input);
    if (role === 'admin' && method !== 'GET')
      this.backend.log.info({ operation: name, event: input.event, keyId: caller.info.keyId }, 'admin call');
    return this.handlers[name as Exclude<OperationName, 'bookMany'>](input as never, caller);
  }

  /** Runs work within the caller's rate and the server's limit. Fails only with a `FullhouseError`. */
  async admit<Result>(caller: Caller, work: () => Promise<Result>): Promise<Result> {
    const isBuyer = caller instanceof BuyerCaller;
    this.inFlight++;
    if (isBuyer) this.buyersInFlight++;
    try {
      if (this.isStopping)
        throw new FullhouseError('unavailable', 'The server is shutting down. Send the same request again.');
      if (this.inFlight > this.maxInFlight) {
        throw new FullhouseError(
          'busy',
          `The limit of ${this.maxInFlight} calls in flight is reached. Try again shortly.`,
        );
      }
      if (isBuyer && this.buyersInFlight > Math.ceil(BUYERS_SHARE * this.maxInFlight))
        throw new FullhouseError('busy', 'Too many buyers are being served at once. Try again shortly.');
      caller.spend();
      return await work();
    } catch (error) {
      throw this.report(error);
    } finally {
      this.inFlight--;
      if (isBuyer) this.buyersInFlight--;
    }
  }

  /** Counts a failure, and keeps the details of an unforeseen one for the log alone. */
  report(error: unknown): FullhouseError {
    const isForeseen = error instanceof FullhouseError;
    if (!isForeseen) this.backend.log.error({ err: error }, 'a call failed');
    const failure = isForeseen
      ? error
      : new FullhouseError('internal', 'The server failed; its log has the cause.');
    this.backend.metrics.failures.inc({ code: failure.code });
    return failure;
  }

  /** Takes no more calls, and waits for those in flight. */
  async drain(): Promise<void> {
    this.isStopping = true;
    for (const endMs = Date.now() + DRAIN_MS; this.inFlight > 0 && Date.now() < endMs;) await sleep(10);
  }
}
