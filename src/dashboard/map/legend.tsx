import type { VNode } from 'preact';
import { useContext, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { EventView } from '../../client';
import { sumOf } from '../../common/lists';
import { ThemeContext } from '../theme';
import { count, counted } from '../words/words';
import { drawSlots, isVacant, type SeatState, stateAt, SYMBOLS } from '../../map/symbols';

const SWATCH_PIXELS = 64;

function Swatch({ state }: { state: SeatState }): VNode {
  const theme = useContext(ThemeContext);
  const canvas = useRef<HTMLCanvasElement>(null);
  const seats = state === 'slot' ? 2 : 1;
  useLayoutEffect(() => {
    Object.assign(canvas.current!, { width: seats * SWATCH_PIXELS, height: SWATCH_PIXELS });
    const pen = canvas.current!.getContext('2d')!;
    pen.setTransform(SWATCH_PIXELS, 0, 0, SWATCH_PIXELS, SWATCH_PIXELS / 2, SWATCH_PIXELS / 2);
    if (state === 'slot') drawSlots(pen, theme, 'M0 0h1', 1);
    for (let seat = 0; seat < seats; seat++, pen.translate(1, 0)) SYMBOLS[state].draw(pen, theme);
  }, [theme]);
  return <canvas ref={canvas} aria-hidden="true" />;
}

function tally(marks: string): Partial<Record<SeatState, number>> {
  const counts: Partial<Record<SeatState, number>> = {};
  for (let seat = 0; seat < marks.length; seat++) {
    const state = stateAt(marks, seat);
    counts[state] = (counts[state] ?? 0) + 1;
  }
  return counts;
}

function Entry({ state, seats }: { state: SeatState; seats?: number }): VNode {
  return (
    <li>
      <Swatch state={state} />
      {SYMBOLS[state].name} {seats !== undefined && <b>{count(seats)}</b>}
    </li>
  );
}

/**
 * What each shape means. The figures count every seat once, so they add up to the hall.
 * Some free seats have a shape of their own, such as those on offer; they are explained, and counted as free.
 */
export function Legend({ marks, areas = [] }: { marks: string; areas: EventView['areas'] }): VNode {
  const counts = useMemo(() => tally(marks), [marks]);
  const states = Object.keys(SYMBOLS) as SeatState[];
  const vacant = states.filter((state) => isVacant(state) && counts[state]);
  const free = sumOf(vacant, (state) => counts[state]!);
  const kindsOfFree = vacant.filter((state) => state !== 'free');
  return (
    <>
      <ul class="legend" aria-label="Seats by state" hidden={marks === ''}>
        {states
          .filter((state) => !isVacant(state))
          .map((state) => (
            <Entry key={state} state={state} seats={counts[state] ?? 0} />
          ))}
        <Entry state="free" seats={free} />
        {kindsOfFree.length > 0 && <li>including</li>}
        {kindsOfFree.map((state) => (
          <Entry key={state} state={state} />
        ))}
      </ul>
      <ul class="legend" aria-label="Standing areas" hidden={areas.length === 0}>
        {areas.map(({ name, capacity, free }) => (
          <li key={name}>
            {name}: <b>{count(free)}</b> of {counted(capacity, 'standing place')} free
          </li>
        ))}
      </ul>
    </>
  );
}
