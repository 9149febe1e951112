import type { SaleEvent } from '../../event/event';
import { endsBooking, type Entry } from './ledger';
import type { Sale } from './sale';
import type { Answer, Change } from '../schema';

type Unnumbered<Each> = Each extends unknown ? Omit<Each, 'seq' | 'at'> : never;

/** Neighbouring seats that go from one state to another. */
export type SeatWrite = [first: number, size: number, from: number, to: number];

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
  /** The decisions hold only if they are committed before this. */
  validUntilMs = Infinity;
  /** Once set, the sale is out of date and nothing more may be decided on it. */
  redefinition?: Redefinition;
  readonly baseSeq: number;

  private readonly at: string;
  private readonly seatsBefore = new Map<number, number>();
  private readonly undoLedger: () => void;
  private edits = 0;

  constructor(
    readonly sale: Sale,
    readonly nowMs: number,
    readonly newId: () => string,
    /** Earlier answers, as far as they are known. The commit finds any that are missing here. */
    readonly answered: ReadonlyMap<string, Answer> = new Map(),
  ) {
    this.at = new Date(nowMs).toISOString();
    this.baseSeq = sale.ledger.tally.seq;
    this.undoLedger = sale.ledger.checkpoint();
  }

  /** Rises with whatever is done in it, even halfway. */
  get steps(): number {
    return this.edits + this.customers.size;
  }

  add<Body extends Unnumbered<Change>>(body: Body): Body & Pick<Change, 'seq' | 'at'> {
    const change = { seq: this.baseSeq + this.changes.length + 1, at: this.at, ...body };
    this.edits++;
    this.sale.ledger.apply(change, this.nowMs, this.sale.evidence);
    this.changes.push(change);
    return change;
  }

  setSeats(first: number, size: number, state: number): void {
    const { seating } = this.sale;
    this.edits++;
    for (let seat = first; seat < first + size; seat++) {
      if (!this.seatsBefore.has(seat)) this.seatsBefore.set(seat, seating.occupancy[seat]);
    }
    seating.set(first, size, state);
  }

  /** The net effect on the seats, so that a seat freed and sold again is checked only once. */
  seatWrites(): SeatWrite[] {
    const writes: SeatWrite[] = [];
    for (const [seat, from] of this.seatsBefore) {
      const to = this.sale.seating.occupancy[seat];
      const last = writes.at(-1);
      if (last && last[0] + last[1] === seat && last[2] === from && last[3] === to) last[1]++;
      else writes.push([seat, 1, from, to]);
    }
    return writes;
  }

  ended(): Entry[] {
    return this.changes.filter(endsBooking).map(({ bookingId }) => this.sale.ledger.entryOf(bookingId));
  }

  keep(): void {
    this.sale.ledger.keep();
  }

  /** Takes back the seats and the ledger. The evidence is the caller's to restore. */
  rollBack(): void {
    for (const [seat, state] of this.seatsBefore) this.sale.seating.set(seat, 1, state);
    this.undoLedger();
  }
}
