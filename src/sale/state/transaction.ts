import type { Sliceable } from '../../common/slices';
import type { SaleEvent } from '../../event/event';
import type { Slot } from '../../venue/slot';
import type { Entry } from './ledger';
import type { Sale } from './sale';
import type { Answer, Change } from '../schema';

type Unnumbered<Each> = Each extends unknown ? Omit<Each, 'seq' | 'at'> : never;

/** Neighbouring seats that go from one state to another. */
export type SeatWrite = [first: number, size: number, from: number, to: number];

function goesOnWith(
  [first, size, wasFrom, wasTo]: SeatWrite,
  seat: number,
  from: number,
  to: number,
): boolean {
  return first + size === seat && wasFrom === from && wasTo === to;
}

export interface Redefinition {
  event: SaleEvent;
  occupancy: Uint8Array;
  keepsPlan: boolean;
}

/** Changes made to a sale at one moment, which are then either committed whole or taken back whole. */
export class Transaction {
  readonly changes: Change[] = [];
  /** The requests that were taken to be new, by `requestKey`, each with the change that answered it, if one did. */
  readonly newRequests = new Map<string, Answer | undefined>();
  /** Customer texts to store beside the changes, by booking or waiting group; an empty one erases. */
  readonly customers = new Map<string, string>();
  /** By waiting group: the latest that its hold may end, if it is given one in this very transaction. */
  readonly offersEndByMs = new Map<string, number>();
  /** The decisions hold only if they are committed before this. */
  validUntilMs = Infinity;
  /** Once set, the sale is out of date and nothing more may be decided on it. */
  redefinition?: Redefinition;
  /** Set where a step has left more upkeep than is done at once. No other step may run before that is done. */
  isUpkeepDue = false;
  readonly baseSeq: number;

  private readonly at: string;
  private readonly seatsBefore = new Map<number, number>();
  private readonly undoLedger: () => void;
  private edits = 0;
  private keyId?: string;

  constructor(
    readonly sale: Sale,
    readonly nowMs: number,
    private readonly newId: () => string,
    /** Earlier answers, as far as they are known. The commit finds any that are missing here. */
    readonly answered: ReadonlyMap<string, Answer> = new Map(),
  ) {
    this.at = new Date(nowMs).toISOString();
    this.baseSeq = sale.ledger.tally.seq;
    this.undoLedger = sale.ledger.checkpoint();
  }

  /** Rises with whatever is done in it, even halfway. */
  get progress(): number {
    return this.edits + this.customers.size;
  }

  /** Runs a step, and records a key with each change that it makes. What the engine does unasked has none. */
  by<Result>(keyId: string | undefined, step: (transaction: Transaction) => Result): Result {
    this.keyId = keyId;
    try {
      return step(this);
    } finally {
      this.keyId = undefined;
    }
  }

  *byInSlices<Result>(keyId: string | undefined, work: Sliceable<Result>): Sliceable<Result> {
    this.keyId = keyId;
    try {
      return yield* work;
    } finally {
      this.keyId = undefined;
    }
  }

  add<Body extends Unnumbered<Change>>(body: Body): Body & Pick<Change, 'seq' | 'at'> {
    const change = this.number(body);
    this.sale.apply(change, this);
    this.changes.push(change);
    return change;
  }

  /** For a change that goes with a redefinition, and names the seats as the next hall does. Only the ledger can take it. */
  addForNextHall(body: Unnumbered<Change>): void {
    const change = this.number(body);
    this.sale.ledger.apply(change, this.nowMs);
    this.changes.push(change);
  }

  /** For a booking or a waiting group. */
  unusedId(): string {
    const { ledger } = this.sale;
    for (;;) {
      const id = this.newId();
      if (!ledger.find(id) && !ledger.waitingList.find(id)) return id;
    }
  }

  commitBefore(deadlineMs: number): void {
    this.validUntilMs = Math.min(this.validUntilMs, deadlineMs);
  }

  remember({ first, size }: Slot): void {
    const { occupancy } = this.sale.seating;
    for (let seat = first; seat < first + size; seat++)
      if (!this.seatsBefore.has(seat)) this.seatsBefore.set(seat, occupancy[seat]);
  }

  /** The net effect on the seats, so that a seat freed and sold again is checked only once. */
  seatWrites(): SeatWrite[] {
    const writes: SeatWrite[] = [];
    for (const [seat, from] of this.seatsBefore) {
      const to = this.sale.seating.occupancy[seat];
      const last = writes.at(-1);
      if (last && goesOnWith(last, seat, from, to)) last[1]++;
      else writes.push([seat, 1, from, to]);
    }
    return writes;
  }

  ended(): Entry[] {
    return this.sale.ledger.endedBy(this.changes);
  }

  keep(): void {
    this.sale.ledger.keep();
  }

  /** Takes back the seats and the ledger. The evidence is the caller's to restore. */
  rollBack(): void {
    for (const [seat, state] of this.seatsBefore) this.sale.seating.set(seat, 1, state);
    this.undoLedger();
  }

  private number<Body extends Unnumbered<Change>>(body: Body): Body & Pick<Change, 'seq' | 'at' | 'keyId'> {
    this.edits++;
    return { seq: this.baseSeq + this.changes.length + 1, at: this.at, ...body, keyId: this.keyId };
  }
}
