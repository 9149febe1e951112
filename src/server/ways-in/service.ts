import { setTimeout as sleep } from 'node:timers/promises';
import type { Failure } from '../../api/models';
import type { OutputOf } from '../../api/operations';
import { type OperationName, type Role, roleAllows, roleFor, ROUTES } from '../../api/routes';
import { FullhouseError } from '../../errors';
import type { Backend } from '../backend';
import { checkInput } from './check-input';
import type { Handlers } from '../handlers/handlers';
import { type Caller, unauthorized } from '../access/key-ring';

/** These reach beyond any one event, so a key that is limited to events may not call them. */
const SERVER_WIDE: readonly OperationName[] = ['listKeys', 'createKey', 'revokeKey'];
const DRAIN_MS = 10_000;

/** Throws unless the caller has the role and, if given, the event; `null` asks for every event. */
export function permit(caller: Caller, role: Role, event?: string | null): void {
  if (caller.isRevoked) throw unauthorized();
  if (!roleAllows(caller.info.role, role)) {
    throw new FullhouseError('forbidden', `That needs the role ${role}; this key has ${caller.info.role}.`);
  }
  if (event === null ? caller.info.events : event !== undefined && !caller.maySee(event)) {
    throw new FullhouseError('forbidden', 'This key is limited to other events.');
  }
}

export function failureOf({ code, message, field }: FullhouseError): Failure {
  return { error: { code, message, field } };
}

/** The one way in for HTTP, Socket.IO and the queue, so that all three have the same checks and limits. */
export class Service {
  isStopping = false;
  private inFlight = 0;

  constructor(
    private readonly backend: Backend,
    private readonly handlers: Handlers,
    private readonly maxInFlight: number,
  ) {
    backend.metrics.observe(
      'fullhouse_calls_in_flight',
      'Calls that await their answer',
      () => this.inFlight,
    );
  }

  call<Name extends OperationName>(name: Name, caller: Caller, input: unknown): Promise<OutputOf<Name>> {
    return this.admit(caller, () => {
      const { role, method } = ROUTES[name];
      permit(caller, role, SERVER_WIDE.includes(name) ? null : undefined);
      const checked: { event?: string; override?: boolean; house?: boolean } = checkInput(name, input);
      permit(caller, roleFor(name, checked), checked.event);
      if (role === 'admin' && method !== 'GET') {
        this.backend.log.info(
          { operation: name, event: checked.event, keyId: caller.info.keyId },
          'admin call',
        );
      }
      return this.handlers[name](checked as never, caller) as Promise<OutputOf<Name>>;
    });
  }

  /** Runs work within the caller's rate and the server's limit. Fails only with a `FullhouseError`. */
  async admit<Result>(caller: Caller, work: () => Promise<Result>): Promise<Result> {
    this.inFlight++;
    try {
      if (this.isStopping)
        throw new FullhouseError('unavailable', 'The server is shutting down. Send the same request again.');
      if (this.inFlight > this.maxInFlight) {
        throw new FullhouseError(
          'busy',
          `The limit of ${this.maxInFlight} calls in flight is reached. Try again shortly.`,
        );
      }
      caller.spend();
      return await work();
    } catch (error) {
      throw this.report(error);
    } finally {
      this.inFlight--;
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
