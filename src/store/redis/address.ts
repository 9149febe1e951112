import { FullhouseError } from '../../errors';

export interface Endpoint {
  host: string;
  port: number;
}

export interface Login {
  username?: string;
  password?: string;
}

/** All that it takes to reach Redis. Plain data, so that it can be handed to another process. */
export interface RedisTarget {
  /** One Redis, some nodes of a cluster, or Sentinels. Empty where there is a `path`. */
  endpoints: Endpoint[];
  /** Of a Unix socket. */
  path?: string;
  db: number;
  login: Login;
  hasTls: boolean;
  isCluster?: boolean;
  /** With no `primary`, it is whichever one they watch. */
  sentinel?: { primary?: string; login: Login };
  /** Set where the user may not run INFO, which both ioredis and BullMQ otherwise expect. */
  hidesInfo?: boolean;
}

const SOCKET = /^(?:unix:(?:\/\/)?|(?=\/))(?<path>[^?]+)(?:\?(?<query>.*))?$/;
/** `URL` takes no list of hosts. */
const NETWORK =
  /^redis(?<tls>s)?(?<sentinel>\+sentinel)?:\/\/(?:(?<login>[^/?#]*)@)?(?<hosts>[^/?#@]+)(?<path>\/[^?#@]*)?(?:\?(?<query>[^#@]*))?$/i;
const OPTIONS = ['db', 'username', 'password', 'sentinelUsername', 'sentinelPassword', 'family'];
const [REDIS_PORT, SENTINEL_PORT] = [6379, 26_379];

/** Never repeats the address, which may hold a password. */
const wrong = (problem: string): FullhouseError =>
  new FullhouseError('invalid', `The Redis address ${problem}.`);

const misshapen = (): FullhouseError =>
  wrong(
    'should be like redis://host:6379, rediss://…, redis+sentinel://host:26379/name or unix:/path. ' +
      'In a password, write / ? and # as %2F %3F and %23',
  );

/** Text with a % that escapes nothing was not encoded, so it stands as it is. */
function decoded(text: string | undefined): string | undefined {
  try {
    return text ? decodeURIComponent(text) : undefined;
  } catch {
    return text;
  }
}

function splitAt(mark: string, text: string): [string | undefined, string | undefined] {
  const [first, ...rest] = text.split(mark);
  return [decoded(first), decoded(rest.join(mark))];
}

/** `family` is taken because hosts advise it, and needs no doing: both IPv4 and IPv6 are tried. */
function optionsIn(query = ''): Record<string, string | undefined> {
  const options = query
    .split('&')
    .filter(Boolean)
    .map((pair) => splitAt('=', pair));
  if (options.some(([name]) => !OPTIONS.includes(name!)))
    throw wrong(`has an option that is none of ${OPTIONS.join(', ')}`);
  return Object.fromEntries(options);
}

function endpointOf(text: string, usualPort: number): Endpoint {
  const url = URL.canParse(`redis://${text}`) ? new URL(`redis://${text}`) : undefined;
  if (!url?.hostname) throw misshapen();
  return { host: url.hostname.replace(/^\[|\]$/g, ''), port: Number(url.port || usualPort) };
}

function databaseOf(...given: (string | undefined)[]): number {
  const numbers = new Set(given.filter(Boolean));
  if (numbers.size > 1) throw wrong('names two databases');
  const [db = '0'] = numbers;
  if (!/^\d{1,9}$/.test(db)) throw wrong('should name its database by a whole number');
  return Number(db);
}

/** What an address says. What kind of Redis answers there is for `checkRedis` to find out. */
export function parseAddress(address: string): RedisTarget {
  const parts = (SOCKET.exec(address.trim()) ?? NETWORK.exec(address.trim()))?.groups;
  if (!parts) throw misshapen();
  const options = optionsIn(parts.query);
  const [username = options.username, password = options.password] = splitAt(':', parts.login ?? '');
  const common = { login: { username, password }, hasTls: Boolean(parts.tls) };
  if (!parts.hosts) return { ...common, endpoints: [], path: parts.path, db: databaseOf(options.db) };

  const steps = (parts.path ?? '').split('/').filter(Boolean);
  const sentinelLogin = { username: options.sentinelUsername, password: options.sentinelPassword };
  const primary = parts.sentinel && decoded(steps.shift());
  if (steps.length > 1) throw misshapen();
  return {
    ...common,
    endpoints: parts.hosts
      .split(',')
      .map((host) => endpointOf(host, parts.sentinel ? SENTINEL_PORT : REDIS_PORT)),
    db: databaseOf(steps[0], options.db),
    sentinel: parts.sentinel || sentinelLogin.password ? { primary, login: sentinelLogin } : undefined,
  };
}

/** For messages and logs, so with no password. */
export function placeOf({ path, endpoints }: Pick<RedisTarget, 'path' | 'endpoints'>): string {
  return path ?? endpoints.map(({ host, port }) => `${host}:${port}`).join(',');
}
