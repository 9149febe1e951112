import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EventSummary } from '../../client';
import { ADDRESSES } from '../addresses';
import { useQuery, useThrottled, useTitle } from '../hooks';
import { useKept } from '../session/kept';
import { StatusBadge } from '../parts/badge';
import { Button } from '../parts/button';
import { Icon } from '../parts/icon';
import { Meter } from '../parts/meter';
import { Empty, Problem, Warnings } from '../parts/notice';
import { useSession } from '../session/session';
import { count, counted, listed, nextMoment, percent, performanceTime } from '../words/words';
import { type Filter, Filters, KEPT_POSITION, type Position, queryOf, UPCOMING } from './filters';
import { ImportDialog } from './import-dialog';

const POLL_MS = 2000;
const TYPING_MS = 250;
const PAGE_SIZE = 25;

function EventRow({ event }: { event: EventSummary }): VNode {
  const { id, name, seats, totals, requestsPerMinute } = event;
  const people = totals.sold + totals.held;
  return (
    <tr>
      <th scope="row">
        <a href={ADDRESSES.live(id)}>{name}</a>
        <small>{id}</small>
      </th>
      <td class="when">
        <span>{performanceTime(event)}</span>
        <small>{nextMoment(event)}</small>
      </td>
      <td class="corner">
        <StatusBadge {...event} />
      </td>
      <td class="fullness">
        <div class="spread">
          <b>{percent(people, seats)}</b>
          <small>
            {listed([
              `${count(people)} of ${counted(seats, 'seat')}`,
              totals.waiting && `${count(totals.waiting)} waiting`,
            ])}
          </small>
        </div>
        <Meter whole={seats} solid={totals.sold} striped={totals.held} />
      </td>
      <td class="number rate">
        <b>{requestsPerMinute < 10 ? requestsPerMinute : count(requestsPerMinute)}</b>
        <small>{count(totals.accepts + totals.upgrades + totals.rejections)} in all</small>
      </td>
    </tr>
  );
}

export function EventList(): VNode {
  const { client, may, isConnected } = useSession();
  const [position, setPosition] = useKept<Position>(KEPT_POSITION, () => ({ filter: UPCOMING, cursors: [] }));
  const [isImporting, setImporting] = useState(false);
  const { filter, cursors } = position;
  const asked = useThrottled(position, TYPING_MS);
  const { data, error, isLoading } = useQuery(
    async () => {
      const page = await client.listEvents({
        ...queryOf(asked.filter),
        limit: PAGE_SIZE,
        cursor: asked.cursors.at(-1),
      });
      const hasAny = page.events.length > 0 || (await client.listEvents({ limit: 1 })).events.length > 0;
      return { ...page, hasAny, skipped: PAGE_SIZE * asked.cursors.length };
    },
    [asked],
    POLL_MS,
  );
  useTitle('Events');
  const show = (filter: Filter, cursors: string[] = []): void => setPosition({ filter, cursors });
  const isTurning = isLoading || asked !== position;

  return (
    <div class="page narrow">
      <div class="page-head">
        <h1>Events</h1>
        <div class="actions">
          <a class="button" href={ADDRESSES.customers}>
            Find a customer
          </a>
          {may('putEvent') && (
            <>
              <Button icon="upload" onClick={() => setImporting(true)}>
                Import…
              </Button>
              <a class="button primary" href={ADDRESSES.newEvent}>
                <Icon name="plus" />
                New event
              </a>
            </>
          )}
        </div>
      </div>
      {isImporting && <ImportDialog onClose={() => setImporting(false)} />}
      <Filters filter={filter} onChange={show} />
      {isConnected && <Problem error={error} />}
      <Warnings warnings={data?.warnings ?? []} />
      <div class="card listing events">
        {data?.events.length ? (
          <table>
            <thead>
              <tr>
                <th>Event</th>
                <th>Performance</th>
                <th>Status</th>
                <th>How full</th>
                <th class="number">Requests a minute</th>
              </tr>
            </thead>
            <tbody>
              {data.events.map((event) => (
                <EventRow key={event.id} event={event} />
              ))}
            </tbody>
          </table>
        ) : data?.hasAny ? (
          <Empty>
            No event matches.{' '}
            <Button onClick={() => show({ ...UPCOMING, showsPast: true })}>Show all events</Button>
          </Empty>
        ) : (
          <Empty>{data ? 'There are no events yet.' : !error && 'Loading…'}</Empty>
        )}
      </div>
      {data && (data.next || data.skipped > 0) && (
        <nav class="spread" aria-label="Pages">
          <Button
            isOff={isTurning || cursors.length === 0}
            onClick={() => show(filter, cursors.slice(0, -1))}
          >
            Previous
          </Button>
          <small role="status">
            {count(data.skipped + 1)}–{count(data.skipped + data.events.length)} of {count(data.total!)}
          </small>
          <Button isOff={isTurning || !data.next} onClick={() => show(filter, [...cursors, data.next!])}>
            Next
          </Button>
        </nav>
      )}
    </div>
  );
}
