import type { KeyInfo } from '../../api/models';
import { FullhouseError } from '../../errors';
import type { Asker } from '../../sale/steps/asker';
import { Rate } from './rate';

export function unauthorized(): FullhouseError {
  return new FullhouseError('unauthorized', 'The key is missing, unknown or revoked.');
}

/** Whoever holds one key, with what is left of its rate on this server. */
export class Caller {
  isRevoked = false;
  /** The key whose revocation ends this caller. */
  readonly issuer: Caller = this;
  private readonly rate?: Rate;

  constructor(
    readonly info: KeyInfo,
    /** Of the key's secret. */
    readonly hash?: string,
  ) {
    if (info.ratePerSecond !== undefined) this.rate = new Rate(info.ratePerSecond);
  }

  /** Keeps its request ids apart from those of other keys, where it has its own. */
  get scope(): string | undefined {
    return this.info.ownRequestIds ? this.info.keyId : undefined;
  }

  /** Who is asking, as the steps of a sale take it. */
  get asker(): Asker {
    return { scope: this.scope, keyId: this.info.keyId, presale: this.info.presale };
  }

  /** Callers with the same value share one part of each lane for heavy calls. */
  get laneShare(): unknown {
    return this;
  }

  maySee(event: string): boolean {
    return this.info.events?.includes(event) ?? true;
  }

  checkValid(): void {
    if (this.isRevoked) throw unauthorized();
  }

  /** Counts a call against the rate, and throws if it is one too many. */
  spend(): void {
    if (!this.rate || this.rate.admits()) return;
    throw new FullhouseError('rate-limited', `This key is limited to ${this.rate.perSecond} calls a second.`);
  }
}
