import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EventSummary } from '../client';
import { ADDRESSES } from './addresses';
import { useQuery, useTitle } from './hooks';
import { StatusBadge } from './parts/badge';
import { Button } from './parts/button';
import { Icon } from './parts/icon';
import { Meter } from './parts/meter';
import { Empty, Problem, Warnings } from './parts/notice';
import { useSession } from './session';
import { count, counted, nextMoment, percent } from './words';

const POLL_MS = 2000;
const PAGE_SIZE = 50;

function EventRow({ event }: { event: EventSummary }): VNode {
  const { id, name, status, seats, totals, requestsPerMinute } = event;
  const people = totals.sold + totals.held;
  return (
    <tr>
      <th scope="row">
        <a href={ADDRESSES.live(id)}>{name}</a>
        <small>{[id, nextMoment(event)].filter(Boolean).join(' · ')}</small>
      </th>
      <td>
        <StatusBadge status={status} />
      </td>
      <td class="fullness">
        <div class="spread">
          <b>{percent(people, seats)}</b>
          <small>
            {count(people)} of {counted(seats, 'seat')}
          </small>
        </div>
        <Meter whole={seats} solid={totals.sold} striped={totals.held} />
      </td>
      <td class="number">
        <b>{requestsPerMinute < 10 ? requestsPerMinute : count(requestsPerMinute)}</b>
        <small>{count(totals.accepts + totals.upgrades + totals.rejections)} in all</small>
      </td>
    </tr>
  );
}

export function EventList(): VNode {
  const { client, may, isConnected } = useSession();
  const { data, error } = useQuery(() => client.listEvents(), [], POLL_MS);
  const [search, setSearch] = useState('');
  const [shown, setShown] = useState(PAGE_SIZE);
  useTitle('Events');
  const wanted = search.trim().toLowerCase();
  const events = data?.events.filter(({ id, name }) => `${id} ${name}`.toLowerCase().includes(wanted)) ?? [];

  return (
    <div class="page narrow">
      <div class="page-head">
        <h1>Events</h1>
        <div class="actions">
          <input
            type="search"
            aria-label="Find an event"
            placeholder="Find an event"
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
          {may('putEvent') && (
            <a class="button primary" href={ADDRESSES.newEvent}>
              <Icon name="plus" />
              New event
            </a>
          )}
        </div>
      </div>
      {isConnected && <Problem error={error} />}
      <Warnings warnings={data?.warnings ?? []} />
      <div class="card events">
        {events.length > 0 ? (
          <table>
            <thead>
              <tr>
                <th>Event</th>
                <th>Status</th>
                <th>How full</th>
                <th class="number">Requests a minute</th>
              </tr>
            </thead>
            <tbody>
              {events.slice(0, shown).map((event) => (
                <EventRow key={event.id} event={event} />
              ))}
            </tbody>
          </table>
        ) : (
          <Empty>
            {!data ? 'Loading…' : wanted ? 'No event has that name.' : 'There are no events yet.'}
          </Empty>
        )}
      </div>
      {events.length > shown && <Button onClick={() => setShown(shown + PAGE_SIZE)}>Show more</Button>}
    </div>
  );
}
