import type { Route } from '../api/routes';
import { FullhouseError } from '../errors';
import { isSmall, jsonChunks } from '../common/json-pieces';
import { unwrap } from './failures';
import { fetchInTime } from './patience';

const TOO_LARGE = [413, 414, 431];
const PROBE_MS = 3000;

function jsonOf(value: unknown): string | Blob {
  return isSmall(value) ? JSON.stringify(value) : new Blob([...jsonChunks(value)]);
}

/** Calls over HTTP, for what is too large for a socket message. */
export class Http {
  constructor(
    /** Ends in a slash. */
    private readonly base: URL,
    private readonly key: string,
  ) {}

  /** One attempt. */
  async call<Output>(route: Route, input: object): Promise<Output> {
    const text = await (await this.open(route, input)).text().catch((error: Error & { code?: string }) => {
      if (error instanceof RangeError || error.code === 'ERR_STRING_TOO_LONG')
        throw new FullhouseError('limit', 'The answer is too long to hold as one value. Use exportStream.');
      throw this.unanswered();
    });
    try {
      return JSON.parse(text);
    } catch {
      throw this.strange('with something other than JSON');
    }
  }

  /** One attempt, up to the start of a successful answer. */
  async open(route: Route, input: object): Promise<Response> {
    const fields: Record<string, unknown> = { ...input };
    const take = (field: string): unknown => {
      const value = fields[field];
      delete fields[field];
      return value;
    };
    const path = route.path.replace(/:(\w+)/g, (_, field) => encodeURIComponent(String(take(field) ?? '')));
    const address = new URL(`.${path}`, this.base);
    const hasFieldsInBody = !route.body && (route.method === 'POST' || route.method === 'PUT');
    const content = route.body ? take(route.body) : hasFieldsInBody ? fields : undefined;
    for (const [field, value] of Object.entries(hasFieldsInBody ? {} : fields)) {
      if (value !== undefined && value !== null)
        address.searchParams.set(field, typeof value === 'string' ? value : JSON.stringify(value));
    }
    const isFile = route.body === 'file';
    const request: RequestInit = {
      method: route.method,
      headers: {
        authorization: `Bearer ${this.key}`,
        'content-type': isFile ? 'application/octet-stream' : 'application/json',
      },
      body: isFile || content instanceof Blob ? (content as Blob) : jsonOf(content),
      // To be able to follow one, Node keeps the whole body in memory.
      redirect: content instanceof Blob ? 'error' : 'follow',
    };
    const reply = await fetchInTime(address, request, this.healthz).catch(() =>
      Promise.reject(this.unanswered()),
    );
    if (reply.ok) return reply;

    const failure = (await reply.json().catch(() => null)) as { error?: { code?: string } } | null;
    if (failure?.error?.code) unwrap(failure);
    if (!TOO_LARGE.includes(reply.status)) throw this.strange(`with status ${reply.status}`);
    throw new FullhouseError(
      'limit',
      `The request is too large for ${this.base}, or for a proxy in front of it.`,
    );
  }

  /** Why a socket cannot connect, where HTTP can tell more than that the server is out of reach. */
  async diagnose(): Promise<FullhouseError | undefined> {
    try {
      const reply = await fetch(this.healthz, { signal: AbortSignal.timeout(PROBE_MS) });
      if ((await reply.text()) !== '{"ok":true}') return this.strange(`with status ${reply.status}`);
      return new FullhouseError(
        'unavailable',
        `The server at ${this.base} answers, but not to a WebSocket. A proxy in front of it should pass on the headers Upgrade and Connection.`,
      );
    } catch {
      return undefined;
    }
  }

  private get healthz(): URL {
    return new URL('healthz', this.base);
  }

  private unanswered(): FullhouseError {
    return new FullhouseError('unavailable', `No answer came from the server at ${this.base}.`);
  }

  private strange(how: string): FullhouseError {
    return new FullhouseError(
      'unavailable',
      `Cannot reach the server at ${this.base}: something else answers there, ${how}.`,
    );
  }
}
