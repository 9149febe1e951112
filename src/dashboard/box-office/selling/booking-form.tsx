import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Booking, EventView } from '../../../client';
import { useSeatWords } from '../../event-context';
import { useAction, useQuery } from '../../hooks';
import { lookOfSize, type AvailableSize } from '../../words/available-size';
import { Badge } from '../../parts/badge';
import { Button } from '../../parts/button';
import { Card } from '../../parts/card';
import { Form, TextField } from '../../parts/fields';
import { Problem } from '../../parts/notice';
import { useSession } from '../../session/session';
import { HOLD_SECONDS } from '../ticket/countdown';
import { mismatchOf } from './mismatch';
import { useOnce } from '../once';
import { focusOnSize, PartyFields, StaffFields } from './party-fields';
import { Picked } from '../picking/picked';
import { advisesWaiting, Reason, Refusal, useRefusal } from './refusal';
import { SeriesDialog } from './series-dialog';
import { customerOf, kindOf, maySplit, requestOf, type Wishing } from './wish';

interface Props extends Wishing {
  view: EventView;
  bySize?: AvailableSize[];
  /** What the party would get now, once that is known. */
  forSize?: AvailableSize;
  takesFocus: boolean;
  /** With no booking, the customer has left without one. */
  onServed(booking?: Booking): void;
}

function Preview({ forSize, hasReason }: { forSize?: AvailableSize; hasReason: boolean }): VNode {
  const describe = useSeatWords();
  return (
    <>
      <small>Best seats now</small>
      {!forSize ? (
        <b>…</b>
      ) : forSize.seats ? (
        <b>{describe(forSize.seats)}</b>
      ) : (
        <Badge look={lookOfSize(forSize)} isPlain />
      )}
      {forSize && !forSize.seats && hasReason && <Reason decision={{ ...forSize, outcome: 'reject' }} />}
    </>
  );
}

export function BookingForm(props: Props): VNode {
  const { event, view, floor, wish, forSize, takesFocus, change, onServed } = props;
  const { client, announce } = useSession();
  const { run, isBusy, error, dismiss } = useAction();
  const once = useOnce(`sale.${event}`);
  const [isBookingSeries, setBookingSeries] = useState(false);
  const [refusal, setRefusal] = useRefusal(props, view);
  useLayoutEffect(() => {
    if (takesFocus) focusOnSize();
    dismiss();
  }, [wish.buyer]);
  // Seats have come free since.
  useLayoutEffect(() => void (forSize?.available && setRefusal(undefined)), [forSize?.available]);

  function serveNext(sold?: Booking): void {
    once.settle();
    onServed(sold);
  }
  // A sale whose answer was lost comes onto the counter by itself, once the server can be asked about it.
  const lost = isBusy ? undefined : once.unanswered;
  const { data: found } = useQuery(
    async () =>
      lost ? (await client.listBookings({ event, search: lost, status: 'any' })).bookings[0] : undefined,
    [lost, lost && view.seq],
  );
  useLayoutEffect(() => void (found && found.requestId === lost && serveNext(found)), [found]);

  const book = (holdSeconds?: number): Promise<void> =>
    once.send(async (requestId) => {
      setRefusal(undefined);
      const decision = await client.book({
        event,
        requestId,
        ...requestOf(floor, wish),
        ...customerOf(wish),
        holdSeconds,
      });
      if (decision.bookingId) serveNext(await client.getBooking({ event, bookingId: decision.bookingId }));
      else setRefusal(decision);
    });
  const wait = (): Promise<void> =>
    once.send(async (requestId) => {
      await client.wait({
        event,
        requestId,
        size: wish.size,
        ...kindOf(wish),
        split: maySplit(floor, wish) || undefined,
        ...customerOf(wish),
      });
      announce(`${wish.customer.trim() || `A party of ${wish.size}`} is on the waiting list.`);
      serveNext();
    });

  // While the clerk's own request is under way, its seats may show as taken before its answer comes.
  const mismatch = isBusy ? undefined : mismatchOf(props);
  const isOff = isBusy || Boolean(mismatch);
  const isRefusedNow = Boolean(forSize?.reason) && forSize?.reason !== 'closed' && wish.picked.length === 0;
  const mayWait = !wish.allocation && (refusal ? advisesWaiting(refusal) : isRefusedNow);
  const restart = (
    <div class="actions small">
      <Button look="quiet" isOff={isBusy} onClick={() => serveNext()}>
        Next customer
      </Button>
    </div>
  );
  return (
    <Card title="New booking" class="counter" aside={restart}>
      <Form class="stack" onSubmit={() => isOff || run(() => book(HOLD_SECONDS))}>
        <PartyFields {...props} />
        <Picked {...props} mismatch={mismatch}>
          <Preview forSize={forSize} hasReason={!refusal} />
        </Picked>
        {refusal && <Refusal {...props} decision={refusal} />}
        <div class="fields">
          <TextField
            label="Customer"
            placeholder="Name, phone"
            hint="Can be erased"
            value={wish.customer}
            onChange={(customer) => change({ customer })}
          />
          <TextField
            label="Reference"
            placeholder="Order number"
            hint="Kept for good"
            value={wish.reference}
            onChange={(reference) => change({ reference })}
          />
        </div>
        <div class="actions fill">
          <Button look="primary" icon="clock" isSubmit isOff={isOff}>
            Hold seats
          </Button>
          <Button isOff={isOff} onClick={() => run(() => book())}>
            Book now
          </Button>
        </div>
        {mayWait && (
          <Button isOff={isOff} onClick={() => run(wait)}>
            Put on the waiting list
          </Button>
        )}
        {view.event.performanceAt && (
          <Button look="quiet" isOff={isOff} onClick={() => setBookingSeries(true)}>
            Book a series…
          </Button>
        )}
        <Problem error={error} />
        <StaffFields {...props} />
      </Form>
      {isBookingSeries && (
        <SeriesDialog
          {...props}
          first={view.event}
          onBooked={serveNext}
          onClose={() => setBookingSeries(false)}
        />
      )}
    </Card>
  );
}
