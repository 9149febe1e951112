import type { EventView } from '../../api/sale-models';
import type { Head } from '../../store/events/head';
import type { Backend } from '../base/backend';
import type { Desks } from '../desk/desks';
import { serverWarnings, summaryOf } from '../events/presenters';
import { viewOf } from './view';
import { type ClientSocket, type SocketServer, Subscribers } from './subscribers';

/** Rates and forecasts move with the clock, so even an unchanged event is sent this often. */
const REFRESH_MS = 2000;
/** A large hall's view is sent less often: a stadium's about once a second. */
const SEATS_PER_MS = 75;

function stampOf(head: Head): string {
  const { status, plans, planning, cause } = summaryOf(head);
  return JSON.stringify([
    head.historyToken,
    status,
    plans,
    planning,
    cause,
    Math.floor(head.nowMs / REFRESH_MS),
  ]);
}

/** How long a view holds unless something is committed. Planning and the sale's window change it with no commit. */
function lifeMsOf(head: Head): number {
  if (summaryOf(head).planning) return 0;
  const { opensMs, closesMs } = head.profile.window;
  const ends = [opensMs, closesMs].map((atMs = Infinity) => atMs - head.nowMs).filter((inMs) => inMs > 0);
  return Math.min(REFRESH_MS - (head.nowMs % REFRESH_MS), ...ends);
}

interface Position {
  stamp: string;
  /** By Redis's clock. */
  sentMs: number;
  /** The view that was sent holds while the event has this version (see `Activity`), and until that time. */
  holds?: { version: number; untilMs: number };
}

/** Sends whole views. Each replaces the last, so one that is skipped loses nothing, however fast the sale. */
export class ViewFeed {
  readonly subscribers = new Subscribers<Position>();

  constructor(
    private readonly io: SocketServer,
    private readonly backend: Backend,
    private readonly desks: Desks,
  ) {}

  async watch(socket: ClientSocket, event: string): Promise<EventView> {
    const head = await this.backend.sales.head(event);
    const view = await viewNow(this.backend, this.desks, head);
    this.subscribers.add(event, {
      socket,
      instance: head.instance,
      position: { stamp: stampOf(head), sentMs: 0 },
    });
    return view;
  }

  async push(): Promise<void> {
    await Promise.allSettled(this.subscribers.events().map((event) => this.pushView(event)));
  }

  private async pushView(event: string): Promise<void> {
    const version = this.backend.activity.versionOf(event);
    const ready = this.subscribers
      .ready(event)
      .filter(({ position: { holds } }) => holds?.version !== version || holds.untilMs <= performance.now());
    if (ready.length === 0) return;
    const head = await this.backend.sales.findHead(event);
    const current = this.subscribers.current(event, head, ready);
    if (!head) return;
    const stamp = stampOf(head);
    const holds = { version, untilMs: performance.now() + lifeMsOf(head) };
    for (const { position } of current) if (position.stamp === stamp) position.holds = holds;
    const due = current.filter(({ position }) => position.stamp !== stamp);
    if (!due.some(({ position }) => head.nowMs - position.sentMs >= head.profile.seats / SEATS_PER_MS))
      return;
    const view = await viewNow(this.backend, this.desks, head);
    for (const viewer of due) viewer.position = { stamp, sentMs: head.nowMs, holds };
    this.io.to(due.map(({ socket }) => socket.id)).emit('view', view);
  }
}

export async function viewNow(backend: Backend, desks: Desks, head: Head): Promise<EventView> {
  const warnings = await serverWarnings(backend);
  return desks.of(head.id).read((copy) => viewOf(copy, head, warnings));
}
