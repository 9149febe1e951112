// From the orders of a sales log, perhaps last year's, to requests for this event.
import { bestOf } from '../../common/lists';
import type { SaleEvent } from '../../event/event';
import type { SaleWindow } from '../../event/window';
import { counted, type Guess, quoted } from '../messages';
import type { LoggedRequest } from './log';

/** The warning about unknown categories names at most this many. */
const MOST_NAMED = 3;

function isWithin({ opensMs = -Infinity, closesMs = Infinity }: SaleWindow, atMs: number): boolean {
  return opensMs <= atMs && atMs < closesMs;
}

/** Stretches a sale's rising times over the window, or shifts them where it has only one end. */
function movedInto({ opensMs, closesMs }: SaleWindow, times: number[]): number[] {
  const firstMs = times[0];
  const lastMs = times.at(-1)!;
  if (opensMs === undefined) return times.map((atMs) => atMs + (closesMs! - 1 - lastMs));
  if (closesMs === undefined) return times.map((atMs) => atMs + (opensMs - firstMs));
  // The sale opened a little before its first order, and closed a little after its last.
  const meanGapMs = Math.max(1, (lastMs - firstMs) / times.length);
  const scale = (closesMs - opensMs) / (lastMs - firstMs + meanGapMs);
  return times.map((atMs) => Math.floor(opensMs + (atMs - firstMs + meanGapMs / 2) * scale));
}

/** A log of one sale that lies mostly within the window is taken for this event's own, and keeps its times. */
function mapOntoWindow(window: SaleWindow, requests: LoggedRequest[], sales: number[][], warn: Guess): void {
  let moved = 0;
  for (const indexes of sales) {
    const times = indexes.map((index) => requests[index].atMs!);
    const outside = times.filter((atMs) => !isWithin(window, atMs)).length;
    if (outside === 0) continue;
    if (sales.length === 1 && outside <= times.length / 2) {
      warn(`${counted(outside, 'request')} of the log came outside the event's sale window.`);
      continue;
    }
    movedInto(window, times).forEach((atMs, order) => (requests[indexes[order]].atMs = atMs));
    moved++;
  }
  if (moved > 0) warn(`Moved the times of ${counted(moved, 'logged sale')} onto the event's sale window.`);
}

/** Gives each order the event's own spelling of its category, or no category where the event has no such one. */
function matchCategories({ categories }: SaleEvent, requests: LoggedRequest[], warn: Guess): void {
  const keyOf = (name: string): string => name.trim().toLowerCase();
  const names = new Set(categories.map(({ name }) => name));
  const byKey = new Map(categories.map(({ name }) => [keyOf(name), name]));
  const unknown = new Set<string>();
  for (const request of requests) {
    const { category } = request;
    if (category === undefined || names.has(category)) continue;
    request.category = byKey.get(keyOf(category));
    if (request.category === undefined) unknown.add(category);
  }
  if (unknown.size === 0 || categories.length === 1) return;
  const listed = [...unknown].slice(0, MOST_NAMED).map((name) => quoted(name));
  const others = unknown.size > MOST_NAMED ? ` or ${unknown.size - MOST_NAMED} more of the log's` : '';
  warn(`The event has no category ${listed.join(' or ')}${others}, so those orders may sit in any.`);
}

function tellTooLarge({ maxGroup }: SaleEvent, requests: LoggedRequest[], warn: Guess): void {
  const tooLarge = requests.filter(({ size }) => size > maxGroup);
  if (tooLarge.length === 0) return;
  const largest = bestOf(tooLarge, ({ size }) => size).size;
  warn(
    `${counted(tooLarge.length, 'order')} could not be played, being too large: ` +
      `the event's maxGroup is ${maxGroup}, and the largest order is for ${largest}.`,
  );
}

/** `sales` lists each sale's orders as indexes into the log, in the order in which they came. */
export function requestsFor(
  event: SaleEvent,
  log: readonly LoggedRequest[],
  sales: number[][],
  warn: Guess,
): LoggedRequest[] {
  const requests = log.map((order) => ({ ...order }));
  if (requests[0]?.atMs !== undefined) mapOntoWindow(event.window, requests, sales, warn);
  matchCategories(event, requests, warn);
  tellTooLarge(event, requests, warn);
  return requests;
}
