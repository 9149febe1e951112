import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { WebhookAttempt } from '../api/operations/webhooks';
import { messageOf } from '../errors';
import { PACKAGE } from '../package';
import { AddressGuard, addressIn } from './addresses';
import { type Message, signedHeaders } from './messages';

/** For the whole of an attempt, from looking up the name to the last byte of the reply. */
const ATTEMPT_MS = 10_000;
const MOST_REPLY_BYTES = 64 * 1024;
/** Below the five seconds after which many web servers close an idle connection, perhaps just as it is used. */
const IDLE_CONNECTION_MS = 4000;

export interface Attempt extends WebhookAttempt {
  /** How long the receiver asked to be left alone. */
  retryAfterMs?: number;
}

/** Only the status counts. The body is read so that its connection can be used again, unless it is too long for that. */
async function discardBody(reply: IncomingMessage): Promise<void> {
  let bytes = 0;
  for await (const chunk of reply) {
    bytes += (chunk as Buffer).length;
    if (bytes > MOST_REPLY_BYTES) return;
  }
}

function retryAfterMsOf({ headers }: IncomingMessage): number | undefined {
  const value = headers['retry-after'] ?? '';
  const ms = /^\d+$/.test(value) ? 1000 * Number(value) : Date.parse(value) - Date.now();
  return ms > 0 ? ms : undefined;
}

function judge(reply: IncomingMessage): Omit<Attempt, 'milliseconds'> {
  const status = reply.statusCode!;
  if (status >= 200 && status < 300) return { delivered: true, status };
  const isRedirect = status >= 300 && status < 400;
  const problem = `it answered ${status}${isRedirect ? ', and redirects are not followed' : ''}`;
  return { delivered: false, status, problem, retryAfterMs: retryAfterMsOf(reply) };
}

/** Posts signed messages, within bounds of time and size, to addresses that its guard allows. */
export class Courier {
  readonly guard: AddressGuard;
  private readonly httpAgent: http.Agent;
  private readonly httpsAgent: https.Agent;

  constructor(
    allowsPrivate: boolean,
    private readonly attemptMs = ATTEMPT_MS,
  ) {
    this.guard = new AddressGuard(allowsPrivate);
    const options = { keepAlive: true, timeout: IDLE_CONNECTION_MS, lookup: this.guard.lookup };
    this.httpAgent = new http.Agent(options);
    this.httpsAgent = new https.Agent(options);
  }

  /** Makes one attempt. It never throws: a failure is one of its results. */
  async post({ url, secret }: { url: string; secret: string }, message: Message): Promise<Attempt> {
    const startMs = performance.now();
    const outcome = await this.request(new URL(url), signedHeaders(message, secret), message.body).then(
      judge,
      // Where several addresses of one name all fail, the error has a code but no message.
      (error: NodeJS.ErrnoException) => ({ delivered: false, problem: messageOf(error) || error.code }),
    );
    return { ...outcome, milliseconds: Math.round(performance.now() - startMs) };
  }

  close(): void {
    this.httpAgent.destroy();
    this.httpsAgent.destroy();
  }

  private async request(url: URL, signed: Record<string, string>, body: Buffer): Promise<IncomingMessage> {
    const address = addressIn(url);
    const objection = address && this.guard.objectionTo(address);
    if (objection) throw new Error(objection);

    const headers = {
      ...signed,
      'content-type': 'application/json',
      'user-agent': `Fullhouse/${PACKAGE.version}`,
    };
    const request =
      url.protocol === 'https:'
        ? https.request(url, { method: 'POST', headers, agent: this.httpsAgent })
        : http.request(url, { method: 'POST', headers, agent: this.httpAgent });
    // An error that comes after the reply has begun would otherwise end the process.
    request.on('error', () => {});
    request.on('upgrade', (_reply, socket) => {
      socket.destroy();
      request.emit('error', new Error('it asked to switch protocols'));
    });
    const timer = setTimeout(
      () => request.destroy(new Error(`it did not answer within ${this.attemptMs / 1000} s`)),
      this.attemptMs,
    );
    try {
      const [reply] = (await once(request.end(body), 'response')) as [IncomingMessage];
      await discardBody(reply).catch(() => {});
      return reply;
    } finally {
      clearTimeout(timer);
    }
  }
}
