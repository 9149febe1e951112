// A buyer token is a signed JWT that holds its own limits, so nothing is stored for it.
import { createHmac, randomBytes } from 'node:crypto';
import { errors, jwtVerify, SignJWT } from 'jose';
import { FullhouseError } from '../../errors';
import { GLOBAL_KEYS } from '../../store/keys';
import { orUnavailable, type RedisClient } from '../../store/redis/connection';
import { BuyerCaller, BuyerRates, buyerTokenExpired, type Grant, issuerRevoked } from './buyer-caller';
import type { Caller } from './caller';
import type { KeyRing } from './key-ring';

const PREFIX = 'fhb_';
const ALGORITHM = 'HS256';

interface Claims {
  grant: Grant;
  keyId: string;
  /** The admin key of the environment keeps its id when it is changed, so the id alone would not end its buyer tokens. */
  keyMark: string;
}

function invalid(): FullhouseError {
  return new FullhouseError('unauthorized', 'The buyer token is not valid.');
}

/** Stands for a key, and tells nothing about it to those who lack the secret. */
function markOf(key: Caller, secret: Buffer): string {
  return createHmac('sha256', secret).update(`key ${key.hash}`).digest('base64url').slice(0, 16);
}

/** The last character of a signature has spare bits, which a decoder ignores. */
function hasExactSignature(jwt: string): boolean {
  const signature = jwt.slice(jwt.lastIndexOf('.') + 1);
  return Buffer.from(signature, 'base64url').toString('base64url') === signature;
}

function isBuyerToken(credential: unknown): credential is string {
  return typeof credential === 'string' && credential.startsWith(PREFIX);
}

export class BuyerTokens {
  readonly rates = new BuyerRates();

  constructor(
    private readonly redis: RedisClient,
    private readonly keys: KeyRing,
  ) {}

  async issue(issuer: Caller, grant: Grant): Promise<string> {
    const secret = (await this.storedSecret()) ?? (await this.makeSecret());
    const claims = { grant, keyId: issuer.info.keyId, keyMark: markOf(issuer, secret) } satisfies Claims;
    const jwt = new SignJWT(claims)
      .setProtectedHeader({ alg: ALGORITHM })
      .setExpirationTime(Math.ceil(grant.expiresMs / 1000));
    return PREFIX + (await jwt.sign(secret));
  }

  /** A buyer token is sent wherever a key is, so this takes either. */
  authenticate(credential: unknown): Promise<Caller> {
    return isBuyerToken(credential) ? this.verify(credential) : this.keys.authenticate(credential);
  }

  private async verify(buyerToken: string): Promise<BuyerCaller> {
    const jwt = buyerToken.slice(PREFIX.length);
    const secret = await this.storedSecret();
    if (!secret || !hasExactSignature(jwt)) throw invalid();
    const { payload } = await jwtVerify<Claims>(jwt, secret, { algorithms: [ALGORITHM] }).catch((error) => {
      throw error instanceof errors.JWTExpired ? buyerTokenExpired() : invalid();
    });
    const issuer = await this.keys.findById(payload.keyId);
    if (!issuer || markOf(issuer, secret) !== payload.keyMark) throw issuerRevoked();
    const caller = new BuyerCaller(issuer, payload.grant, this.rates);
    caller.checkValid();
    return caller;
  }

  /** It is read each time, so that servers still agree after a failover or a restore has lost it. */
  private async storedSecret(): Promise<Buffer | undefined> {
    const stored = await orUnavailable(this.redis.get(GLOBAL_KEYS.buyerTokenSecret));
    return stored === null ? undefined : Buffer.from(stored, 'base64url');
  }

  /** Where two servers make one at once, both use the first. */
  private async makeSecret(): Promise<Buffer> {
    const made = randomBytes(32).toString('base64url');
    await orUnavailable(this.redis.set(GLOBAL_KEYS.buyerTokenSecret, made, 'NX'));
    const secret = await this.storedSecret();
    if (!secret) throw new FullhouseError('unavailable', 'Redis failed over. Send the same request again.');
    return secret;
  }
}
