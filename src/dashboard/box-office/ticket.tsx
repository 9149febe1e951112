import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Booking } from '../../client';
import { useAction, useQuery, useTick } from '../hooks';
import { Badge, type Look } from '../parts/badge';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Meter } from '../parts/meter';
import { Problem } from '../parts/notice';
import { Question } from '../parts/question';
import { useSession } from '../session';
import { countdown, counted, describeSeats } from '../words';

export const HOLD_SECONDS = 300;

export const BOOKING_LOOKS: Record<Booking['status'], Look> = {
  held: ['warm', 'clock', 'Held'],
  confirmed: ['good', 'check', 'Confirmed'],
  cancelled: ['muted', 'cross', 'Cancelled'],
  released: ['muted', 'cross', 'Released'],
  expired: ['bad', 'clock', 'Expired'],
};

/** A booking only moves forward, so of two answers that crossed, the one further along is the truth. */
function progressOf({ status, expiresAt }: Booking): number {
  return status === 'held' ? -1 / Date.parse(expiresAt!) : status === 'confirmed' ? 1 : 2;
}

interface Props {
  event: string;
  booking: Booking;
  /** The event's latest change; another clerk or the deadline may have changed this booking. */
  seq: number;
  nowMs(): number;
  /** With no booking, the clerk is done with this one. */
  onChange(booking?: Booking): void;
}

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

/** One booking, and what can still be done with it. */
export function Ticket({ event, booking, seq, nowMs, onChange }: Props): VNode {
  const { client, may } = useSession();
  const { bookingId, status, size, seats, reference, category, expiresAt } = booking;
  const target = { event, bookingId };
  const { run, isBusy, error } = useAction();
  const [isAsking, setAsking] = useState(false);
  const main = useRef<HTMLButtonElement>(null);

  const { data: fetched } = useQuery(() => client.getBooking(target), [seq]);
  useEffect(() => {
    if (fetched && progressOf(fetched) > progressOf(booking)) onChange(fetched);
  }, [fetched]);
  const focusMain = (): void => main.current!.focus();
  useLayoutEffect(focusMain, []);
  // When the button in use goes away, the keyboard must not fall back to the top of the page.
  useLayoutEffect(() => void (document.activeElement === document.body && focusMain()), [status, isAsking]);

  const step = (call: () => Promise<Booking>) => () => run(() => call().then(onChange));
  const canConfirm = status === 'held' && may('confirm');
  const extension = (): number => (Date.parse(expiresAt!) - nowMs()) / 1000 + HOLD_SECONDS;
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
        <div class="offer">
          <div class="preview">
            <small>
              {[counted(size, 'person', 'people'), category, reference].filter(Boolean).join(' · ')}
            </small>
            <b>{describeSeats(seats)}</b>
            <small>Booking {bookingId}</small>
          </div>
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
          {status === 'confirmed' && may('cancel') && (
            <Button onClick={() => setAsking(true)}>Cancel booking…</Button>
          )}
        </div>
        {canConfirm && (
          <Button look="quiet" onClick={() => onChange()}>
            Leave it held and serve the next
          </Button>
        )}
        <Problem error={error} />
      </div>
      {isAsking && (
        <Question
          title="Cancel the booking?"
          verb="Cancel the booking"
          act={() => client.cancel(target).then(onChange)}
          onClose={() => setAsking(false)}
        >
          {describeSeats(seats)} will go back on sale.
        </Question>
      )}
    </Card>
  );
}
