import { groupBy } from '../common/lists';
import { SEAT_MARKS } from '../sale/views/seat-marks';
import { fontOf } from './theme';
import { paintCaptions } from './paint-captions';
import { paintFurniture } from './paint-furniture';
import { paintSpecks } from './paint-specks';
import { atSeat, LEGIBLE_FROM, type Scene, SHAPES_FROM, write } from './scene';
import { drawSlots, drawWheelchair, type Pen, type SeatSymbol, SYMBOLS } from './symbols';

const NUMBERS_FROM = 24;
/** Shapes are slow to paint, so more seats than this get them only once they are large. */
const MOST_SMALL_SHAPES = 3000;

/** Stamps one small picture many times, which is far quicker than drawing each shape. */
function paintShapes(pen: Pen, { floor, camera, theme }: Scene, symbol: SeatSymbol, seats: number[]): void {
  const { scale } = camera;
  const pixels = Math.ceil(scale * devicePixelRatio);
  const stamp = Object.assign(document.createElement('canvas'), { width: pixels, height: pixels });
  const stampPen = stamp.getContext('2d')!;
  stampPen.setTransform(pixels, 0, 0, pixels, pixels / 2, pixels / 2);
  symbol.draw(stampPen, theme);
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

function paintInDetail(pen: Pen, scene: Scene, symbol: SeatSymbol, seats: number[]): void {
  if (symbol === SYMBOLS.slot) paintSlots(pen, scene, seats);
  paintShapes(pen, scene, symbol, seats);
  if (symbol.label) labelSeats(pen, scene, seats, scene.theme[symbol.label]);
}

/** Paints the part of the hall that is on screen, and tells how many seats that was. */
export function paintSeats(pen: Pen, scene: Scene): number {
  const { floor, camera, marks, look } = scene;
  const visible = floor.within(camera.visible(1.5));
  const bySymbol = groupBy(visible, (seat) => look.symbolOf(marks[seat]));
  if (camera.scale < (visible.length > MOST_SMALL_SHAPES ? LEGIBLE_FROM : SHAPES_FROM))
    paintSpecks(pen, scene, bySymbol);
  else for (const [symbol, seats] of bySymbol) paintInDetail(pen, scene, symbol, seats);
  paintFurniture(pen, scene);
  paintCaptions(pen, scene);
  return visible.length;
}
