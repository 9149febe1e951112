import type { VNode } from 'preact';
import type { SeatLabel } from '../../client';
import { useSeatWords } from '../seat-words';
import { listed, people } from '../words';

function Side({ name, seats }: { name: string; seats: SeatLabel[] }): VNode {
  const describe = useSeatWords();
  return (
    <div class="offer preview">
      <small>{listed([name, people(seats.length)])}</small>
      <b>{describe(seats)}</b>
    </div>
  );
}

/** Shown before any step that changes a booking's seats. */
export function BeforeAfter({ before, after }: { before: SeatLabel[]; after: SeatLabel[] }): VNode {
  return (
    <div class="before-after" role="status">
      <Side name="Now" seats={before} />
      <Side name="Afterwards" seats={after} />
    </div>
  );
}
