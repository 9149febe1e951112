import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Booking, Client, SeatLabel } from '../../../client';
import { Floor } from '../../../map/floor';
import { isVacant, stateAt } from '../../../map/symbols';
import { explainDecision } from '../../../policy/explain';
import { useQuery } from '../../hooks';
import { Dialog } from '../../parts/dialog';
import { Check, Options, TextField } from '../../parts/fields';
import { Notice, Problem } from '../../parts/notice';
import { nameAndTime, useComingEvents } from '../../season/event-chooser';
import { areaOf } from '../../words/seat-words';
import { useSession } from '../../session/session';
import { BeforeAfter } from './before-after';
import { useOnce } from '../once';
import type { TicketDialogProps } from './ticket-dialogs';
import { placesLike } from '../selling/wish';

interface Prospect {
  floor: Floor;
  /** The party's own seats, if they are free there. */
  same?: SeatLabel[];
  best?: SeatLabel[];
  /** Why there are no best seats. */
  refusal?: string;
}

/** What the party could have at another performance. */
async function prospectOf(client: Client, event: string, booking: Booking): Promise<Prospect> {
  const { size, seats, wheelchairs, parts } = booking;
  const [layout, view] = await Promise.all([client.getHall({ event }), client.getView({ event })]);
  const floor = new Floor(layout);
  const { sizes } = await client.availability({
    ...{ event, size, wheelchairs },
    category: layout.categories.find((name) => name === booking.category),
    area: areaOf(seats[0], floor)?.name,
    split: parts !== undefined || undefined,
  });
  const forSize = sizes.find((each) => each.size === size)!;
  const free = floor.indexesOf(seats).filter((seat) => isVacant(stateAt(view.seats, seat)));
  return {
    floor,
    same: free.length === size ? floor.labelsOf(free) : undefined,
    best: forSize.seats,
    refusal: forSize.seats
      ? undefined
      : explainDecision({ ...forSize, outcome: 'reject' }, { advice: false }),
  };
}

export function ExchangeDialog({ event, name, booking, onChange, onClose }: TicketDialogProps): VNode {
  const { client } = useSession();
  const { bookingId } = booking;
  const once = useOnce(bookingId);
  const [search, setSearch] = useState(name);
  const [chosen, choose] = useState<string>();
  const [wantsBest, setWantsBest] = useState(false);
  const [refusals, setRefusals] = useState(0);
  const found = useComingEvents(search, event);
  const to = found.data?.find(({ id }) => id === chosen)?.id;
  const asked = useQuery(async () => (to ? prospectOf(client, to, booking) : undefined), [to, refusals]);
  const prospect = asked.isLoading ? undefined : asked.data;
  const seats = (wantsBest ? undefined : prospect?.same) ?? prospect?.best;

  async function exchange(requestId: string): Promise<void> {
    const places = placesLike(seats!, prospect!.floor);
    const decision = await client.exchange({ event, bookingId, requestId, to: to!, ...places });
    if (decision.outcome === 'reject') {
      setRefusals(refusals + 1);
      throw new Error(
        `${explainDecision(decision, { advice: false })} They keep the booking that they have.`,
      );
    }
    onChange(await client.getBooking({ event, bookingId }));
  }
  return (
    <Dialog
      title="Exchange to another night"
      verb="Exchange"
      isOff={!seats}
      act={() => once.send(exchange)}
      onClose={onClose}
    >
      <TextField
        label="Find a performance"
        type="search"
        hint={found.data?.length === 0 ? 'No other coming event has that name.' : undefined}
        value={search}
        onChange={setSearch}
      />
      <Options
        label="Exchange to"
        value={to}
        onChange={choose}
        options={(found.data ?? []).map((night) => [night.id, nameAndTime(night)])}
      />
      <Problem error={found.error ?? asked.error} />
      {seats && <BeforeAfter before={booking.seats} after={seats} floorAfter={prospect!.floor} />}
      {prospect && !seats && <Notice tone="warm">{prospect.refusal}</Notice>}
      {prospect?.same && (
        <Check label="Take the best free seats instead" value={wantsBest} onChange={setWantsBest} />
      )}
    </Dialog>
  );
}
