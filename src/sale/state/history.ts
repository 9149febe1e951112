import type { SaleEvent } from '../../event/event';
import { FirstComeShadow, type SavedShadow } from '../views/first-come-shadow';
import { endsBooking } from './booking';
import type { Booking, Change, DecidedChange, Decision } from '../schema';

const RECENT_DECISIONS = 50;
const MOST_SAMPLES = 240;
const FIRST_STEP_MS = 100;

interface Sample {
  at: string;
  accepts: number;
  upgrades: number;
  rejections: number;
  people: number;
  firstComePeople: number;
}

export interface SavedHistory {
  shadow: SavedShadow;
  counts: Record<Decision['outcome'], number>;
  people: number;
  at: string;
  samples: Sample[];
  stepMs: number;
  decisions: Recent[];
}

type Recent = Pick<DecidedChange, 'seq' | 'at' | 'decision'> & { status?: Booking['status'] };

/** How a sale has gone over time, in a bounded amount of memory. */
export class History {
  private readonly shadow: FirstComeShadow;
  private readonly counts: SavedHistory['counts'];
  private people: number;
  private at: string;
  private samples: Sample[];
  private sampledMs: number;
  private stepMs: number;
  private decisions: Recent[];

  constructor(event: SaleEvent, saved?: SavedHistory) {
    this.shadow = new FirstComeShadow(event, saved?.shadow);
    this.counts = saved?.counts ?? { accept: 0, upgrade: 0, reject: 0 };
    this.people = saved?.people ?? 0;
    this.at = saved?.at ?? '';
    this.samples = saved?.samples ?? [];
    this.sampledMs = this.samples.length > 0 ? Date.parse(this.samples.at(-1)!.at) : -Infinity;
    this.stepMs = saved?.stepMs ?? FIRST_STEP_MS;
    this.decisions = saved?.decisions ?? [];
  }

  save(): SavedHistory {
    const { shadow, counts, people, at, samples, stepMs } = this;
    return {
      shadow: shadow.save(),
      counts: { ...counts },
      people,
      at,
      samples: [...samples],
      stepMs,
      decisions: this.recent(),
    };
  }

  get firstComePeople(): number {
    return this.shadow.people;
  }

  add(change: Change): void {
    this.moveTo(change.at);
    this.shadow.follow(change);
    if (endsBooking(change)) {
      this.people -= change.seats.length;
    }
    if (endsBooking(change) || change.type === 'confirmed') this.noteStatus(change.bookingId, change.type);
    if (change.type === 'amended') this.people += change.decision.size - change.before.length;
    if (change.type !== 'decided') return;
    this.counts[change.decision.outcome]++;
    this.people += change.decision.seats?.length ?? 0;
    const { seq, at, decision } = change;
    const status = decision.seats && (decision.expiresAt ? 'held' : 'confirmed');
    if (this.decisions.push({ seq, at, decision, status }) > 2 * RECENT_DECISIONS)
      this.decisions = this.decisions.slice(-RECENT_DECISIONS);
  }

  timeline(): Sample[] {
    return this.at ? [...this.samples, this.sample()] : [];
  }

  recent(): Recent[] {
    return this.decisions.slice(-RECENT_DECISIONS);
  }

  /** The entry is replaced, since views and checkpoints may still have the old one. */
  private noteStatus(bookingId: string, status: Booking['status']): void {
    const index = this.decisions.findLastIndex(({ decision }) => decision.bookingId === bookingId);
    if (index >= 0) this.decisions[index] = { ...this.decisions[index], status };
  }

  /** Samples the moment that is being left, if the last sample is old enough. */
  private moveTo(at: string): void {
    // Servers' readings of the clock differ by a little; time never goes back here.
    if (at <= this.at) return;
    const leftMs = Date.parse(this.at);
    if (leftMs - this.sampledMs >= this.stepMs) {
      this.sampledMs = leftMs;
      if (this.samples.push(this.sample()) > MOST_SAMPLES) {
        this.samples = this.samples.filter((_, index) => index % 2 === 0);
        this.stepMs = Math.max(2 * this.stepMs, (leftMs - Date.parse(this.samples[0].at)) / MOST_SAMPLES);
      }
    }
    this.at = at;
  }

  private sample(): Sample {
    const { accept: accepts, upgrade: upgrades, reject: rejections } = this.counts;
    return {
      at: this.at,
      accepts,
      upgrades,
      rejections,
      people: this.people,
      firstComePeople: this.shadow.people,
    };
  }
}

/** The requests that an event's forecast expects in all and, where it has a clock, by each moment. */
export function forecastCurve({ demand, window: { opensMs, closesMs } }: SaleEvent): {
  requests?: number;
  curve: { at: string; requests: number }[];
} {
  const requests = 'count' in demand ? demand.count : undefined;
  if (demand.kind !== 'expected' || opensMs === undefined || closesMs === undefined)
    return { requests, curve: [] };
  let share = 0;
  const curve = [0, ...demand.curve].map((weight, span) => ({
    at: new Date(opensMs + ((closesMs - opensMs) * span) / demand.curve.length).toISOString(),
    requests: demand.count * (share += weight),
  }));
  return { requests, curve };
}
