import { SEAT_MARKS } from '../client';
import { groupBy } from '../common/lists';
import { fontOf } from './theme';
import { paintCaptions } from './paint-captions';
import { paintSpecks } from './paint-specks';
import { atSeat, LEGIBLE_FROM, type Scene, SHAPES_FROM, write } from './scene';
import { drawSlots, drawWheelchair, isVacant, type Pen, type SeatState, stateAt, SYMBOLS } from './symbols';

const NUMBERS_FROM = 24;
/** Shapes are slow to paint, so more seats than this get them only once they are large. */
const MOST_SMALL_SHAPES = 3000;

/** Stamps one small picture many times, which is far quicker than drawing each shape. */
function paintShapes(pen: Pen, { floor, camera, theme }: Scene, state: SeatState, seats: number[]): void {
  const { scale } = camera;
  const pixels = Math.ceil(scale * devicePixelRatio);
  const stamp = Object.assign(document.createElement('canvas'), { width: pixels, height: pixels });
  const stampPen = stamp.getContext('2d')!;
  stampPen.setTransform(pixels, 0, 0, pixels, pixels / 2, pixels / 2);
  SYMBOLS[state].draw(stampPen, theme);
  const side = pixels / devicePixelRatio;
  const snapped = (centre: number): number =>
    Math.round((centre - side / 2) * devicePixelRatio) / devicePixelRatio;
  for (const seat of seats) {
    const { x, y } = camera.toScreen(floor.points[seat]);
    pen.drawImage(stamp, snapped(x), snapped(y), side, side);
  }
}

function paintSlots(pen: Pen, { floor, camera, theme, marks }: Scene, seats: number[]): void {
  let path = '';
  seats.forEach((seat, position) => {
    const { x, y } = camera.toScreen(floor.points[seat]);
    path += path ? `L${x} ${y}` : `M${x} ${y}h.01`;
    if (seats[position + 1] === seat + 1 && marks[seat + 1] === SEAT_MARKS.slot) return;
    drawSlots(pen, theme, path, camera.scale);
    path = '';
  });
}

/** Seats' numbers as far as there is room, and the sign of each wheelchair place. */
export function labelSeats(pen: Pen, scene: Scene, seats: number[], color: string): void {
  const { floor, camera, theme } = scene;
  Object.assign(pen, { font: fontOf(theme, (0.33 * camera.scale) / theme.remPixels), fillStyle: color });
  for (const seat of seats) {
    const { wheelchair, seat: label } = floor.seats[seat];
    if (wheelchair) atSeat(pen, scene, seat, () => drawWheelchair(pen, color));
    else if (camera.scale >= NUMBERS_FROM) write(pen, camera, label, floor.points[seat], 0.55 * camera.scale);
  }
}

function paintInDetail(pen: Pen, scene: Scene, state: SeatState, seats: number[]): void {
  if (state === 'slot') paintSlots(pen, scene, seats);
  paintShapes(pen, scene, state, seats);
  if (state === 'sold') labelSeats(pen, scene, seats, scene.theme.surface);
  if (isVacant(state)) labelSeats(pen, scene, seats, scene.theme.muted);
}

/** Paints the part of the hall that is on screen, and tells how many seats that was. */
export function paintSeats(pen: Pen, scene: Scene): number {
  const { floor, camera, marks } = scene;
  const visible = floor.within(camera.visible(1.5));
  const byState = groupBy(visible, (seat) => stateAt(marks, seat));
  if (camera.scale < (visible.length > MOST_SMALL_SHAPES ? LEGIBLE_FROM : SHAPES_FROM))
    paintSpecks(pen, scene, byState);
  else for (const [state, seats] of byState) paintInDetail(pen, scene, state, seats);
  paintCaptions(pen, scene);
  return visible.length;
}
