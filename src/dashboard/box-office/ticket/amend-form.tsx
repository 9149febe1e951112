import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Booking, Decision, EventView } from '../../../client';
import { useAction } from '../../hooks';
import { Button } from '../../parts/button';
import { Card } from '../../parts/card';
import { Check, Form } from '../../parts/fields';
import { Problem } from '../../parts/notice';
import { useSession } from '../../session/session';
import { describeSeats } from '../../words/seat-words';
import { listed } from '../../words/words';
import { AmendDialog } from './amend-dialog';
import { mismatchOf } from '../selling/mismatch';
import { focusOnSize, PartyFields, StaffFields } from '../selling/party-fields';
import { Picked } from '../picking/picked';
import { Refusal, useRefusal } from '../selling/refusal';
import { freshWish, maySplit, NOTHING_PICKED, requestOf, type Wishing } from '../selling/wish';

interface Props extends Wishing {
  view: EventView;
  booking: Booking;
  onDone(booking: Booking): void;
}

function asksForChange({ floor, booking, wish }: Props): boolean {
  const { size, wheelchairs, allocation, area } = freshWish(floor, booking);
  const asksForPlace = Boolean(wish.picked.length > 0 || wish.category || wish.section);
  const changesSource = wish.area !== area || (wish.allocation !== '' && wish.allocation !== allocation);
  return asksForPlace || changesSource || wish.size !== size || wish.wheelchairs !== wheelchairs;
}

/** Finds out what a change would give, and makes it only once the clerk has seen that. */
export function AmendForm(props: Props): VNode {
  const { event, view, floor, wish, change, booking, onDone } = props;
  const { client } = useSession();
  const { run, isBusy, error } = useAction();
  const [refusal, setRefusal] = useRefusal(props, view);
  const [proposed, setProposed] = useState<Decision>();
  useLayoutEffect(focusOnSize, []);

  // Left out, the number of wheelchairs would stay as it was.
  const request = {
    event,
    bookingId: booking.bookingId,
    ...requestOf(floor, wish),
    wheelchairs: wish.wheelchairs,
  };
  async function preview(): Promise<void> {
    const decision = await client.amend({ ...request, preview: true });
    if (decision.outcome === 'reject') setRefusal(decision);
    else setProposed(decision);
  }

  const mismatch = mismatchOf(props);
  const isReady = !mismatch && asksForChange(props);
  return (
    <Card title="Add seats or move" class="counter">
      <Form class="stack" onSubmit={() => isReady && run(preview)}>
        <p>
          <small>{listed(['Now', booking.customer])}</small>
          <br />
          {describeSeats(booking.seats, floor)}
        </p>
        <PartyFields {...props} />
        {maySplit(floor, wish) && (
          <Check
            label="Pick all their seats anew"
            value={wish.picksAnew}
            onChange={(picksAnew) => change({ picksAnew, ...NOTHING_PICKED })}
          />
        )}
        <Picked {...props} mismatch={mismatch}>
          Choose how many they are, or pick their new place on the map.
        </Picked>
        {refusal && <Refusal {...props} decision={refusal} />}
        <div class="actions fill">
          <Button look="primary" isSubmit isOff={isBusy || !isReady}>
            See the change…
          </Button>
          <Button onClick={() => onDone(booking)}>Back</Button>
        </div>
        <Problem error={error} />
        <StaffFields {...props} />
      </Form>
      {proposed && (
        <AmendDialog {...{ request, booking, proposed, onDone }} onClose={() => setProposed(undefined)} />
      )}
    </Card>
  );
}
