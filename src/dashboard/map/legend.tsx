import type { VNode } from 'preact';
import { useContext, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { ThemeContext } from '../theme';
import { count } from '../words';
import { drawSlots, type SeatState, stateAt, SYMBOLS } from '../../map/symbols';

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
  return { ...counts, free: (counts.free ?? 0) + (counts.slot ?? 0) + (counts.offered ?? 0) };
}

/** Listed only where there are some: the box office shows no plan, and the live view no offer. */
const OCCASIONAL: SeatState[] = ['slot', 'offered', 'kept'];

/** What each shape means, and how many seats have it. Planned seats and those on offer count as free too. */
export function Legend({ marks }: { marks: string }): VNode {
  const counts = useMemo(() => tally(marks), [marks]);
  const states = (Object.keys(SYMBOLS) as SeatState[]).filter(
    (state) => counts[state] || !OCCASIONAL.includes(state),
  );
  return (
    <ul class="legend" aria-label="Seats by state">
      {states.map((state) => (
        <li key={state}>
          <Swatch state={state} />
          {SYMBOLS[state].name} <b>{count(counts[state] ?? 0)}</b>
        </li>
      ))}
    </ul>
  );
}
