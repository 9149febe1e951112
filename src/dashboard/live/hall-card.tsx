import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EventView, SeatLabel } from '../../client';
import type { Allocation } from '../event/allocations';
import { useAction } from '../hooks';
import { labelKey } from '../../venue/hall';
import type { Floor } from '../../map/floor';
import { HallMap } from '../map/hall-map';
import { Legend } from '../map/legend';
import { isBooked, stateAt } from '../../map/symbols';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Problem } from '../parts/notice';
import { useSession } from '../session/session';
import { toggled } from '../toggled';
import { capitalised, count } from '../words/words';
import { AllocateDialog, type Allocating } from './allocate-dialog';

/** Keeps a call within the size of a socket message, however long the labels. */
const SEATS_PER_CALL = 500;
const STEPS = ['block', 'unblock'] as const;
type Step = (typeof STEPS)[number];

interface Props {
  view: EventView;
  floor: Floor;
  allocations: Allocation[];
  /** Seats to point out, while none are being picked. */
  marked?: SeatLabel[];
}

/** The hall, where an admin can also take seats off sale, keep them for someone, and put them back. */
export function HallCard({ view: { event, seats: marks, areas }, floor, allocations, marked }: Props): VNode {
  const { client, may } = useSession();
  const { run, isBusy, error } = useAction();
  const [picked, setPicked] = useState<number[]>();
  const [isAllocating, setAllocating] = useState(false);
  const isUnbooked = (seat: number): boolean => !isBooked(stateAt(marks, seat));
  const chosen = picked?.filter(isUnbooked);

  const seatsTo = (step: Step): number[] =>
    chosen!.filter((seat) => (stateAt(marks, seat) === 'blocked') === (step === 'unblock'));

  async function inCalls(indexes: number[], call: (seats: SeatLabel[]) => Promise<unknown>): Promise<void> {
    const seats = floor.labelsOf(indexes);
    for (let from = 0; from < seats.length; from += SEATS_PER_CALL)
      await call(seats.slice(from, from + SEATS_PER_CALL));
  }
  async function allocate(settings: Allocating): Promise<void> {
    await inCalls(chosen!, (seats) => client.block({ event: event.id, seats, ...settings }));
    setPicked([]);
  }
  async function send(step: Step): Promise<void> {
    await inCalls(seatsTo(step), (seats) => client[step]({ event: event.id, seats }));
    setPicked((still) => still && seatsTo(step === 'block' ? 'unblock' : 'block'));
  }

  // While seats are picked there is no Done, which could be taken for the button that blocks them.
  const tools = may('block') && event.status !== 'closed' && (
    <div class="actions small">
      {chosen?.length === 0 && <small>Pick seats, or Shift-drag over many</small>}
      {chosen &&
        STEPS.filter((step) => seatsTo(step).length > 0).map((step) => (
          <Button key={step} look="primary" isOff={isBusy} onClick={() => run(() => send(step))}>
            {capitalised(step)} {count(seatsTo(step).length)}
          </Button>
        ))}
      {Boolean(chosen?.length) && <Button onClick={() => setAllocating(true)}>Allocate…</Button>}
      <Button
        look={chosen ? undefined : 'quiet'}
        icon={chosen ? undefined : 'block'}
        onClick={() => setPicked(chosen ? undefined : [])}
      >
        {!chosen ? 'Block or allocate' : chosen.length > 0 ? 'Cancel' : 'Done'}
      </Button>
    </div>
  );
  return (
    <Card title="Hall" class="hall" aside={tools}>
      {chosen && <Problem error={error} />}
      <HallMap
        floor={floor}
        marks={marks}
        freePlaces={areas?.map(({ free }) => free)}
        chosen={chosen ?? floor.indexesOf(marked)}
        reveal={marked && labelKey(marked[0])}
        onPick={chosen && ((seat) => setPicked(toggled(chosen, seat)))}
        onPickMany={chosen && ((seats) => setPicked([...new Set([...chosen, ...seats])]))}
      />
      <Legend marks={marks} areas={areas} />
      {isAllocating && chosen && (
        <AllocateDialog
          {...{ event, allocations, allocate }}
          seats={chosen.length}
          onClose={() => setAllocating(false)}
        />
      )}
    </Card>
  );
}
