import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { SeatLabel } from '../../../client';
import type { Floor } from '../../../map/floor';
import { FloorContext } from '../../event-context';
import { describeSeats } from '../../words/seat-words';
import { listed, people } from '../../words/words';

function Side({ name, seats, floor }: { name: string; seats: SeatLabel[]; floor?: Floor }): VNode {
  return (
    <div class="offer preview">
      <small>{listed([name, people(seats.length)])}</small>
      <b>{describeSeats(seats, floor)}</b>
    </div>
  );
}

interface Props {
  before: SeatLabel[];
  after: SeatLabel[];
  /** Where the new seats are in another event. */
  floorAfter?: Floor;
}

/** Shown before any step that changes a booking's seats. */
export function BeforeAfter({ before, after, floorAfter }: Props): VNode {
  const floor = useContext(FloorContext);
  return (
    <div class="before-after" role="status">
      <Side name="Now" seats={before} floor={floor} />
      <Side name="Afterwards" seats={after} floor={floorAfter ?? floor} />
    </div>
  );
}
