import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EventView } from '../../client';
import { useAction } from '../hooks';
import type { Floor } from '../map/floor';
import { HallMap } from '../map/hall-map';
import { Legend } from '../map/legend';
import { isBooked, stateAt } from '../map/symbols';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Problem } from '../parts/notice';
import { useSession } from '../session';
import { count } from '../words';

/** Keeps a call within the size of a socket message, however long the labels. */
const SEATS_PER_CALL = 500;

/** The hall, where an admin can also take seats off sale and put them back. */
export function HallCard({ view: { event, seats: marks }, floor }: { view: EventView; floor: Floor }): VNode {
  const { client, may } = useSession();
  const { run, isBusy, error } = useAction();
  const [picked, setPicked] = useState<number[]>();
  const isUnbooked = (seat: number): boolean => !isBooked(stateAt(marks, seat));
  const chosen = picked?.filter(isUnbooked);

  function step(operation: 'block' | 'unblock', text: string): VNode {
    const seats = chosen!.filter(
      (seat) => (stateAt(marks, seat) === 'blocked') === (operation === 'unblock'),
    );
    async function send(): Promise<void> {
      for (let from = 0; from < seats.length; from += SEATS_PER_CALL)
        await client[operation]({
          event: event.id,
          seats: floor.labelsOf(seats.slice(from, from + SEATS_PER_CALL)),
        });
      setPicked((still) => still && []);
    }
    return (
      <Button isOff={isBusy || seats.length === 0} onClick={() => run(send)}>
        {seats.length > 0 ? `${text} ${count(seats.length)}` : text}
      </Button>
    );
  }

  const tools = may('block') && event.status !== 'closed' && (
    <div class="actions small">
      {chosen && <small>Pick seats, or Shift-drag over many</small>}
      {chosen && step('block', 'Block')}
      {chosen && step('unblock', 'Unblock')}
      <Button
        look={chosen ? 'primary' : 'quiet'}
        icon={chosen ? undefined : 'block'}
        onClick={() => setPicked(chosen ? undefined : [])}
      >
        {chosen ? 'Done' : 'Block seats'}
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
        onPick={
          chosen &&
          ((seat) =>
            setPicked(chosen.includes(seat) ? chosen.filter((each) => each !== seat) : [...chosen, seat]))
        }
        onPickMany={chosen && ((seats) => setPicked([...new Set([...chosen, ...seats])]))}
      />
      <Legend marks={marks} />
    </Card>
  );
}
