import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Booking } from '../../../client';
import { ADDRESSES } from '../../addresses';
import { useAction } from '../../hooks';
import { Button } from '../../parts/button';
import { Problem } from '../../parts/notice';
import { useSession } from '../../session/session';
import { Countdown, HOLD_SECONDS } from './countdown';

interface Props {
  event: string;
  booking: Booking;
  nowMs(): number;
  /** With no booking, the clerk is done with this one. */
  onChange(booking?: Booking): void;
}

/** The main button, which Enter presses: Confirm for a hold, with a hold's other steps, and else Done. */
export function TicketSteps({ event, booking, nowMs, onChange }: Props): VNode {
  const { client, may } = useSession();
  const { run, isBusy, error, dismiss } = useAction();
  const { bookingId, status, expiresAt, exchangedFor } = booking;
  const target = { event, bookingId };
  const main = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => main.current!.focus(), []);
  useLayoutEffect(dismiss, [status]);
  // When the button in use goes away, the keyboard must not fall back to the top of the page.
  useLayoutEffect(() => {
    if (document.activeElement === document.body) main.current!.focus();
  }, [status]);

  const step = (call: () => Promise<Booking>) => () => run(() => call().then(onChange));
  const extension = (): number => (Date.parse(expiresAt!) - nowMs()) / 1000 + HOLD_SECONDS;
  const canConfirm = status === 'held' && may('confirm');
  return (
    <>
      {status === 'held' && <Countdown untilMs={Date.parse(expiresAt!)} nowMs={nowMs} />}
      {(status === 'released' || status === 'cancelled') && (
        <p role="status">
          The party no longer has these seats.{' '}
          {exchangedFor && (
            <a href={ADDRESSES.booking(exchangedFor.event, exchangedFor.bookingId)}>Open their new booking</a>
          )}
        </p>
      )}
      <div class="actions fill">
        <Button
          ref={main}
          look={canConfirm || status === 'confirmed' ? 'primary' : undefined}
          isOff={isBusy}
          onClick={
            canConfirm ? step(() => client.confirm({ ...target, ifStillFree: true })) : () => onChange()
          }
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
      <Problem error={error} />
    </>
  );
}
