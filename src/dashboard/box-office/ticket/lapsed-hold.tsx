import type { VNode } from 'preact';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import type { Booking } from '../../../client';
import { explainDecision } from '../../../policy/explain';
import { FloorContext } from '../../event-context';
import { useAction } from '../../hooks';
import { Button } from '../../parts/button';
import { Notice, Problem } from '../../parts/notice';
import { useSession } from '../../session/session';
import { HOLD_SECONDS } from './countdown';
import { useOnce } from '../once';
import { placesLike } from '../selling/wish';

interface Props {
  event: string;
  booking: Booking;
  onChange(booking?: Booking): void;
}

/** The focus goes to holding the seats again, so an Enter that was meant for Confirm cannot pass for a sale. */
export function LapsedHold({ event, booking, onChange }: Props): VNode {
  const { client, may, isStaff } = useSession();
  const { run, isBusy, error } = useAction();
  const once = useOnce(booking.bookingId);
  const floor = useContext(FloorContext);
  const again = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    if (document.activeElement === document.body) again.current?.focus();
  }, []);

  async function holdAgain(requestId: string): Promise<void> {
    const { size, seats, parts, wheelchairs, buyer, customer, reference, house, allocation } = booking;
    const decision = await client.book({
      ...{ event, requestId, size, wheelchairs, buyer, customer, reference, allocation },
      ...placesLike(seats, floor),
      split: parts !== undefined || undefined,
      house: (isStaff && house) || undefined,
      holdSeconds: HOLD_SECONDS,
    });
    if (!decision.bookingId) throw new Error(explainDecision(decision));
    onChange(await client.getBooking({ event, bookingId: decision.bookingId }));
  }
  const confirm = (): Promise<void> =>
    client.confirm({ event, bookingId: booking.bookingId, ifStillFree: true }).then(onChange);
  return (
    <>
      <Notice tone="bad" isAlert>
        <b>The hold ran out, and nothing was sold.</b> Its seats went back on sale.
      </Notice>
      {may('book') && (
        <div class="actions fill">
          <Button ref={again} icon="clock" isOff={isBusy} onClick={() => run(() => once.send(holdAgain))}>
            Hold these seats again
          </Button>
          <Button isOff={isBusy} onClick={() => run(confirm)}>
            Confirm if still free
          </Button>
        </div>
      )}
      <Problem error={error} />
      <Button look="quiet" onClick={() => onChange()}>
        Close without a sale
      </Button>
    </>
  );
}
