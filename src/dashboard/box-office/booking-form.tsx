import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Booking, Decision } from '../../client';
import { useAction } from '../hooks';
import { lookOfSize, type AvailableSize } from '../available-size';
import { Badge } from '../parts/badge';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Form, TextField } from '../parts/fields';
import { Notice, Problem } from '../parts/notice';
import { useSession } from '../session';
import { describeSeats } from '../words';
import { useOnce } from './once';
import { PartyFields, Picked, StaffFields } from './party-fields';
import { Reason, Refusal } from './refusal';
import { HOLD_SECONDS } from './ticket';
import { customerOf, kindOf, requestOf, type Wishing } from './wish';

interface Props extends Wishing {
  bySize?: AvailableSize[];
  /** What the party would get now, once that is known. */
  forSize?: AvailableSize;
  takesFocus: boolean;
  /** With no booking, the customer has left without one. */
  onServed(booking?: Booking): void;
}

function Preview({ forSize, hasReason }: { forSize?: AvailableSize; hasReason: boolean }): VNode {
  return (
    <>
      <small>Best seats now</small>
      {!forSize ? (
        <b>…</b>
      ) : forSize.seats ? (
        <b>{describeSeats(forSize.seats)}</b>
      ) : (
        <Badge look={lookOfSize(forSize)} isPlain />
      )}
      {forSize && !forSize.seats && hasReason && <Reason decision={{ ...forSize, outcome: 'reject' }} />}
    </>
  );
}

export function BookingForm(props: Props): VNode {
  const { event, floor, wish, forSize, takesFocus, change, onServed } = props;
  const { client } = useSession();
  const { run, isBusy, error, dismiss } = useAction();
  const once = useOnce();
  const [refusal, setRefusal] = useState<Decision>();
  const [joined, setJoined] = useState<string>();
  useLayoutEffect(() => {
    if (takesFocus) document.querySelector<HTMLElement>('.size-choice :checked')?.focus();
    dismiss();
  }, [wish.buyer]);
  const asked = JSON.stringify([wish.buyer, requestOf(floor, wish)]);
  useLayoutEffect(() => setRefusal(undefined), [asked]);

  function serveNext(afterJoining?: string): void {
    setJoined(afterJoining);
    onServed();
  }
  const book = (holdSeconds?: number): Promise<void> =>
    once({ event, ...requestOf(floor, wish), ...customerOf(wish), holdSeconds }, async (request) => {
      setRefusal(undefined);
      setJoined(undefined);
      const decision = await client.book(request);
      if (decision.bookingId) onServed(await client.getBooking({ event, bookingId: decision.bookingId }));
      else setRefusal(decision);
    });
  const wait = (): Promise<void> =>
    once({ event, size: wish.size, ...kindOf(wish), ...customerOf(wish) }, async (request) => {
      await client.wait(request);
      serveNext(request.customer ?? `A party of ${wish.size}`);
    });

  const reason = refusal?.reason ?? forSize?.reason;
  const mayWait =
    reason && reason !== 'closed' && wish.size <= floor.layout.maxGroup && wish.picked.length === 0;
  const restart = (
    <div class="actions small">
      <Button look="quiet" onClick={() => serveNext()}>
        Next customer
      </Button>
    </div>
  );
  return (
    <Card title="New booking" class="counter" aside={restart}>
      <Form class="stack" onSubmit={() => run(() => book(HOLD_SECONDS))}>
        <PartyFields {...props} />
        <Picked {...props}>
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
          <Button look="primary" icon="clock" isSubmit isOff={isBusy}>
            Hold seats
          </Button>
          <Button isOff={isBusy} onClick={() => run(() => book())}>
            Book now
          </Button>
        </div>
        {mayWait && (
          <Button isOff={isBusy} onClick={() => run(wait)}>
            Put on the waiting list
          </Button>
        )}
        {joined && <Notice tone="good">{joined} is on the waiting list.</Notice>}
        <Problem error={error} />
        <StaffFields {...props} />
      </Form>
    </Card>
  );
}
