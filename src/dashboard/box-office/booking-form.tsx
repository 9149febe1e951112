import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Booking, Decision, FullhouseError } from '../../client';
import { explainDecision } from '../../policy/explain';
import { useAction } from '../hooks';
import type { Floor } from '../map/floor';
import { lookOfOffer, type Offer } from '../offers';
import { Badge } from '../parts/badge';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Check, Choice, Form, Select, TextField } from '../parts/fields';
import { Icon } from '../parts/icon';
import { Notice, Problem } from '../parts/notice';
import { useSession } from '../session';
import { describeSeats } from '../words';
import { HOLD_SECONDS } from './ticket';
import { requestOf, type Wish } from './wish';

interface Props {
  event: string;
  floor: Floor;
  wish: Wish;
  offers: Offer[];
  takesFocus: boolean;
  change(changed: Partial<Wish>): void;
  onBooked(booking: Booking): void;
}

const upTo = (last: number): number[] => Array.from({ length: last + 1 }, (_, number) => number);

function SizeOption({ size, offer }: { size: number; offer?: Offer }): VNode {
  const [tone, icon, word] = offer ? lookOfOffer(offer) : (['muted', 'minus', 'No offer'] as const);
  return (
    <>
      <b>{size}</b>
      <span class={tone} role="img" aria-label={word} title={word}>
        <Icon name={icon} />
      </span>
    </>
  );
}

function Preview({ floor, wish: { size, picked }, offers }: Props): VNode {
  const offer = offers.find((each) => each.size === size);
  const seats = picked.length > 0 ? floor.labelsOf(picked) : offer?.seats;
  return (
    <div class="preview">
      <small>{picked.length > 0 ? 'Picked on the map' : 'Seats on offer now'}</small>
      {seats ? <b>{describeSeats(seats)}</b> : offer ? <Badge look={lookOfOffer(offer)} isPlain /> : <b>…</b>}
      {!seats && offer?.reason === 'reserved' && (
        <small>It would fit, but the room is worth more to groups still expected.</small>
      )}
    </div>
  );
}

export function BookingForm(props: Props): VNode {
  const { event, floor, wish, offers, takesFocus, change, onBooked } = props;
  const { client, mayOverride } = useSession();
  const { run, isBusy, error } = useAction();
  const [refusal, setRefusal] = useState<Decision>();
  /** A request whose outcome is unknown. Sent again with its id, it cannot book twice. */
  const unanswered = useRef<{ body: string; requestId?: string }>(undefined);
  const { maxGroup, categories } = floor.layout;
  useLayoutEffect(() => {
    if (takesFocus) document.querySelector<HTMLElement>('.size-choice :checked')?.focus();
  }, []);
  useLayoutEffect(() => setRefusal(undefined), [wish]);

  async function book(holdSeconds?: number): Promise<void> {
    const request = { event, ...requestOf(floor, wish), holdSeconds };
    const body = JSON.stringify(request);
    const requestId = unanswered.current?.body === body ? unanswered.current.requestId : undefined;
    setRefusal(undefined);
    const decision = await client.book({ ...request, requestId }).catch((failure: FullhouseError) => {
      unanswered.current = { body, requestId: failure.requestId };
      if (failure.code !== 'unavailable') throw failure;
      throw new Error(
        'No answer came, so this may or may not be booked. Press the same button again: it cannot book twice.',
      );
    });
    unanswered.current = { body, requestId: decision.bookingId && decision.requestId };
    if (decision.bookingId) onBooked(await client.getBooking({ event, bookingId: decision.bookingId }));
    else setRefusal(decision);
  }

  const isPicking = wish.picked.length > 0;
  const hasPlaces = floor.wheelchairPlaces > 0;
  return (
    <Card title="New booking" class="counter">
      <Form class="stack" onSubmit={() => run(() => book(HOLD_SECONDS))}>
        <Choice
          label="People"
          class="size-choice"
          value={wish.size}
          onChange={(size) => change({ size, picked: [], wheelchairs: Math.min(size, wish.wheelchairs) })}
          options={upTo(maxGroup)
            .slice(1)
            .map((size) => [
              size,
              <SizeOption size={size} offer={offers.find((offer) => offer.size === size)} />,
            ])}
        />
        <div class="fields" hidden={isPicking || (categories.length < 2 && !hasPlaces)}>
          {categories.length > 1 && (
            <Select
              label="Category"
              value={wish.category}
              onChange={(category) => change({ category })}
              options={['', ...categories].map((name) => [name, name || 'Any'])}
            />
          )}
          {hasPlaces && (
            <Select
              label="Wheelchairs"
              value={wish.wheelchairs}
              onChange={(wheelchairs) => change({ wheelchairs })}
              options={upTo(wish.size).map((number) => [number, String(number || 'None')])}
            />
          )}
        </div>
        <div class="offer" role="status">
          <Preview {...props} />
          {isPicking && (
            <Button
              look="quiet"
              icon="cross"
              label="Clear the picked seats"
              onClick={() => change({ picked: [] })}
            />
          )}
        </div>
        <TextField
          label="Name or reference"
          placeholder="Optional"
          value={wish.reference}
          onChange={(reference) => change({ reference })}
        />
        <div class="actions fill">
          <Button look="primary" icon="clock" isSubmit isOff={isBusy}>
            Hold seats
          </Button>
          <Button isOff={isBusy} onClick={() => run(() => book())}>
            Book now
          </Button>
        </div>
        {mayOverride && (
          <Check
            label="Use room that is kept for others"
            value={wish.override}
            onChange={(override) => change({ override })}
          />
        )}
        {refusal && (
          <Notice tone="warm" isAlert>
            {explainDecision(refusal)}
          </Notice>
        )}
        <Problem error={error} />
      </Form>
    </Card>
  );
}
