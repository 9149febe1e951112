import type { OperationName } from '../../api/routes';
import { FullhouseError } from '../../errors';
import { bestOf } from '../../common/lists';
import type { Caller } from '../access/caller';
import { giveWay } from '../base/pace';

/** Well within the time that clients wait for an answer. */
const MOST_WAIT_MS = 5000;
/** A caller that neither sends nor reads for this long loses its connection, and so its place. */
export const STALL_MS = 15_000;

interface Share {
  running: number;
  waiting: Set<() => void>;
}

/** Runs heavy calls a few at a time. No key gets more than half of the places, so none can shut out the others. */
export class Lane {
  private readonly shares = new Map<unknown, Share>();
  private running = 0;

  constructor(
    private readonly what: string,
    private readonly places: number,
    /** For each key. */
    private readonly mostWaiting: number,
  ) {}

  /** A full queue refuses at once, so that a flood of refused calls is never in flight together. */
  run<Result>(caller: Caller, work: () => Promise<Result>): Promise<Result> {
    if ((this.shares.get(caller.laneShare)?.waiting.size ?? 0) >= this.mostWaiting) throw this.busy();
    return this.runInTurn(caller, work);
  }

  private busy(): FullhouseError {
    return new FullhouseError('busy', `Too many ${this.what} are under way. Try again shortly.`);
  }

  private async runInTurn<Result>(caller: Caller, work: () => Promise<Result>): Promise<Result> {
    const share = this.shares.get(caller.laneShare) ?? { running: 0, waiting: new Set() };
    this.shares.set(caller.laneShare, share);
    try {
      await this.enter(share);
      try {
        await giveWay();
        return await work();
      } finally {
        this.running--;
        share.running--;
        this.letNextIn();
      }
    } finally {
      if (share.running + share.waiting.size === 0 && this.shares.get(caller.laneShare) === share)
        this.shares.delete(caller.laneShare);
    }
  }

  private enter(share: Share): Promise<void> {
    return new Promise((resolve, reject) => {
      const refuse = (): void => {
        share.waiting.delete(start);
        reject(this.busy());
      };
      const start = (): void => {
        share.waiting.delete(start);
        clearTimeout(timer);
        this.running++;
        share.running++;
        resolve();
      };
      const timer = setTimeout(refuse, MOST_WAIT_MS);
      share.waiting.add(start);
      this.letNextIn();
    });
  }

  private letNextIn(): void {
    if (this.running >= this.places) return;
    const ready = [...this.shares.values()].filter(
      ({ running, waiting }) => waiting.size > 0 && running < this.places / 2,
    );
    if (ready.length === 0) return;
    const [start] = bestOf(ready, ({ running }) => -running).waiting;
    start();
  }
}

export type Lanes = Record<'calls' | 'uploads' | 'archives', Lane>;

/** Waiting calls count as in flight, so they may take only a small part of that limit from the bookings. */
export function createLanes(maxInFlight: number): Lanes {
  const mostWaiting = Math.ceil(maxInFlight / 20);
  // An upload that came by socket waits in memory.
  const fewWaiting = Math.min(mostWaiting, 32);
  return {
    calls: new Lane('heavy calls', 8, mostWaiting),
    uploads: new Lane('large uploads', 4, fewWaiting),
    archives: new Lane('exports and imports', 4, fewWaiting),
  };
}

/** The calls whose work grows with a hall, a history or the number of events. */
export const LANE_OF: Partial<Record<OperationName, keyof Lanes>> = {
  listEvents: 'calls',
  getDefinition: 'calls',
  getHall: 'calls',
  getView: 'calls',
  listChanges: 'calls',
  listBookings: 'calls',
  findBookings: 'calls',
  listWaiting: 'calls',
  bookingsCsv: 'calls',
  putEvent: 'calls',
  checkEvent: 'calls',
  copyEvent: 'calls',
  relabel: 'calls',
  listWebhooks: 'calls',
  createWebhook: 'calls',
  deleteWebhook: 'calls',
  resumeWebhook: 'calls',
  readSeatMap: 'uploads',
  loadBookings: 'uploads',
  exportEvent: 'archives',
  importEvent: 'archives',
};
