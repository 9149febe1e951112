import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Booking } from '../../../client';
import { useSeatWords } from '../../event-context';
import { toggled } from '../../toggled';
import { Dialog } from '../../parts/dialog';
import { Check, TextField } from '../../parts/fields';
import { useSession } from '../../session/session';
import { byName, counted } from '../../words/words';
import { useAmend } from './amend-dialog';
import { BeforeAfter } from './before-after';
import { BlockChoice } from './block-choice';

export interface TicketDialogProps {
  event: string;
  /** The event's name. */
  name: string;
  booking: Booking;
  onChange(booking: Booking): void;
  onClose(): void;
}

export function CancelDialog({
  event,
  booking: { bookingId, seats },
  onChange,
  onClose,
}: TicketDialogProps): VNode {
  const { client } = useSession();
  const describe = useSeatWords();
  const [block, setBlock] = useState(false);
  const cancel = (): Promise<void> =>
    client.cancel({ event, bookingId, block: block || undefined }).then(onChange);
  return (
    <Dialog title="Cancel the booking?" verb="Cancel the booking" isFinal act={cancel} onClose={onClose}>
      <p>{describe(seats)} will be given up.</p>
      <BlockChoice value={block} onChange={setBlock} />
    </Dialog>
  );
}

export function GiveBackDialog({ event, booking, onChange, onClose }: TicketDialogProps): VNode {
  const amend = useAmend(booking);
  const [before] = useState(booking.seats);
  const [ticked, setTicked] = useState<string[]>([]);
  const describe = useSeatWords();
  const [block, setBlock] = useState(false);
  const names = before.map((seat) => describe([seat]));
  const seats = before.filter((_, at) => !ticked.includes(names[at]));
  const leaving = names.length - seats.length;
  const giveBack = (): Promise<void> =>
    amend({ event, bookingId: booking.bookingId, seats, block: block || undefined }).then(onChange);
  return (
    <Dialog
      title="Give back seats"
      verb={leaving > 0 ? `Give back ${counted(leaving, 'seat')}` : 'Give back'}
      isFinal
      isOff={leaving === 0 || seats.length === 0}
      act={giveBack}
      onClose={onClose}
    >
      <fieldset class="checks">
        <legend>The seats that are no longer wanted</legend>
        {names.toSorted(byName).map((name) => (
          <Check
            key={name}
            label={name}
            value={ticked.includes(name)}
            onChange={() => setTicked(toggled(ticked, name))}
          />
        ))}
      </fieldset>
      {seats.length > 0 ? (
        <BeforeAfter before={before} after={seats} />
      ) : (
        <p role="status">To give back every seat, cancel the booking.</p>
      )}
      <BlockChoice value={block} onChange={setBlock} />
    </Dialog>
  );
}

export function CustomerDialog({ event, booking, onChange, onClose }: TicketDialogProps): VNode {
  const { client } = useSession();
  const [typed, setTyped] = useState(booking.customer ?? '');
  async function save(): Promise<void> {
    const { customer } = await client.setCustomer({
      event,
      bookingId: booking.bookingId,
      customer: typed.trim(),
    });
    onChange({ ...booking, customer });
  }
  return (
    <Dialog title="Who is it for?" verb="Save" act={save} onClose={onClose}>
      <TextField label="Customer" placeholder="Name, phone" value={typed} onChange={setTyped} />
    </Dialog>
  );
}

export function EraseDialog({ event, booking, onChange, onClose }: TicketDialogProps): VNode {
  const { client } = useSession();
  async function erase(): Promise<void> {
    await client.setCustomer({ event, bookingId: booking.bookingId, customer: '' });
    onChange({ ...booking, customer: undefined });
  }
  return (
    <Dialog title="Erase the customer?" verb="Erase for good" isFinal act={erase} onClose={onClose}>
      <p>“{booking.customer}” will be gone from every list and export. The booking and its reference stay.</p>
    </Dialog>
  );
}
