import type { VNode } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { Booking } from '../../../client';
import { FloorContext, useSeatWords } from '../../event-context';
import { Badge, lookOfBooking } from '../../parts/badge';
import { Button } from '../../parts/button';
import { Card } from '../../parts/card';
import { useSession } from '../../session/session';
import { areaOf } from '../../words/seat-words';
import { counted, listed, people } from '../../words/words';
import { ExchangeDialog } from './exchange-dialog';
import { LapsedHold } from './lapsed-hold';
import { hasSeats } from '../picking/picking';
import { SwapDialog } from './swap-dialog';
import { CancelDialog, CustomerDialog, EraseDialog, GiveBackDialog } from './ticket-dialogs';
import { TicketSteps } from './ticket-steps';

interface Props {
  event: string;
  /** The event's name. */
  name: string;
  booking: Booking;
  nowMs(): number;
  /** With no booking, the clerk is done with this one. */
  onChange(booking?: Booking): void;
  onAmend(): void;
}

const DIALOGS = {
  cancel: CancelDialog,
  giveBack: GiveBackDialog,
  customer: CustomerDialog,
  erase: EraseDialog,
  swap: SwapDialog,
  exchange: ExchangeDialog,
};

type Asking = keyof typeof DIALOGS;

function Summary({ booking }: Pick<Props, 'booking'>): VNode {
  const describe = useSeatWords();
  const { bookingId, size, seats, category, wheelchairs, house, allocation, loaded, reference } = booking;
  const access = wheelchairs && counted(wheelchairs, 'wheelchair');
  return (
    <div class={`offer preview ${hasSeats(booking) ? '' : 'ended'}`}>
      <small>
        {listed([
          people(size),
          category,
          access,
          house && 'House sale',
          allocation && `From ${allocation}`,
          loaded && 'Sold elsewhere',
        ])}
      </small>
      <b>{describe(seats)}</b>
      <small>{listed([`Booking ${bookingId}`, reference])}</small>
    </div>
  );
}

function Customer({ name, onAsk }: { name?: string; onAsk(dialog: Asking): void }): VNode {
  return (
    <div class="spread">
      {name ? <b>{name}</b> : <small>No customer named</small>}
      {useSession().may('setCustomer') && (
        <div class="actions small customer">
          <Button look="quiet" icon="pen" label="Change the customer" onClick={() => onAsk('customer')} />
          {name && (
            <Button look="quiet" icon="bin" label="Erase the customer" onClick={() => onAsk('erase')} />
          )}
        </div>
      )}
    </div>
  );
}

/** One booking, and what can still be done with it. */
export function Ticket(props: Props): VNode {
  const { event, name, booking, onChange, onAmend } = props;
  const { may } = useSession();
  const { status, size, customer } = booking;
  const isStanding = Boolean(areaOf(booking.seats[0], useContext(FloorContext)));
  const [asking, setAsking] = useState<Asking>();
  const Question = asking && DIALOGS[asking];
  function closeDialog(): void {
    setAsking(undefined);
    // The button that opened it may have gone.
    if (!document.activeElement?.closest('.counter > .stack'))
      document.querySelector<HTMLElement>('.counter .fill button')?.focus();
  }
  const badge = (
    <span role="status">
      <Badge look={lookOfBooking(booking)} />
    </span>
  );
  return (
    <Card title="Booking" class="counter" aside={badge}>
      <div class="stack">
        <Summary booking={booking} />
        <Customer name={customer} onAsk={setAsking} />
        {status === 'expired' ? <LapsedHold {...props} /> : <TicketSteps {...props} />}
        {hasSeats(booking) && may('amend') && (
          <div class="actions fill">
            <Button onClick={onAmend}>Add or move…</Button>
            {size > 1 && !isStanding && (
              <Button onClick={() => setAsking('giveBack')}>Give back seats…</Button>
            )}
            {may('swap') && !isStanding && <Button onClick={() => setAsking('swap')}>Swap seats…</Button>}
            <Button onClick={() => setAsking('exchange')}>Another night…</Button>
            {status === 'confirmed' && <Button onClick={() => setAsking('cancel')}>Cancel booking…</Button>}
          </div>
        )}
        {status === 'held' && may('confirm') && (
          <Button look="quiet" onClick={() => onChange()}>
            Leave it held and serve the next
          </Button>
        )}
      </div>
      {Question && <Question {...{ event, name, booking, onChange }} onClose={closeDialog} />}
    </Card>
  );
}
