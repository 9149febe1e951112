import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Booking, EventView, WaitingEntry } from '../../client';
import { WaitingList } from '../event/waiting-list';
import { useAction } from '../hooks';
import { Button } from '../parts/button';
import { Problem } from '../parts/notice';
import { useSession } from '../session/session';
import { LeaveDialog, MoveDialog, nameOf } from './waiting-dialogs';

/** An offer is an ordinary hold, so it is taken on the counter like any other. */
export function Waiting({ view, onOpen }: { view: EventView; onOpen(booking: Booking): void }): VNode {
  const { client, may } = useSession();
  const { run, error } = useAction();
  const [leaving, setLeaving] = useState<WaitingEntry>();
  const [moving, setMoving] = useState<WaitingEntry>();
  const event = view.event.id;

  const actionsFor = (entry: WaitingEntry): VNode => (
    <div class="actions small">
      {entry.bookingId && (
        <Button
          label={`See the offer to ${nameOf(entry)}`}
          onClick={() => run(() => client.getBooking({ event, bookingId: entry.bookingId! }).then(onOpen))}
        >
          See the offer
        </Button>
      )}
      {entry.status === 'waiting' && view.totals.waiting! > 1 && may('moveWaiting') && (
        <Button
          look="quiet"
          icon="up"
          label={`Move ${nameOf(entry)} in the list`}
          onClick={() => setMoving(entry)}
        />
      )}
      {may('leaveWaiting') && (
        <Button
          look="quiet"
          icon="cross"
          label={`Take ${nameOf(entry)} off the list`}
          onClick={() => setLeaving(entry)}
        />
      )}
    </div>
  );
  return (
    <>
      <WaitingList view={view} actionsFor={actionsFor} />
      <Problem error={error} />
      {leaving && <LeaveDialog event={event} entry={leaving} onClose={() => setLeaving(undefined)} />}
      {moving && <MoveDialog event={event} entry={moving} onClose={() => setMoving(undefined)} />}
    </>
  );
}
