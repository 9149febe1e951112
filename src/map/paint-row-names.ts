import { bestOf } from '../common/lists';
import { boundsOf } from '../drawing/geometry';
import type { Point } from '../venue/schema';
import { isInside } from './floor';
import { type Scene, write } from './scene';
import type { Pen } from './symbols';
import { fontOf } from './theme';

/** A name that is held at the edge of the screen, in pixels. */
interface Pin extends Point {
  name: string;
}

/** Where a row leaves the screen: on the left or at the top if it can, so that the names line up. */
function exitOf({ floor, camera }: Scene, seats: number[], inset: number): Point | undefined {
  const points = seats.map((seat) => camera.toScreen(floor.points[seat]));
  const { width, height } = boundsOf(points);
  const axis = width >= height ? 'x' : 'y';
  const length = axis === 'x' ? camera.frame.width : camera.frame.height;
  const first = bestOf(points, (point) => -point[axis]);
  const last = bestOf(points, (point) => point[axis]);
  if (first[axis] < 2 * camera.scale) return { ...first, [axis]: inset };
  if (last[axis] > length - 2 * camera.scale) return { ...last, [axis]: length - inset };
  return undefined;
}

function paintPin(pen: Pen, { theme }: Scene, { name, x, y }: Pin, side: number): void {
  pen.beginPath();
  pen.roundRect(x - 0.65 * side, y - side / 2, 1.3 * side, side, side / 4);
  Object.assign(pen, { fillStyle: theme.surface, strokeStyle: theme.seat, lineWidth: 1 });
  pen.fill();
  pen.stroke();
  pen.fillStyle = theme.ink;
  pen.fillText(name, x, y + 0.5, 1.15 * side);
}

/** Each row on screen shows its name: past its end where that is in sight, and else pinned to the screen's edge. */
export function paintRowNames(pen: Pen, scene: Scene): void {
  const { floor, camera, theme } = scene;
  const visible = camera.visible(0);
  const wellInside = camera.visible(-0.3);
  const rems = Math.min(0.85, (0.7 * camera.scale) / theme.remPixels);
  const side = 1.35 * rems * theme.remPixels;
  Object.assign(pen, { font: fontOf(theme, rems), fillStyle: theme.muted });

  const pins: Pin[] = [];
  for (const { name, seats, captions } of floor.rows) {
    const inSight = captions.filter((caption) => isInside(caption, wellInside));
    for (const caption of inSight) write(pen, camera, name, caption, 1.2 * camera.scale);
    if (inSight.length > 0 || camera.zoom === 1) continue;
    const shown = seats.filter((seat) => isInside(floor.points[seat], visible));
    const exit = shown.length > 1 ? exitOf(scene, shown, 0.65 * side + 1) : undefined;
    const covers = ({ x, y }: Pin): boolean => Math.abs(x - exit!.x) < side && Math.abs(y - exit!.y) < side;
    if (exit && !pins.some(covers)) pins.push({ name, ...exit });
  }
  for (const pin of pins) paintPin(pen, scene, pin, side);
}
