import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Booking, EventView, WaitingEntry } from '../../client';
import { WaitingList } from '../event/waiting-list';
import { useAction } from '../hooks';
import { Button } from '../parts/button';
import { Dialog } from '../parts/dialog';
import { Problem } from '../parts/notice';
import { useSession } from '../session';

const nameOf = ({ customer, size }: WaitingEntry): string => customer ?? `the party of ${size}`;

/** An offer is an ordinary hold, so it is taken on the counter like any other. */
export function Waiting({ view, onOpen }: { view: EventView; onOpen(booking: Booking): void }): VNode {
  const { client, may } = useSession();
  const { run, error } = useAction();
  const [leaving, setLeaving] = useState<WaitingEntry>();
  const event = view.event.id;

  async function leave({ waitId, customer }: WaitingEntry): Promise<void> {
    const { status } = await client.leaveWaiting({ event, waitId });
    if (status === 'booked') throw new Error('They have taken their offer meanwhile, and keep the booking.');
    // No list on the page shows a group that has left, so its name could not be erased later.
    if (customer) await client.setCustomer({ event, bookingId: waitId, customer: '' });
  }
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
  const isOffered = leaving?.status === 'offered';
  return (
    <>
      <WaitingList view={view} actionsFor={actionsFor} />
      <Problem error={error} />
      {leaving && (
        <Dialog
          title={`Take ${nameOf(leaving)} off the list?`}
          verb={isOffered ? 'Decline the offer' : 'Take them off'}
          isFinal
          act={() => leave(leaving)}
          onClose={() => setLeaving(undefined)}
        >
          <p>
            {isOffered ? 'The seats held for them are released' : 'They lose their place'}
            {leaving.customer ? ', and their name is erased.' : '.'}
          </p>
        </Dialog>
      )}
    </>
  );
}
