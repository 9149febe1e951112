import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { WaitingEntry } from '../../client';
import { Dialog } from '../parts/dialog';
import { TextField } from '../parts/fields';
import { useSession } from '../session/session';

export const nameOf = ({ customer, size }: WaitingEntry): string => customer ?? `the party of ${size}`;

interface Props {
  event: string;
  entry: WaitingEntry;
  onClose(): void;
}

export function LeaveDialog({ event, entry, onClose }: Props): VNode {
  const { client } = useSession();
  const { waitId, customer } = entry;
  const isOffered = entry.status === 'offered';
  async function leave(): Promise<void> {
    const { status } = await client.leaveWaiting({ event, waitId });
    if (status === 'booked') throw new Error('They have taken their offer meanwhile, and keep the booking.');
    // No list on the page shows a group that has left, so its name could not be erased later.
    if (customer) await client.setCustomer({ event, bookingId: waitId, customer: '' });
  }
  return (
    <Dialog
      title={`Take ${nameOf(entry)} off the list?`}
      verb={isOffered ? 'Decline the offer' : 'Take them off'}
      isFinal
      act={leave}
      onClose={onClose}
    >
      <p>
        {isOffered ? 'The seats held for them are released' : 'They lose their place'}
        {customer ? ', and their name is erased.' : '.'}
      </p>
    </Dialog>
  );
}

export function MoveDialog({ event, entry, onClose }: Props): VNode {
  const { client } = useSession();
  const [typed, setTyped] = useState('1');
  const position = /^\s*\d{1,7}\s*$/.test(typed) ? Number(typed) : 0;
  return (
    <Dialog
      title={`Move ${nameOf(entry)} in the list`}
      verb="Move them"
      isOff={position < 1}
      act={() => client.moveWaiting({ event, waitId: entry.waitId, position })}
      onClose={onClose}
    >
      <TextField
        label="New position"
        isNumeric
        hint={`They are at ${entry.position} now. The front is 1.`}
        error={typed && position < 1 ? 'Should be a whole number from 1' : undefined}
        value={typed}
        onChange={setTyped}
      />
    </Dialog>
  );
}
