import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EventView, WaitingEntry } from '../../client';
import { useQuery, useThrottled } from '../hooks';
import { Badge, type Look } from '../parts/badge';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Empty, Problem } from '../parts/notice';
import { useSession } from '../session/session';
import { counted, listed, people, since } from '../words/words';

const PAGE_SIZE = 50;
const MOST_SHOWN = 1000;
const REFRESH_MS = 1000;
const OFFERED: Look = ['warm', 'clock', 'Offered'];

interface Props {
  view: EventView;
  /** What can be done with a group. */
  actionsFor?(entry: WaitingEntry): ComponentChildren;
}

/** The groups that have an offer, then those that wait for one, in their order. */
export function WaitingList({ view: { event, seq, now }, actionsFor }: Props): VNode {
  const { client, isConnected } = useSession();
  const [limit, setLimit] = useState(PAGE_SIZE);
  const { data: pages = [], error } = useQuery(
    () =>
      Promise.all(
        (['offered', 'waiting'] as const).map((status) =>
          client.listWaiting({ event: event.id, status, limit }),
        ),
      ),
    [limit, useThrottled(seq, REFRESH_MS)],
  );
  const entries = pages.flatMap((page) => page.entries);
  const waiting = event.totals.waiting ?? 0;
  return (
    <Card
      title="Waiting list"
      class="short-list"
      aside={waiting > 0 && <small>{counted(waiting, 'group')} waiting</small>}
    >
      {isConnected && <Problem error={error} />}
      {entries.length === 0 ? (
        <Empty>{pages.length > 0 ? 'Nobody is waiting.' : 'Loading…'}</Empty>
      ) : (
        <ol class="scrolls" tabIndex={0} aria-label="Offers, then those who wait, in order">
          {entries.map((entry) => {
            const {
              waitId,
              status,
              size,
              customer,
              reference,
              category,
              section,
              area,
              wheelchairs,
              split,
              position,
              joinedAt,
            } = entry;
            return (
              <li key={status + waitId}>
                <span>
                  <b>{listed([position && `No. ${position}`, people(size), customer ?? reference])}</b>
                  <small>
                    {status === 'offered' && <Badge look={OFFERED} isPlain />}{' '}
                    {listed([
                      status === 'waiting' && since(joinedAt, now),
                      category,
                      section,
                      area,
                      wheelchairs && counted(wheelchairs, 'wheelchair'),
                      split && 'May sit in parts',
                    ])}
                  </small>
                </span>
                {actionsFor?.(entry)}
              </li>
            );
          })}
          {limit < MOST_SHOWN && pages.some(({ next }) => next) && (
            <li class="more">
              <Button onClick={() => setLimit(Math.min(MOST_SHOWN, 2 * limit))}>Show more</Button>
            </li>
          )}
        </ol>
      )}
    </Card>
  );
}
