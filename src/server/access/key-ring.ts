import { createHash, randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { KeyInfo, KeySettings } from '../../api/models';
import { FullhouseError } from '../../errors';
import { orUnavailable, type RedisClient } from '../../store/redis/connection';
import { GLOBAL_KEYS } from '../../store/keys';

const LEAST_KEY_LENGTH = 16;

/** Whoever holds one key, with what is left of its rate on this server. */
export class Caller {
  isRevoked = false;
  private allowance = Infinity;
  private countedAtMs = 0;

  constructor(readonly info: KeyInfo) {}

  /** Keeps its request ids apart from those of other keys, where it has its own. */
  get scope(): string | undefined {
    return this.info.ownRequestIds ? this.info.keyId : undefined;
  }

  /** Who is asking, as the steps of a sale take it. */
  get asker(): { scope?: string; keyId?: string; presale?: boolean; replacesHold?: boolean } {
    return { scope: this.scope, keyId: this.info.keyId };
  }

  maySee(event: string): boolean {
    return this.info.events?.includes(event) ?? true;
  }

  /** A token bucket that holds one second's worth. */
  spend(): void {
    const rate = this.info.ratePerSecond;
    if (rate === undefined) return;
    const nowMs = performance.now();
    this.allowance = Math.min(Math.max(rate, 1), this.allowance + ((nowMs - this.countedAtMs) / 1000) * rate);
    this.countedAtMs = nowMs;
    if (this.allowance < 1)
      throw new FullhouseError('rate-limited', `This key is limited to ${rate} calls a second.`);
    this.allowance--;
  }
}

function builtIn(keyId: string, role: KeyInfo['role']): Caller {
  return new Caller({ keyId, name: keyId, role, createdAt: new Date().toISOString() });
}

/** Whoever can write to the queue can write to Redis, so it needs no key of its own. */
export const QUEUE_CALLER = builtIn('queue', 'sales');

export function unauthorized(): FullhouseError {
  return new FullhouseError('unauthorized', 'The key is missing, unknown or revoked.');
}

/** Keys are long and random, so a fast hash is enough, and looking one up by its hash leaks nothing through timing. */
function hashOf(key: string): string {
  return createHash('sha256').update(key).digest('hex');
}

export class KeyRing extends EventEmitter<{ revoked: [Caller] }> {
  private readonly inUse = new Map<string, Caller>();
  private readonly admin?: { hash: string; caller: Caller };

  constructor(
    private readonly redis: RedisClient,
    adminKey?: string,
  ) {
    super();
    if (!adminKey) return;
    if (adminKey.length < LEAST_KEY_LENGTH) {
      throw new FullhouseError(
        'invalid',
        `FULLHOUSE_ADMIN_KEY should have at least ${LEAST_KEY_LENGTH} characters.`,
      );
    }
    this.admin = { hash: hashOf(adminKey), caller: builtIn('environment', 'admin') };
  }

  async authenticate(key: unknown): Promise<Caller> {
    if (typeof key !== 'string' || key === '') throw unauthorized();
    const hash = hashOf(key);
    if (hash === this.admin?.hash) return this.admin.caller;
    if (!this.inUse.has(hash)) {
      const json = await orUnavailable(this.redis.hget(GLOBAL_KEYS.apiKeys, hash));
      if (json === null) throw unauthorized();
      if (!this.inUse.has(hash)) this.inUse.set(hash, new Caller(JSON.parse(json)));
    }
    return this.inUse.get(hash)!;
  }

  async list(): Promise<KeyInfo[]> {
    return (await this.stored())
      .map(([, info]) => info)
      .sort((a, b) => a.createdAt.localeCompare(b.createdAt));
  }

  async create(settings: KeySettings): Promise<KeyInfo & { key: string }> {
    const key = `fh_${randomBytes(24).toString('base64url')}`;
    const info: KeyInfo = {
      keyId: randomBytes(6).toString('hex'),
      ...settings,
      createdAt: new Date().toISOString(),
    };
    await orUnavailable(this.redis.hset(GLOBAL_KEYS.apiKeys, hashOf(key), JSON.stringify(info)));
    return { ...info, key };
  }

  async revoke(keyId: string): Promise<KeyInfo> {
    const found = (await this.stored()).find(([, info]) => info.keyId === keyId);
    if (!found) throw new FullhouseError('not-found', `There is no key ${keyId}.`);
    await orUnavailable(this.redis.hdel(GLOBAL_KEYS.apiKeys, found[0]));
    this.drop(found[0]);
    return found[1];
  }

  /** Learns of keys that were revoked on other servers. */
  async refresh(): Promise<void> {
    const hashes = [...this.inUse.keys()];
    if (hashes.length === 0) return;
    const stored = await orUnavailable(this.redis.hmget(GLOBAL_KEYS.apiKeys, ...hashes));
    for (const hash of hashes.filter((_, index) => stored[index] === null)) this.drop(hash);
  }

  private drop(hash: string): void {
    const caller = this.inUse.get(hash);
    if (!caller) return;
    this.inUse.delete(hash);
    caller.isRevoked = true;
    this.emit('revoked', caller);
  }

  private async stored(): Promise<[hash: string, info: KeyInfo][]> {
    const all = await orUnavailable(this.redis.hgetall(GLOBAL_KEYS.apiKeys));
    return Object.entries(all).map(([hash, json]) => [hash, JSON.parse(json)]);
  }
}
