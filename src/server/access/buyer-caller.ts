import { createHash } from 'node:crypto';
import { fieldError, FullhouseError } from '../../errors';
import type { Sale } from '../../sale/state/sale';
import type { Asker } from '../../sale/steps/asker';
import { Caller } from './caller';
import { Rate } from './rate';

/** A picker makes one call for a tap, so only a program comes near these. */
const CALLS_PER_SECOND = 5;
const CALLS_AT_ONCE = 60;

/** What a buyer token allows. */
export interface Grant {
  event: string;
  buyer: string;
  /** Without it, the event's `maxGroup`. */
  maxSize?: number;
  holdSeconds: number;
  expiresMs: number;
  allocation?: string;
  presale?: boolean;
}

/** The allocation that a buyer takes seats from. Once it has ended its seats are on general sale, and so is the buyer. */
export function lastingAllocation(sale: Sale, { allocation }: Pick<Grant, 'allocation'>): string | undefined {
  return allocation !== undefined && sale.allocations.find(allocation) ? allocation : undefined;
}

export function checkPartySize({ event }: Sale, size: number, { maxSize = event.maxGroup }: Grant): void {
  if (size > maxSize)
    throw fieldError('size', `is ${size}; this buyer may have at most ${maxSize}`, 'forbidden');
}

export function buyerTokenExpired(): FullhouseError {
  return new FullhouseError('unauthorized', 'The buyer token has expired.');
}

/** The rates of the buyers who have called lately. A buyer has one, however many buyer tokens they hold. */
export class BuyerRates {
  private readonly byBuyer = new Map<string, Rate>();

  of(buyerKey: string): Rate {
    let rate = this.byBuyer.get(buyerKey);
    if (!rate) this.byBuyer.set(buyerKey, (rate = new Rate(CALLS_PER_SECOND, CALLS_AT_ONCE)));
    return rate;
  }

  forgetRested(): void {
    for (const [buyerKey, rate] of this.byBuyer) if (rate.isRested) this.byBuyer.delete(buyerKey);
  }
}

/** Whoever holds a buyer token. It has no role: it may make the calls that are `forBuyers`, and no other. */
export class BuyerCaller extends Caller {
  /** The same for all buyer tokens of one buyer and event. No event's id holds a line break. */
  readonly buyerKey: string;

  constructor(
    override readonly issuer: Caller,
    readonly grant: Grant,
    private readonly rates: BuyerRates,
  ) {
    const { event, buyer, allocation, presale } = grant;
    const { keyId, name, createdAt } = issuer.info;
    const allocations = allocation === undefined ? undefined : [allocation];
    super({ keyId, name, createdAt, role: 'viewer', events: [event], allocations, presale });
    this.buyerKey = `${event}\n${buyer}`;
  }

  /** Each buyer has request ids of their own, so that none can be sent another's answer, or use up the shop's ids. */
  override get scope(): string {
    return `buyer:${createHash('sha256').update(this.grant.buyer).digest('base64url')}`;
  }

  override get asker(): Asker {
    return { ...super.asker, replacesHold: true, holdsEndByMs: this.grant.expiresMs };
  }

  /** All buyers together count as one key there, so that no crowd of them can shut out the box office. */
  override get laneShare(): unknown {
    return BuyerCaller;
  }

  override checkValid(): void {
    if (this.issuer.isRevoked) throw issuerRevoked();
    if (Date.now() >= this.grant.expiresMs) throw buyerTokenExpired();
  }

  override spend(): void {
    if (this.rates.of(this.buyerKey).admits()) return;
    throw new FullhouseError('rate-limited', `A buyer is limited to ${CALLS_PER_SECOND} calls a second.`);
  }
}

export function issuerRevoked(): FullhouseError {
  return new FullhouseError('unauthorized', 'The key that made this buyer token is revoked or unknown here.');
}
