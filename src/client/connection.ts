import { io, type Socket } from 'socket.io-client';
import { errorOf } from '../api/failures';
import type { Failure } from '../api/models';
import type { ClientEvents, ServerEvents } from '../api/socket-events';
import { FullhouseError, isPassing } from '../errors';
import { callOrLog, unwrap } from './failures';

/** `refused` is final: the key is unknown or was revoked, or the page's origin is not allowed. */
export type ConnectionState = 'connecting' | 'connected' | 'refused' | 'closed';

const ANSWER_TIMEOUT_MS = 15_000;
const CONNECT_WAIT_MS = 1000;
/** However it is encoded, this is within the megabyte that every release takes in a message. */
export const MESSAGE_CHARACTERS = 250_000;
/** Of the failed attempts in a row, the second and then each tenth is looked into. */
const [FIRST_DIAGNOSIS, DIAGNOSIS_EVERY] = [2, 10];

/** A socket that keeps reconnecting until its key is refused or it is closed. */
export class Connection {
  readonly socket: Socket<ServerEvents, ClientEvents>;
  state: ConnectionState = 'connecting';
  /** Why it is not connected. */
  problem: FullhouseError;
  private readonly listeners = new Set<(state: ConnectionState) => void>();
  private readonly problemListeners = new Set<(problem: FullhouseError) => void>();
  private readonly unreachable: FullhouseError;
  private failedAttempts = 0;
  private told?: string;

  constructor(
    base: URL,
    key: string,
    private readonly diagnose: () => Promise<FullhouseError | undefined>,
  ) {
    const address = base.href.slice(0, -1);
    this.problem = this.unreachable = new FullhouseError(
      'unavailable',
      `Cannot reach the server at ${address}.`,
    );
    this.socket = io(base.origin, {
      path: `${base.pathname}socket.io`,
      auth: { key },
      transports: ['websocket'],
      // Calls are short, and the server should not have to unpack them. Long answers still come compressed.
      perMessageDeflate: { threshold: Infinity },
      forceNew: true,
      reconnectionDelay: 200,
      reconnectionDelayMax: 2000,
    });
    this.socket.on('connect', () => {
      [this.failedAttempts, this.told] = [0, undefined];
      this.enter('connected');
    });
    this.socket.on('disconnect', () => this.lose(this.unreachable));
    this.socket.on('connect_error', ({ data }: Error & { data?: Failure }) =>
      data ? this.lose(errorOf(data)) : this.failAttempt(),
    );
  }

  get hasEnded(): boolean {
    return this.state === 'refused' || this.state === 'closed';
  }

  onState(listener: (state: ConnectionState) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  onProblem(listener: (problem: FullhouseError) => void): () => void {
    this.problemListeners.add(listener);
    return () => this.problemListeners.delete(listener);
  }

  /** One attempt. Nothing is buffered while disconnected, so nothing is sent after its caller gave up. */
  async send<Output>(name: keyof ClientEvents, input: object): Promise<Output> {
    if (this.state === 'connecting') await this.nextState();
    if (this.state !== 'connected') throw this.problem;
    const answer: unknown = await (this.socket as Socket)
      .timeout(ANSWER_TIMEOUT_MS)
      .emitWithAck(name, input)
      .catch(() => {
        throw new FullhouseError('unavailable', 'No answer came, so the outcome is unknown.');
      });
    return unwrap(answer);
  }

  close(): void {
    this.problem = new FullhouseError('unavailable', 'The client was disconnected.');
    this.enter('closed');
    this.socket.disconnect();
  }

  /** A WebSocket that fails does not say why. */
  private failAttempt(): void {
    this.lose(this.failedAttempts++ === 0 ? this.unreachable : this.problem);
    if (this.failedAttempts % DIAGNOSIS_EVERY !== FIRST_DIAGNOSIS) return;
    void this.diagnose().then((cause) => this.state === 'connecting' && this.tell(cause ?? this.unreachable));
  }

  private tell(problem: FullhouseError): void {
    this.problem = problem;
    if (problem.message === this.told) return;
    this.told = problem.message;
    for (const listener of [...this.problemListeners]) callOrLog(() => listener(problem));
  }

  private lose(problem: FullhouseError): void {
    if (this.hasEnded) return;
    this.tell(problem);
    this.enter(isPassing(problem) ? 'connecting' : 'refused');
    if (this.hasEnded) this.socket.disconnect();
    // Socket.IO does not come back by itself after the server turned it away.
    else if (!this.socket.active)
      setTimeout(() => this.hasEnded || this.socket.connect(), CONNECT_WAIT_MS / 2);
  }

  private enter(state: ConnectionState): void {
    if (state === this.state) return;
    this.state = state;
    for (const listener of [...this.listeners]) callOrLog(() => listener(state));
  }

  private nextState(): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        stopListening();
        resolve();
      };
      const timer = setTimeout(finish, CONNECT_WAIT_MS);
      const stopListening = this.onState(finish);
    });
  }
}
