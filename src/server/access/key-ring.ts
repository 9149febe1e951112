import { createHash, randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { KeyInfo, KeySettings } from '../../api/models';
import { FullhouseError } from '../../errors';
import { orUnavailable, type RedisClient } from '../../store/redis/connection';
import { GLOBAL_KEYS } from '../../store/keys';
import { Caller, unauthorized } from './caller';

const LEAST_KEY_LENGTH = 16;

function builtIn(keyId: string, role: KeyInfo['role'], hash?: string): Caller {
  return new Caller({ keyId, name: keyId, role, createdAt: new Date().toISOString() }, hash);
}

/** Whoever can write to the queue can write to Redis, so it needs no key of its own. */
export const QUEUE_CALLER = builtIn('queue', 'sales');

/** Keys are long and random, so a fast hash is enough, and looking one up by its hash leaks nothing through timing. */
function hashOf(key: string): string {
  return createHash('sha256').update(key).digest('hex');
}

export class KeyRing extends EventEmitter<{ revoked: [Caller] }> {
  private readonly inUse = new Map<string, Caller>();
  private readonly admin?: Caller;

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
    this.admin = builtIn('environment', 'admin', hashOf(adminKey));
  }

  async authenticate(key: unknown): Promise<Caller> {
    if (typeof key !== 'string' || key === '') throw unauthorized();
    const hash = hashOf(key);
    if (hash === this.admin?.hash) return this.admin;
    const known = this.inUse.get(hash);
    if (known) return known;
    const json = await orUnavailable(this.redis.hget(GLOBAL_KEYS.apiKeys, hash));
    if (json === null) throw unauthorized();
    return this.use(hash, JSON.parse(json));
  }

  /** For a buyer token, which names the key that made it. */
  async findById(keyId: string): Promise<Caller | undefined> {
    const known = [this.admin, ...this.inUse.values()].find((caller) => caller?.info.keyId === keyId);
    if (known) return known;
    const found = (await this.stored()).find(([, info]) => info.keyId === keyId);
    return found && this.use(...found);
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

  /** All who hold one key share one `Caller`, and so one rate. */
  private use(hash: string, info: KeyInfo): Caller {
    if (!this.inUse.has(hash)) this.inUse.set(hash, new Caller(info, hash));
    return this.inUse.get(hash)!;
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
