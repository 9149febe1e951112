import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EventView } from '../../client';
import { useAction } from '../hooks';
import type { Floor } from '../../map/floor';
import { HallMap } from '../map/hall-map';
import { Legend } from '../map/legend';
import { isBooked, stateAt } from '../../map/symbols';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Problem } from '../parts/notice';
import { useSession } from '../session';
import { toggled } from '../toggled';
import { capitalised, count } from '../words';

/** Keeps a call within the size of a socket message, however long the labels. */
const SEATS_PER_CALL = 500;
const STEPS = ['block', 'unblock'] as const;
type Step = (typeof STEPS)[number];

/** The hall, where an admin can also take seats off sale and put them back. */
export function HallCard({ view: { event, seats: marks }, floor }: { view: EventView; floor: Floor }): VNode {
  const { client, may } = useSession();
  const { run, isBusy, error } = useAction();
  const [picked, setPicked] = useState<number[]>();
  const isUnbooked = (seat: number): boolean => !isBooked(stateAt(marks, seat));
  const chosen = picked?.filter(isUnbooked);

  const seatsTo = (step: Step): number[] =>
    chosen!.filter((seat) => (stateAt(marks, seat) === 'blocked') === (step === 'unblock'));

  async function send(step: Step): Promise<void> {
    const seats = floor.labelsOf(seatsTo(step));
    for (let from = 0; from < seats.length; from += SEATS_PER_CALL)
      await client[step]({ event: event.id, seats: seats.slice(from, from + SEATS_PER_CALL) });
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
      <Button
        look={chosen ? undefined : 'quiet'}
        icon={chosen ? undefined : 'block'}
        onClick={() => setPicked(chosen ? undefined : [])}
      >
        {!chosen ? 'Block seats' : chosen.length > 0 ? 'Cancel' : 'Done'}
      </Button>
    </div>
  );
  return (
    <Card title="Hall" class="hall" aside={tools}>
      {chosen && <Problem error={error} />}
      <HallMap
        floor={floor}
        marks={marks}
        chosen={chosen}
        onPick={chosen && ((seat) => setPicked(toggled(chosen, seat)))}
        onPickMany={chosen && ((seats) => setPicked([...new Set([...chosen, ...seats])]))}
      />
      <Legend marks={marks} />
    </Card>
  );
}
