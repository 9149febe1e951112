import { setTimeout as sleep } from 'node:timers/promises';
import { Cluster } from 'ioredis';
import type { Logger } from 'pino';
import { FullhouseError, messageOf } from '../../errors';
import type { RedisTarget } from './address';
import { connected, type RedisClient } from './connection';
import { type Fault, type RedisFailure, redisFailure } from './faults';
import { type Primary, primariesOf } from './primaries';
import { probe } from './probe';
import type { Replicas } from './replicas';

const [WELL_REST_MS, UNWELL_REST_MS] = [1000, 200];
/** A fault that calls meet, but that is over before the next look, is logged at most this often. */
const PASSING_FAULT_MS = 10_000;

/** Watches whether each primary can be sold on, logs every change, and leaves one that has been replaced. */
export class RedisHealth {
  /** By the name of each primary, what is wrong with it, if anything. */
  private failures = new Map<string, RedisFailure | undefined>();
  private readonly mayLogMs = new Map<Fault, number>();
  private probing?: Promise<unknown>;
  /** Why there is no connection, such as a password that was changed. */
  private connectionError?: Error;
  private isStopped = false;

  constructor(
    private readonly redis: RedisClient,
    private readonly target: RedisTarget,
    private readonly log: Logger,
    private readonly replicas?: Replicas,
  ) {}

  /** One for each primary, as last seen. */
  get states(): (Fault | 'ok')[] {
    return [...this.failures.values()].map((failure) => failure?.fault ?? 'ok');
  }

  async start(): Promise<void> {
    this.redis.on('error', (error: Error) => (this.connectionError = error));
    this.redis.on('ready', () => (this.connectionError = undefined));
    await this.look();
    void this.keepLooking();
  }

  stop(): void {
    this.isStopped = true;
  }

  /** Fails, naming the cause, unless Redis can be sold on now. */
  async check(): Promise<void> {
    try {
      const [known] = [...this.failures.values()].filter(Boolean);
      if (known) throw known;
      // However many ask at once, Redis is asked once.
      await (this.probing ??= Promise.all(
        primariesOf(this.redis).map((each) => probe(this.redis, each)),
      ).finally(() => (this.probing = undefined)));
    } catch (error) {
      throw new FullhouseError('unavailable', `Redis ${redisFailure(error).state}.`);
    }
  }

  /** Takes note of a failure that a call met. */
  met({ fault, state, cause }: RedisFailure): void {
    const nowMs = performance.now();
    if (this.states.includes(fault) || nowMs < (this.mayLogMs.get(fault) ?? 0)) return;
    this.mayLogMs.set(fault, nowMs + PASSING_FAULT_MS);
    this.log.warn({ fault, cause: messageOf(cause) }, `a call failed: Redis ${state}`);
  }

  private async keepLooking(): Promise<void> {
    for (;;) {
      const isWell = this.states.every((state) => state === 'ok');
      await sleep(isWell ? WELL_REST_MS : UNWELL_REST_MS, undefined, { ref: false });
      if (this.isStopped) return;
      await this.look();
    }
  }

  private async look(): Promise<void> {
    const found = await Promise.all(
      primariesOf(this.redis).map(async (primary) => [primary.name, await this.failureOf(primary)] as const),
    );
    if (this.isStopped) return;
    const before = this.failures;
    this.failures = new Map(found);
    for (const name of new Set([...before.keys(), ...this.failures.keys()])) {
      const [was, is] = [before.get(name), this.failures.get(name)];
      if (is?.fault === was?.fault) continue;
      const node = name || undefined;
      if (is) this.log.error({ node, fault: is.fault, cause: messageOf(is.cause) }, `Redis ${is.state}`);
      else this.log.info({ node }, 'Redis is back');
    }
  }

  private async failureOf(primary: Primary): Promise<RedisFailure | undefined> {
    try {
      await probe(this.redis, primary);
      await this.replicas?.check(primary);
      return undefined;
    } catch (error) {
      if (this.redis.status !== 'ready')
        return redisFailure(this.connectionError ?? new Error('the connection closed'));
      const failure = redisFailure(error);
      if (this.redis instanceof Cluster) this.redis.refreshSlotsCache();
      else if (failure.fault === 'read-only') await this.leaveIfReplaced(primary);
      return failure;
    }
  }

  /** A demoted primary keeps its connections. They still serve reads, so they stay until the address leads to a better one. */
  private async leaveIfReplaced(primary: Primary): Promise<void> {
    const [afresh] = await Promise.allSettled([connected(this.target, (other) => probe(other, primary))]);
    if (afresh.status === 'fulfilled' && !this.isStopped) this.redis.disconnect(true);
  }
}
