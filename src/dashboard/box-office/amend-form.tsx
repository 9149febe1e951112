import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Booking, Decision } from '../../client';
import { useAction } from '../hooks';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Form } from '../parts/fields';
import { Problem } from '../parts/notice';
import { useSession } from '../session';
import { counted, describeSeats, listed } from '../words';
import { useOnce } from './once';
import { PartyFields, Picked, StaffFields } from './party-fields';
import { Refusal } from './refusal';
import { requestOf, type Wishing } from './wish';

/** The step in words, or nothing while the wish is what the party has. */
function verbOf({ size, wheelchairs = 0 }: Booking, { wish }: Wishing): string | undefined {
  const added = wish.size - size;
  if (wish.picked.length > 0) return 'Move to these seats';
  if (added !== 0) return `${added > 0 ? 'Add' : 'Give back'} ${counted(Math.abs(added), 'seat')}`;
  return wish.category || wish.section || wish.wheelchairs !== wheelchairs ? 'Move the party' : undefined;
}

export function AmendForm(props: Wishing & { booking: Booking; onDone(booking: Booking): void }): VNode {
  const { event, floor, wish, booking, onDone } = props;
  const { client } = useSession();
  const { run, isBusy, error } = useAction();
  const once = useOnce();
  const [refusal, setRefusal] = useState<Decision>();
  useLayoutEffect(() => document.querySelector<HTMLElement>('.size-choice :checked')?.focus(), []);
  useLayoutEffect(() => setRefusal(undefined), [wish]);

  const target = { event, bookingId: booking.bookingId };
  // Left out, the number of wheelchairs would stay as it was.
  const { wheelchairs = 0, ...wanted } = requestOf(floor, wish);
  const amend = (): Promise<void> =>
    once({ ...target, ...wanted, wheelchairs }, async (request) => {
      const decision = await client.amend(request);
      if (decision.outcome === 'reject') setRefusal(decision);
      else onDone(await client.getBooking(target));
    });

  const verb = verbOf(booking, props);
  return (
    <Card title="Add seats or move" class="counter">
      <Form class="stack" onSubmit={() => run(amend)}>
        <p>
          <small>{listed(['Now', booking.customer])}</small>
          <br />
          {describeSeats(booking.seats)}
        </p>
        <PartyFields {...props} />
        <Picked {...props}>Choose how many they are, or pick their new place on the map.</Picked>
        {refusal && <Refusal {...props} decision={refusal} />}
        <div class="actions fill">
          <Button look="primary" isSubmit isOff={isBusy || !verb}>
            {verb ?? 'Change the booking'}
          </Button>
          <Button onClick={() => onDone(booking)}>Back</Button>
        </div>
        <small>If it cannot be done, they keep the seats that they have.</small>
        <Problem error={error} />
        <StaffFields {...props} />
      </Form>
    </Card>
  );
}
