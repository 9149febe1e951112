import type { VNode } from 'preact';
import { bestOf, sumOf } from '../../common/lists';
import { HallMap } from '../map/hall-map';
import { Card } from '../parts/card';
import { Empty, Notice } from '../parts/notice';
import { inPlainWords } from '../words/plain-words';
import { capitalised, count } from '../words/words';
import type { ReadHall } from './hall-source';

function Summary({ floor: { seats, tables, areas, layout, sections, wheelchairPlaces } }: ReadHall): VNode {
  const runs = layout.runs.slice(0, layout.runs.length - tables.length);
  const figures = {
    Seats: seats.length,
    Tables: tables.length,
    'Standing places': sumOf(areas, ({ capacity }) => capacity),
    Sections: sections.length,
    Categories: layout.categories.length,
    'Unbroken runs': runs.length,
    'Longest run': runs.length && bestOf(runs, (run) => run.length).length,
    'Wheelchair places': wheelchairPlaces,
    'Start blocked': seats.filter(({ blocked }) => blocked).length,
  };
  return (
    <>
      <dl class="summary">
        {Object.entries(figures)
          .filter(([, value]) => value > 0)
          .map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{count(value)}</dd>
            </div>
          ))}
      </dl>
      {runs.length > 0 && (
        <small>Each outline is a run. A group sits within one, never across an aisle.</small>
      )}
    </>
  );
}

/** The hall as the server read it, with whatever it had to guess. */
export function Understood({ hall, isLoading }: { hall?: ReadHall; isLoading: boolean }): VNode {
  const state = isLoading ? 'Reading…' : hall?.format && `Read as ${hall.format}`;
  return (
    <Card title="What was understood" class="hall understood" aside={<small role="status">{state}</small>}>
      {hall ? (
        <>
          <HallMap floor={hall.floor} />
          <Summary {...hall} />
          {Boolean(hall.guesses?.length) && (
            <Notice tone="accent">
              <b>Guessed, so please check</b>
              <ul>
                {hall.guesses!.map((guess) => (
                  <li key={guess}>{capitalised(inPlainWords(guess))}</li>
                ))}
              </ul>
            </Notice>
          )}
        </>
      ) : (
        <Empty>
          The hall appears here once you upload a seat map, type its rows, or add tables or a standing area.
        </Empty>
      )}
    </Card>
  );
}
