import { FullhouseError, messageOf } from '../../errors';

/** Each way in which Redis fails, with the replies that show it. The first that matches counts. */
const FAULTS = {
  'out-of-memory': { reply: /\bOOM\b/, state: 'is out of memory (OOM)' },
  'read-only': {
    reply: /\b(READONLY|UNBLOCKED)\b|with replica instances/,
    state: 'is a read-only replica (READONLY)',
  },
  'too-few-replicas': { reply: /\bNOREPLICAS\b/, state: 'has too few replicas (NOREPLICAS)' },
  'disk-failure': { reply: /\bMISCONF\b/, state: 'cannot write to its disk (MISCONF)' },
  denied: {
    reply: /\b(NOPERM|NOAUTH|WRONGPASS|ACL failure)\b|user executing the script/,
    state: "denies this server's user by its ACL (NOPERM)",
  },
  loading: { reply: /\b(LOADING|MASTERDOWN)\b/, state: 'is still loading its data' },
  'cluster-down': { reply: /\bCLUSTERDOWN\b/, state: 'Cluster has a shard down (CLUSTERDOWN)' },
  silent: { reply: /^/, state: 'is not answering' },
};

export type Fault = keyof typeof FAULTS;

export const FAULT_NAMES = Object.keys(FAULTS) as Fault[];

const SPARES_READS: Fault[] = ['out-of-memory', 'read-only', 'too-few-replicas', 'disk-failure', 'denied'];

/** `unavailable`, with what is wrong with Redis. Redis's own words may name hosts and keys, so are for the log alone. */
export class RedisFailure extends FullhouseError {
  constructor(
    readonly fault: Fault,
    override readonly cause?: unknown,
    readonly state = FAULTS[fault].state,
  ) {
    super('unavailable', `Redis ${state}, so the outcome is unknown. Send the same request again.`);
  }
}

export function redisFailure(error: unknown): RedisFailure {
  if (error instanceof RedisFailure) return error;
  // A transaction and a cluster each wrap the reply that says why.
  const { previousErrors, lastNodeError } = error as { previousErrors?: Error[]; lastNodeError?: Error };
  const cause = previousErrors?.[0] ?? lastNodeError ?? error;
  return new RedisFailure(
    FAULT_NAMES.find((name) => FAULTS[name].reply.test(messageOf(cause)))!,
    cause,
  );
}

/** Whether Redis answered, but would not write. It may well go on reading. */
export function isWriteRefused(error: unknown): boolean {
  return error instanceof RedisFailure && SPARES_READS.includes(error.fault);
}
