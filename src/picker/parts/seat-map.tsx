import type { VNode } from 'preact';
import { useContext, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { boundsOf, centreOf } from '../../drawing/geometry';
import type { Camera } from '../../map/camera';
import type { Floor } from '../../map/floor';
import { followGestures } from '../../map/gestures';
import { Screen } from '../../map/screen';
import type { Point } from '../../venue/schema';
import { lookOf, marksOf, type Palette, PICKABLE_FROM } from '../look';
import type { Seats } from '../state/link';
import { offerOf, placeAround, whyNotOffered } from '../state/offer';
import type { Session } from '../state/session';
import { type Wording, WordingContext } from '../wording';
import { Button } from './button';

const ZOOM_STEP = 1.6;
/** How far from a seat a tap still means it, in pixels. */
const TAP_REACH = 22;
const HINT_MS = 1500;

/** Shows the section that a seat is in, or as much of it around that seat as can be picked from. */
function closerTo(seat: number, floor: Floor, camera: Camera): Camera {
  const { section } = floor.seats[seat];
  const { left, top, width, height } = boundsOf(
    floor.points.filter((_, each) => floor.seats[each].section === section),
  );
  const whole = camera.fitting({ left: left - 2, top: top - 2, width: width + 4, height: height + 4 });
  return whole.scale >= PICKABLE_FROM ? whole : camera.showing(floor.points[seat], PICKABLE_FROM);
}

function describeSeat(seats: Seats, seat: number, wording: Wording): string[] {
  const { floor } = seats;
  const place = placeAround(seats, seat);
  const why = seats.status === 'open' && whyNotOffered(seats, seats.party, seat);
  return [
    wording.places(floor, floor.labelsOf(place.length > 0 ? place : [seat]))[0],
    why ? wording.say(why) : wording.categoryAndPrice(floor.seats[seat].category),
  ];
}

interface Props {
  session: Session;
  seats: Seats;
  palette: Palette;
  canPick: boolean;
  /** Seats that the list stands at. */
  pointed?: number[];
  onDistance(isFar: boolean): void;
}

export function SeatMap(props: Props): VNode {
  const { session, seats, palette, pointed } = props;
  const { floor } = seats;
  const { hold } = session.state;
  const wording = useContext(WordingContext);
  const seatCanvas = useRef<HTMLCanvasElement>(null);
  const highlightCanvas = useRef<HTMLCanvasElement>(null);
  const screen = useRef<Screen>(undefined!);
  const latest = useRef(props);
  latest.current = props;
  const [hovered, setHovered] = useState<number>();
  const [isZoomed, setZoomed] = useState(false);
  const [showsHint, setHint] = useState(false);

  const isFar = (): boolean => screen.current.camera.scale < PICKABLE_FROM;
  const seatAt = (point: Point): number | undefined =>
    floor.seatAt(point, Math.max(0.7, TAP_REACH / screen.current.camera.scale));
  const zoom = (factor: number): void => screen.current.move(screen.current.camera.zoomed(factor));
  function bringIntoSight(place: number[] = []): void {
    if (place.length === 0) return;
    const middle = centreOf(place.map((seat) => floor.points[seat]));
    screen.current.move(screen.current.camera.showing(middle, PICKABLE_FROM));
  }

  function tap(point: Point): void {
    const { session, seats, canPick } = latest.current;
    const area = floor.areaAt(point);
    if (area !== undefined) return void (canPick && session.holdInArea(area));
    const seat = seatAt(point);
    if (seat === undefined) return;
    if (isFar()) return screen.current.move(closerTo(seat, floor, screen.current.camera));
    if (!canPick || floor.indexesOf(session.state.hold?.seats).includes(seat)) return;
    // The nearest place should have the price of the seat that was meant, while there is one that has.
    const { category } = floor.seats[seat];
    const keepsCategory = offerOf(seats).starts.some((start) => floor.seats[start].category === category);
    session.holdNear(seat, keepsCategory ? category : undefined);
  }

  useLayoutEffect(() => {
    const element = highlightCanvas.current!;
    const opened = new Screen(seatCanvas.current!, element, floor, palette.theme, (camera) => {
      setZoomed(camera.zoom > 1);
      latest.current.onDistance(camera.scale < PICKABLE_FROM);
    });
    screen.current = opened;
    const hover = (point?: Point): void =>
      setHovered(point && !isFar() ? floor.seatAt(point, 0.7) : undefined);
    const stopFollowing = followGestures(element, opened, { tap, hover, leavesWheel: true });
    return () => {
      stopFollowing();
      opened.close();
    };
  }, [floor]);

  const look = useMemo(() => lookOf(palette, wording.say), [palette, wording]);
  useLayoutEffect(() => {
    const freePlaces = seats.areas.map(({ free }) => free);
    screen.current.show(marksOf(seats), palette.theme, { look, freePlaces });
  }, [seats, look]);

  const chosen = floor.indexesOf(hold?.seats);
  const chosenArea =
    hold && chosen.length === 0 ? floor.areas.findIndex(({ name }) => name === hold.seats[0].row) : -1;
  const cursor =
    hovered !== undefined && hovered < floor.seats.length && !chosen.includes(hovered) ? hovered : undefined;
  useLayoutEffect(() => {
    const preview = cursor === undefined ? pointed : placeAround(seats, cursor);
    screen.current.highlight({ chosen, preview, chosenArea: chosenArea < 0 ? undefined : chosenArea });
  });
  useEffect(() => bringIntoSight(chosen), [floor, hold?.bookingId]);
  useEffect(() => bringIntoSight(pointed), [pointed]);
  useEffect(() => {
    const timer = showsHint ? setTimeout(() => setHint(false), HINT_MS) : undefined;
    return () => clearTimeout(timer);
  }, [showsHint]);

  const { say } = wording;
  const [place, detail] = cursor === undefined ? [] : describeSeat(seats, cursor, wording);
  return (
    <div class="map" style={{ '--shape': floor.bounds.width / floor.bounds.height }}>
      <div class={`canvases ${props.canPick ? 'can-pick' : ''}`} role="img" aria-label={say('map')}>
        <canvas ref={seatCanvas} />
        {/* The browser cancels a touch that it takes over to scroll the page. */}
        <canvas ref={highlightCanvas} onPointerCancel={() => setHint(isZoomed)} />
        {(place || showsHint) && (
          <p class="readout">
            <b>{showsHint ? say('twoFingers') : place}</b> {detail}
          </p>
        )}
      </div>
      <div class="map-foot">
        <ul class="legend">
          {(['onOffer', 'notOffered', 'taken', 'yours'] as const).map((name) => (
            <li key={name}>
              <i class={`dot ${name}`} />
              {say(name)}
            </li>
          ))}
        </ul>
        <div class="zoom">
          <Button icon="plus" label={say('zoomIn')} onPress={() => zoom(ZOOM_STEP)} />
          <Button icon="minus" label={say('zoomOut')} isOff={!isZoomed} onPress={() => zoom(1 / ZOOM_STEP)} />
          <Button icon="fit" label={say('wholeHall')} isOff={!isZoomed} onPress={() => zoom(0)} />
        </div>
      </div>
    </div>
  );
}
