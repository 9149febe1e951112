import { SEAT_MARKS } from '../../client';
import { groupBy } from '../../lists';
import type { Point } from '../../venue/schema';
import { fontOf, type Theme } from '../theme';
import type { Camera } from './camera';
import type { Floor } from './floor';
import { drawSlots, drawWheelchair, type Pen, type SeatState, stateAt, SYMBOLS } from './symbols';

/** The pixels to a seat from which shapes, row names and seat numbers can be made out. */
export const SHAPES_FROM = 8;
const ROW_NAMES_FROM = 12;
const NUMBERS_FROM = 25;

export interface Scene {
  floor: Floor;
  camera: Camera;
  theme: Theme;
  marks: string;
}

/** Runs `draw` with the origin at a seat's centre and a seat's width as the unit. */
export function atSeat(pen: Pen, { floor, camera }: Scene, seat: number, draw: () => void): void {
  const { x, y } = camera.toScreen(floor.points[seat]);
  pen.save();
  pen.transform(camera.scale, 0, 0, camera.scale, x, y);
  draw();
  pen.restore();
}

function paintSpecks(pen: Pen, { floor, camera, theme }: Scene, state: SeatState, seats: number[]): void {
  const [color, share] = SYMBOLS[state].speck;
  const side = share * camera.scale;
  pen.fillStyle = theme[color];
  for (const seat of seats) {
    const { x, y } = camera.toScreen(floor.points[seat]);
    pen.fillRect(x - side / 2, y - side / 2, side, side);
  }
}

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

function write(pen: Pen, camera: Camera, text: string, at: Point, mostWidth?: number): void {
  const { x, y } = camera.toScreen(at);
  Object.assign(pen, { textAlign: 'center', textBaseline: 'middle' }).fillText(text, x, y + 0.5, mostWidth);
}

/** A seat's number, or the sign of a wheelchair place, as far as there is room. */
export function labelSeat(pen: Pen, scene: Scene, seat: number, color: string): void {
  const { floor, camera, theme } = scene;
  const { wheelchair, seat: label } = floor.seats[seat];
  if (wheelchair) return atSeat(pen, scene, seat, () => drawWheelchair(pen, color));
  if (camera.scale < NUMBERS_FROM) return;
  pen.font = fontOf(theme, (0.33 * camera.scale) / theme.remPixels);
  pen.fillStyle = color;
  write(pen, camera, label, floor.points[seat], 0.55 * camera.scale);
}

function paintStage(pen: Pen, { floor: { stage, focal }, camera, theme }: Scene): void {
  const { x, y } = camera.toScreen(stage ?? focal);
  Object.assign(pen, { strokeStyle: theme.seat, lineWidth: 0.15 * theme.remPixels, lineCap: 'round' });
  if (!stage) return pen.stroke(new Path2D(`M${x - 5} ${y}h10m-5-5v10`));
  const half = (stage.width * camera.scale) / 2;
  const drop = Math.min(0.7 * camera.scale, 0.08 * half);
  pen.stroke(new Path2D(`M${x - half} ${y + drop / 2}q${half} ${1.5 * drop} ${2 * half} 0`));
  Object.assign(pen, { font: fontOf(theme, 0.75, 600), fillStyle: theme.muted });
  write(pen, camera, 'S T A G E', stage);
}

function paintCaptions(pen: Pen, { floor, camera, theme }: Scene): void {
  const { scale } = camera;
  Object.assign(pen, {
    font: fontOf(theme, Math.min(0.85, (0.7 * scale) / theme.remPixels)),
    fillStyle: theme.muted,
  });
  const { left, top, width, height } = camera.visible(1);
  for (const name of scale < ROW_NAMES_FROM ? [] : floor.rowNames) {
    const isSeen = name.x > left && name.x < left + width && name.y > top && name.y < top + height;
    if (isSeen) write(pen, camera, name.text, name, 1.2 * scale);
  }

  pen.font = fontOf(theme, 0.8, 600);
  for (const section of floor.sectionNames) {
    const wide = pen.measureText(section.text).width + 0.6 * theme.remPixels;
    if (wide > (section.width + 2) * scale) continue;
    const above = scale >= SHAPES_FROM && section.above;
    // With no clear floor for it, a name may cover seats only while they are too small to use.
    if (!above && scale >= ROW_NAMES_FROM) continue;
    if (!above) {
      const { x, y } = camera.toScreen(section);
      pen.beginPath();
      pen.roundRect(x - wide / 2, y - 0.55 * theme.remPixels, wide, 1.1 * theme.remPixels, 4);
      Object.assign(pen, { fillStyle: theme.surface, globalAlpha: 0.85 }).fill();
    }
    Object.assign(pen, { fillStyle: above ? theme.muted : theme.ink, globalAlpha: 1 });
    write(pen, camera, section.text, above || section);
  }
}

/** Paints the part of the hall that is on screen, and tells how many seats that was. */
export function paintSeats(pen: Pen, scene: Scene): number {
  const { floor, camera, theme, marks } = scene;
  const visible = floor.within(camera.visible(1.5));
  paintStage(pen, scene);
  for (const [state, seats] of groupBy(visible, (seat) => stateAt(marks, seat))) {
    if (camera.scale < SHAPES_FROM) {
      paintSpecks(pen, scene, state, seats);
      continue;
    }
    if (state === 'slot') paintSlots(pen, scene, seats);
    paintShapes(pen, scene, state, seats);
    if (state === 'gap' || state === 'blocked' || state === 'held') continue;
    for (const seat of seats) labelSeat(pen, scene, seat, state === 'sold' ? theme.surface : theme.muted);
  }
  paintCaptions(pen, scene);
  return visible.length;
}
