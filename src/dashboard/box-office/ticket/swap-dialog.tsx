import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Booking } from '../../../client';
import { useSeatWords } from '../../event-context';
import { useQuery, useThrottled } from '../../hooks';
import { Dialog } from '../../parts/dialog';
import { Options, TextField } from '../../parts/fields';
import { Problem } from '../../parts/notice';
import { useSession } from '../../session/session';
import { listed, people } from '../../words/words';
import { BeforeAfter } from './before-after';
import { useOnce } from '../once';
import type { TicketDialogProps } from './ticket-dialogs';

const TYPING_MS = 250;
const MOST_READ = 200;

export function SwapDialog({ event, booking, onChange, onClose }: TicketDialogProps): VNode {
  const { client, announce } = useSession();
  const describe = useSeatWords();
  const { bookingId, size } = booking;
  const once = useOnce(bookingId);
  const [before] = useState(booking.seats);
  const [typed, setTyped] = useState('');
  const [chosen, choose] = useState<string>();
  const search = useThrottled(typed.trim(), TYPING_MS);
  const { data: found, error } = useQuery(async (): Promise<Booking[]> => {
    const { bookings } = await client.listBookings({
      event,
      search: search || undefined,
      order: 'newest',
      limit: MOST_READ,
    });
    return bookings.filter((each) => each.size === size && each.bookingId !== bookingId);
  }, [search]);
  const other = found?.find((each) => each.bookingId === chosen);

  async function swap(requestId: string): Promise<void> {
    const { bookings } = await client.swap({ event, bookingId, with: other!.bookingId, requestId });
    const [own, theirs] = bookings[0].bookingId === bookingId ? bookings : bookings.toReversed();
    announce(`${other!.customer ?? 'The other party'} now has: ${describe(theirs.seats)}.`);
    onChange({ ...own, customer: booking.customer });
  }
  return (
    <Dialog
      title="Swap seats"
      verb="Swap the seats"
      isOff={!other}
      act={() => once.send(swap)}
      onClose={onClose}
    >
      <TextField
        label="Find the other party"
        type="search"
        placeholder="Name, id or seat"
        hint={
          found?.length === 0
            ? `No other party of ${people(size)} was found.`
            : `It must be ${people(size)} too.`
        }
        value={typed}
        onChange={setTyped}
      />
      <Problem error={error} />
      <Options
        label="Swap with"
        value={chosen}
        onChange={choose}
        options={(found ?? []).map((each) => [each.bookingId, listed([describe(each.seats), each.customer])])}
      />
      {other && <BeforeAfter before={before} after={other.seats} />}
    </Dialog>
  );
}
