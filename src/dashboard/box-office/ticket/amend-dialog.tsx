import type { VNode } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { Booking, Client, Decision } from '../../../client';
import { explainDecision } from '../../../policy/explain';
import { labelKey } from '../../../venue/hall';
import { FloorContext } from '../../event-context';
import { Dialog } from '../../parts/dialog';
import { Notice } from '../../parts/notice';
import { useSession } from '../../session/session';
import { counted } from '../../words/words';
import { BeforeAfter } from './before-after';
import { BlockChoice } from './block-choice';
import { useOnce } from '../once';
import { placesLike } from '../selling/wish';

type Request = Parameters<Client['amend']>[0];

/** Sends an amendment, and gives the booking as it then is. A refusal is thrown, in words for the customer. */
export function useAmend({ bookingId }: Booking): (request: Request) => Promise<Booking> {
  const { client } = useSession();
  const once = useOnce(bookingId);
  return (request) =>
    once.send(async (requestId) => {
      const decision = await client.amend({ ...request, requestId });
      if (decision.outcome === 'reject')
        throw new Error(`${explainDecision(decision)} They keep the seats that they have.`);
      return client.getBooking({ event: request.event, bookingId });
    });
}

function verbOf(added: number, moves: boolean): string {
  if (added === 0) return 'Move the party';
  const step = `${added > 0 ? 'Add' : 'Give back'} ${counted(Math.abs(added), 'seat')}`;
  return moves ? `${step} and move` : step;
}

interface Props {
  request: Request;
  booking: Booking;
  /** What a preview of the request answered. */
  proposed: Decision;
  onDone(booking: Booking): void;
  onClose(): void;
}

export function AmendDialog({ request, booking, proposed, onDone, onClose }: Props): VNode {
  const amend = useAmend(booking);
  const floor = useContext(FloorContext);
  const [before] = useState(booking.seats);
  const [block, setBlock] = useState(false);
  const after = proposed.seats!;
  const had = new Set(before.map(labelKey));
  const kept = after.filter((seat) => had.has(labelKey(seat))).length;
  const moves = kept < Math.min(before.length, after.length);
  const named = {
    ...request,
    ...placesLike(after, floor),
    split: proposed.parts !== undefined || undefined,
    block: block || undefined,
  };
  return (
    <Dialog
      title="Change the booking?"
      verb={verbOf(after.length - before.length, moves)}
      act={() => amend(named).then(onDone)}
      onClose={onClose}
    >
      <BeforeAfter before={before} after={after} />
      {moves && request.seats === undefined && <Notice tone="warm">The party would have to move.</Notice>}
      {kept < before.length && <BlockChoice value={block} onChange={setBlock} />}
    </Dialog>
  );
}
