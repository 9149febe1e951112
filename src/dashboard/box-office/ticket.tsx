import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Booking } from '../../client';
import { useAction, useTick } from '../hooks';
import { Badge, type Look } from '../parts/badge';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Meter } from '../parts/meter';
import { Problem } from '../parts/notice';
import { useSession } from '../session';
import { countdown, counted, describeSeats, listed, people } from '../words';
import { CancelDialog, CustomerDialog, EraseDialog, GiveBackDialog } from './ticket-dialogs';

export const HOLD_SECONDS = 300;

export const BOOKING_LOOKS: Record<Booking['status'], Look> = {
  held: ['warm', 'clock', 'Held'],
  confirmed: ['good', 'check', 'Confirmed'],
  cancelled: ['muted', 'cross', 'Cancelled'],
  released: ['muted', 'cross', 'Released'],
  expired: ['bad', 'clock', 'Expired'],
};

interface Props {
  event: string;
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
};

function Countdown({ untilMs, nowMs }: { untilMs: number; nowMs(): number }): VNode {
  useTick(250);
  const leftMs = untilMs - nowMs();
  return (
    <div class="countdown">
      <p class="headline">
        <strong role="timer">{countdown(leftMs)}</strong>
        <span>left to confirm</span>
      </p>
      <Meter whole={1000 * HOLD_SECONDS} solid={leftMs} tone="warm" />
    </div>
  );
}

function Summary({ booking }: Pick<Props, 'booking'>): VNode {
  const { bookingId, size, seats, category, wheelchairs, house, loaded, reference } = booking;
  const access = wheelchairs && counted(wheelchairs, 'wheelchair');
  return (
    <div class="offer preview">
      <small>
        {listed([people(size), category, access, house && 'House sale', loaded && 'Sold elsewhere'])}
      </small>
      <b>{describeSeats(seats)}</b>
      <small>{listed([`Booking ${bookingId}`, reference])}</small>
    </div>
  );
}

/** One booking, and what can still be done with it. */
export function Ticket({ event, booking, nowMs, onChange, onAmend }: Props): VNode {
  const { client, may } = useSession();
  const { bookingId, status, size, customer, expiresAt } = booking;
  const target = { event, bookingId };
  const { run, isBusy, error } = useAction();
  const [asking, setAsking] = useState<keyof typeof DIALOGS>();
  const main = useRef<HTMLButtonElement>(null);

  const focusMain = (): void => main.current!.focus();
  useLayoutEffect(focusMain, []);
  // When the button in use goes away, the keyboard must not fall back to the top of the page.
  useLayoutEffect(() => void (document.activeElement === document.body && focusMain()), [status, asking]);

  const step = (call: () => Promise<Booking>) => () => run(() => call().then(onChange));
  const canConfirm = status === 'held' && may('confirm');
  const canAmend = (status === 'held' || status === 'confirmed') && may('amend');
  const extension = (): number => (Date.parse(expiresAt!) - nowMs()) / 1000 + HOLD_SECONDS;
  const Asking = asking && DIALOGS[asking];
  return (
    <Card
      title="Booking"
      class="counter"
      aside={
        <span role="status">
          <Badge look={BOOKING_LOOKS[status]} />
        </span>
      }
    >
      <div class="stack">
        <Summary booking={booking} />
        <div class="spread">
          {customer ? <b>{customer}</b> : <small>No customer named</small>}
          {may('setCustomer') && (
            <div class="actions small customer">
              <Button
                look="quiet"
                icon="pen"
                label="Change the customer"
                onClick={() => setAsking('customer')}
              />
              {customer && (
                <Button
                  look="quiet"
                  icon="bin"
                  label="Erase the customer"
                  onClick={() => setAsking('erase')}
                />
              )}
            </div>
          )}
        </div>
        {status === 'held' && <Countdown untilMs={Date.parse(expiresAt!)} nowMs={nowMs} />}
        <div class="actions fill">
          <Button
            ref={main}
            look="primary"
            isOff={isBusy}
            onClick={canConfirm ? step(() => client.confirm(target)) : () => onChange()}
          >
            {canConfirm ? 'Confirm' : 'Done'}
          </Button>
          {canConfirm && (
            <>
              <Button
                isOff={isBusy}
                onClick={step(() => client.extend({ ...target, holdSeconds: extension() }))}
              >
                Add {HOLD_SECONDS / 60} min
              </Button>
              <Button isOff={isBusy} onClick={step(() => client.release(target))}>
                Release
              </Button>
            </>
          )}
        </div>
        {canAmend && (
          <div class="actions fill">
            <Button onClick={onAmend}>Add or move…</Button>
            {size > 1 && <Button onClick={() => setAsking('giveBack')}>Give back seats…</Button>}
            {status === 'confirmed' && <Button onClick={() => setAsking('cancel')}>Cancel booking…</Button>}
          </div>
        )}
        {canConfirm && (
          <Button look="quiet" onClick={() => onChange()}>
            Leave it held and serve the next
          </Button>
        )}
        <Problem error={error} />
      </div>
      {Asking && <Asking {...{ event, booking, onChange }} onClose={() => setAsking(undefined)} />}
    </Card>
  );
}
