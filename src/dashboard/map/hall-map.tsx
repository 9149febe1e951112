import type { VNode } from 'preact';
import { useContext, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type Seat, SEAT_MARKS } from '../../client';
import type { Point } from '../../venue/schema';
import { Button } from '../parts/button';
import { ThemeContext } from '../theme';
import { describeSeats } from '../words/seat-words';
import { listed } from '../words/words';
import type { Floor } from '../../map/floor';
import { followGestures } from '../../map/gestures';
import { LEGIBLE_FROM } from '../../map/scene';
import { Screen } from '../../map/screen';
import { stateAt, SYMBOLS } from '../../map/symbols';

const ZOOM_STEP = 1.6;
const ZOOM_KEYS: Record<string, number> = { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP, '0': 0 };
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

interface Props {
  floor: Floor;
  /** A letter per seat, as in a view. Without them the map outlines the hall's runs. */
  marks?: string;
  /** For each standing area. Without them, it is as free as when the hall was loaded. */
  freePlaces?: number[];
  chosen?: number[];
  /** A position in the floor's `areas`. */
  chosenArea?: number;
  /** Whenever this changes, the chosen seats are brought into sight. */
  reveal?: string;
  onPick?(seat: number): void;
  onPickArea?(area: number): void;
  onPickMany?(seats: number[]): void;
  /** Enter picks a seat, but on one that is chosen already it means "go ahead", and never undoes the choice. */
  onEnter?(): void;
}

function describe({ floor, marks, chosen = [] }: Props, index: number): string {
  const seat = floor.seats[index];
  const state = chosen.includes(index) ? 'Chosen' : marks && SYMBOLS[stateAt(marks, index)].name;
  return listed([describeSeats([seat], floor), seat.category, seat.wheelchair && 'Wheelchair place', state]);
}

/** Each run of a row as a slot, but for the seats that start blocked. */
function outlineOfRuns({ layout, tables }: Floor): string {
  const { blocked, free, slot, slotStart } = SEAT_MARKS;
  const markOf = (seat: Seat, at: number, run: Seat[]): string =>
    seat.blocked ? blocked : at === 0 || run[at - 1].blocked ? slotStart : slot;
  const markOfChair = (seat: Seat): string => (seat.blocked ? blocked : free);
  const rows = layout.runs.length - tables.length;
  return layout.runs.map((run, index) => run.map(index < rows ? markOf : markOfChair).join('')).join('');
}

export function HallMap(props: Props): VNode {
  const { floor, freePlaces, chosen, chosenArea, reveal, onPick } = props;
  const marks = useMemo(() => props.marks ?? outlineOfRuns(floor), [props.marks, floor]);
  const theme = useContext(ThemeContext);
  const seatCanvas = useRef<HTMLCanvasElement>(null);
  const highlightCanvas = useRef<HTMLCanvasElement>(null);
  const screen = useRef<Screen>(undefined!);
  const latest = useRef(props);
  latest.current = props;
  const [pointed, setCursor] = useState<number>();
  const cursor = pointed !== undefined && pointed < floor.seats.length ? pointed : undefined;
  const [isZoomed, setZoomed] = useState(false);

  const bringIntoSight = (seat: number): void =>
    screen.current.move(screen.current.camera.showing(floor.points[seat], LEGIBLE_FROM));
  const zoom = (factor: number): void => screen.current.move(screen.current.camera.zoomed(factor));

  function tap(point: Point): void {
    const seat = floor.seatAt(point, 0.7);
    const area = floor.areaAt(point);
    setCursor(seat);
    if (seat === undefined && area !== undefined) latest.current.onPickArea?.(area);
    if (seat === undefined) return;
    // So small a seat cannot have been meant, so the first tap only goes closer.
    if (screen.current.camera.scale < LEGIBLE_FROM) bringIntoSight(seat);
    else latest.current.onPick?.(seat);
  }

  useLayoutEffect(() => {
    const element = highlightCanvas.current!;
    const opened = new Screen(seatCanvas.current!, element, floor, theme, ({ zoom }) => setZoomed(zoom > 1));
    screen.current = opened;
    const stopFollowing = followGestures(element, opened, {
      tap,
      hover: (point) => setCursor(point && floor.seatAt(point, 0.7)),
      takesBoxes: () => Boolean(latest.current.onPickMany),
      box: (bounds) => latest.current.onPickMany?.(floor.within(bounds)),
    });
    return () => {
      stopFollowing();
      opened.close();
    };
  }, [floor]);
  useLayoutEffect(
    () => screen.current.show(marks, theme, freePlaces && { freePlaces }),
    [floor, marks, theme, freePlaces?.join()],
  );
  useLayoutEffect(
    () => screen.current.highlight({ chosen: chosen ?? [], chosenArea, cursor }),
    [floor, chosen, chosenArea, cursor],
  );
  useLayoutEffect(() => void (reveal && chosen?.length && bringIntoSight(chosen[0])), [floor, reveal]);

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS && floor.seats.length > 0) {
      const start = chosen?.[0] ?? floor.nearest(screen.current.camera.centre)!;
      const seat = cursor === undefined ? start : floor.toward(cursor, ARROWS[key]);
      setCursor(seat);
      bringIntoSight(seat);
    } else if (key in ZOOM_KEYS) zoom(ZOOM_KEYS[key]);
    else if (key === 'Enter' && cursor !== undefined && chosen?.includes(cursor)) props.onEnter?.();
    else if ((key === ' ' || key === 'Enter') && cursor !== undefined) onPick?.(cursor);
    else return;
    event.preventDefault();
  }

  return (
    <div class={`map ${isZoomed ? 'is-zoomed' : ''} ${onPick && cursor !== undefined ? 'is-picking' : ''}`}>
      <canvas ref={seatCanvas} aria-hidden="true" />
      <canvas
        ref={highlightCanvas}
        tabIndex={0}
        role="application"
        aria-label={`Seat map. Arrow keys move${onPick ? ', Space picks a seat' : ''}, plus and minus zoom.`}
        onKeyDown={onKeyDown}
        onBlur={() => setCursor(undefined)}
      />
      <output class="readout">{cursor !== undefined && describe(props, cursor)}</output>
      <div class="zoom" data-repeats>
        <Button icon="plus" label="Zoom in" onClick={() => zoom(ZOOM_STEP)} />
        <Button icon="minus" label="Zoom out" isOff={!isZoomed} onClick={() => zoom(1 / ZOOM_STEP)} />
        <Button icon="fit" label="Show the whole hall" isOff={!isZoomed} onClick={() => zoom(0)} />
      </div>
    </div>
  );
}
