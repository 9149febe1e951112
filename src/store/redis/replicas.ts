import type { Redis } from 'ioredis';
import { isPassing } from '../../errors';
import { orUnavailable, type RedisClient } from './connection';
import { RedisFailure } from './faults';
import { connectionTo, infoOf, type Primary, primaryOf } from './primaries';
import { markKey } from './probe';

/** WAIT holds up its connection, so it must end before the commands behind it time out. */
const WAIT_MS = 1000;
/** While replicas are missing, reads should not be held up for long. Only a distant replica needs the full wait. */
const [GLANCE_MS, GLANCES_PER_WAIT] = [50, 30];

/**
 * WAIT covers only what its own connection wrote, and a repeated request writes nothing. So each WAIT follows a
 * write that leaves no trace: a replica that has it has all that came before. Sent whole, as nothing may overtake it.
 */
const MARK = `#!lua flags=allow-oom
redis.set_repl(redis.REPL_REPLICA)
redis.call('SET', KEYS[1], '')
redis.call('DEL', KEYS[1])`;

const replaced = (): RedisFailure =>
  new RedisFailure('silent', new Error('the primary changed'), 'has failed over');

/** Redis draws a new one whenever a node restarts or is promoted. */
const replicationIdOf = async (node: Redis): Promise<string | undefined> =>
  (await infoOf(node, 'replication')).master_replid;

/** One socket to one primary, for as long as it stays primary. All who come during one WAIT share the next. */
class Link {
  /** Set from a WAIT that timed out until the replicas are seen to be back. */
  shortage?: RedisFailure;
  private readonly socket: Redis['stream'];
  private readonly replicationId: Promise<string | undefined>;
  private isOutdated = false;
  private glances = 0;
  private running: Promise<unknown> = Promise.resolve();
  private next?: { tags: Set<string>; done: Promise<void> };

  constructor(
    private readonly node: Redis,
    private readonly needed: number,
  ) {
    this.socket = node.stream;
    this.replicationId = replicationIdOf(node);
  }

  get isCurrent(): boolean {
    return !this.isOutdated && this.node.stream === this.socket;
  }

  /** Resolves once enough replicas have all that this primary has now. */
  replicated(tag: string): Promise<void> {
    if (!this.next) {
      const tags = new Set<string>();
      this.next = { tags, done: this.running.then(() => this.serve(tags)) };
      this.running = this.next.done.catch(() => {});
    }
    this.next.tags.add(tag);
    return this.next.done;
  }

  async lookForReplicas(tag: string): Promise<void> {
    await this.wait([tag], ++this.glances % GLANCES_PER_WAIT === 0 ? WAIT_MS : GLANCE_MS);
    this.shortage = undefined;
  }

  private async serve(tags: Set<string>): Promise<void> {
    this.next = undefined;
    if (this.shortage) throw this.shortage;
    await this.wait([...tags], WAIT_MS);
  }

  private async wait(tags: string[], mostMs: number): Promise<void> {
    if (!this.isCurrent) throw replaced();
    // A mark for each tag, since a cluster may have moved one of them to another primary.
    const marks = Promise.all(tags.map((tag) => this.node.eval(MARK, 1, markKey(tag))));
    const [, count, replicationId] = await orUnavailable(
      Promise.all([marks, this.node.wait(this.needed, mostMs), replicationIdOf(this.node)]),
    );
    this.isOutdated = replicationId !== (await this.replicationId);
    if (this.isOutdated) throw replaced();
    if (count >= this.needed) return;
    const state = `has too few replicas (${count} of the ${this.needed} that --replicas asks for)`;
    throw (this.shortage = new RedisFailure('too-few-replicas', new Error('WAIT timed out'), state));
  }
}

/** Holds back answers until `needed` replicas have what they rest on. */
export class Replicas {
  private readonly links = new WeakMap<Redis, Link>();

  constructor(
    private readonly redis: RedisClient,
    readonly needed: number,
  ) {}

  /**
   * Runs work that writes under some hash tags, and waits for the replicas of the very primaries that took it.
   * A refusal such as `conflict` waits too. While replicas are known to be missing, the work is not begun.
   */
  async acknowledge<Result>(tags: string[], work: () => Promise<Result>): Promise<Result> {
    if (this.needed === 0) return work();
    const links = await Promise.all(tags.map((tag) => this.linkTo(primaryOf(this.redis, tag))));
    for (const { shortage } of links) if (shortage) throw shortage;
    const replicated = (): Promise<unknown> =>
      Promise.all(links.map((link, index) => link.replicated(tags[index])));
    const result = await work().catch(async (error: unknown) => {
      if (!isPassing(error)) await replicated();
      throw error;
    });
    await replicated();
    return result;
  }

  /** Fails unless a primary's replicas are keeping up. */
  async check(primary: Primary): Promise<void> {
    if (this.needed === 0) return;
    const link = await this.linkTo(primary);
    await (link.shortage ? link.lookForReplicas(primary.tag) : link.replicated(primary.tag));
  }

  private async linkTo(primary: Primary): Promise<Link> {
    const node = connectionTo(this.redis, primary);
    // A cluster connects to a node when it is first used.
    if (node.status !== 'ready') await orUnavailable(node.time());
    if (!this.links.get(node)?.isCurrent) this.links.set(node, new Link(node, this.needed));
    return this.links.get(node)!;
  }
}
