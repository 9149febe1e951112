// Finds, sorts and pages events from their heads alone, so no hall or history is loaded.
import { z } from 'zod';
import type { EventSummary } from '../../api/models';
import type { EventQuery } from '../../api/operations/events';
import { fieldError } from '../../errors';
import { parseClosing, parseMoment, readTime } from '../../event/window';
import { fold } from '../../files/text';
import type { Head } from '../../store/events/head';
import type { Profile } from '../../store/events/profile';
import type { Backend } from '../base/backend';
import { giveWay } from '../base/pace';
import { summaryOf } from './presenters';

/** Bookings share the connection to Redis, and wait behind no more than this many heads. */
const HEADS_PER_READ = 100;

type Sort = NonNullable<EventQuery['sort']>;
/** An event's place in the order. A cursor is one of these, so events that come and go shift no page. */
type Place = [key: string | number | null, id: string];

const KEY_OF: Record<Sort, (head: Head) => Place[0]> = {
  created: ({ createdAt }) => Date.parse(createdAt),
  performance: ({ profile }) => profile.performance?.atMs ?? null,
  name: ({ profile }) => profile.name,
};

const cursorSchema = z.tuple([z.string(), z.union([z.string(), z.number(), z.null()]), z.string()]);
const names = new Intl.Collator('en', { numeric: true });

function comparePlaces([key, id]: Place, [otherKey, otherId]: Place, sign: number): number {
  if ((key === null) !== (otherKey === null)) return key === null ? 1 : -1;
  const byKey =
    typeof key === 'string' ? names.compare(key, String(otherKey)) : Number(key) - Number(otherKey);
  return sign * (byKey || Number(id > otherId) - Number(id < otherId));
}

function placeOfCursor(cursor: string, ordering: string): Place {
  try {
    const [madeFor, ...place] = cursorSchema.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
    if (madeFor === ordering) return place;
  } catch {
    // It gets the same answer as a cursor of another order.
  }
  throw fieldError('cursor', 'should be the `next` of the page before, with the same sort and order');
}

/** A bound with no offset or zone is compared with each event's own clock. */
function boundTest(
  field: 'from' | 'to',
  text?: string,
): (at: NonNullable<Profile['performance']>) => boolean {
  if (text === undefined) return () => true;
  const { isDate, offset, zone } = readTime(text, field);
  const scale = offset === undefined && zone === undefined ? 'clockMs' : 'atMs';
  const boundMs = (field === 'to' ? parseClosing : parseMoment)(text, 'UTC', field);
  if (field === 'from') return (at) => at[scale] >= boundMs;
  return (at) => (isDate ? at[scale] < boundMs : at[scale] <= boundMs);
}

function filterOf({ search = '', status, from, to, undated }: EventQuery): (head: Head) => boolean {
  const words = search.split(/\s+/).filter(Boolean);
  const folded = words.map(fold);
  const bounds = [boundTest('from', from), boundTest('to', to)];
  const wantsUndated = undated ?? (from === undefined && to === undefined);
  return (head) => {
    const { name, performance } = head.profile;
    if (!(performance ? bounds.every((holds) => holds(performance)) : wantsUndated)) return false;
    if (status && summaryOf(head).status !== status) return false;
    const text = words.length > 0 ? `${fold(name)} ${fold(head.id)}` : '';
    // Nothing is left of a word such as & once it is folded.
    return words.every((word, index) => (folded[index] ? text.includes(folded[index]) : name.includes(word)));
  };
}

export async function listEvents(
  { catalogue, sales }: Backend,
  query: EventQuery,
  maySee: (id: string) => boolean,
): Promise<{ events: EventSummary[]; next?: string | null; total?: number }> {
  const { sort = 'created', order = sort === 'created' ? 'desc' : 'asc', limit, cursor } = query;
  if (limit === 0) return { events: [] };
  const ordering = `${sort} ${order}`;
  const sign = order === 'asc' ? 1 : -1;
  const after = cursor ? placeOfCursor(cursor, ordering) : undefined;
  const isWanted = filterOf(query);

  const ids = (await catalogue.ids()).filter(maySee);
  const rest: { place: Place; summary: EventSummary }[] = [];
  let total = 0;
  for (let from = 0; from < ids.length; from += HEADS_PER_READ) {
    const heads = await Promise.all(ids.slice(from, from + HEADS_PER_READ).map((id) => sales.findHead(id)));
    await giveWay();
    for (const head of heads) {
      if (!head || !isWanted(head)) continue;
      total++;
      const place: Place = [KEY_OF[sort](head), head.id];
      if (!after || comparePlaces(place, after, sign) > 0) rest.push({ place, summary: summaryOf(head) });
    }
  }
  await giveWay();
  rest.sort((a, b) => comparePlaces(a.place, b.place, sign));
  const events = rest.slice(0, limit).map(({ summary }) => summary);
  if (limit === undefined) return { events };
  const last = rest.length > limit && JSON.stringify([ordering, ...rest[limit - 1].place]);
  return { events, next: last ? Buffer.from(last).toString('base64url') : null, total };
}
