import type { Bounds } from '../drawing/geometry';
import { fontOf } from './theme';
import { paintRowNames } from './paint-row-names';
import { LEGIBLE_FROM, type Scene, SHAPES_FROM, write } from './scene';
import type { Pen } from './symbols';

/** The most of a section that its name may hide. */
const MOST_COVERED = 0.1;
/** Pixels to a seat. Below this a whole stadium is in sight, and its sections' names are written smaller. */
const CROWDED_BELOW = 2;

function paintStage(pen: Pen, { floor: { stage, focal }, camera, theme, look }: Scene): void {
  const { x, y } = camera.toScreen(stage ?? focal);
  Object.assign(pen, { strokeStyle: theme.seat, lineWidth: 0.15 * theme.remPixels, lineCap: 'round' });
  if (!stage) return pen.stroke(new Path2D(`M${x - 5} ${y}h10m-5-5v10`));
  const half = (stage.width * camera.scale) / 2;
  const bow = Math.min(0.5 * theme.remPixels, 0.06 * half);
  pen.stroke(new Path2D(`M${x - half} ${y - bow}q${half} ${2 * bow} ${2 * half} 0`));
  Object.assign(pen, { font: fontOf(theme, 0.75, 600), fillStyle: theme.muted, letterSpacing: '0.25em' });
  write(pen, camera, look.stageName.toUpperCase(), {
    x: stage.x,
    y: stage.y - theme.remPixels / camera.scale,
  });
  pen.letterSpacing = '0px';
}

function overlap(one: Bounds, other: Bounds): boolean {
  const meetAcross = one.left < other.left + other.width && other.left < one.left + one.width;
  return meetAcross && one.top < other.top + other.height && other.top < one.top + one.height;
}

/** A name lies on its section while the seats are too small to use, and stands clear above it after that. */
function paintSectionNames(pen: Pen, { floor, camera, theme, look }: Scene): void {
  const { scale } = camera;
  const liesOnSection = scale < (look.sectionsFirstBelow ?? LEGIBLE_FROM);
  const isCrowded = look.sectionsFirstBelow !== undefined && scale < CROWDED_BELOW;
  const remPixels = (isCrowded ? 0.75 : 1) * theme.remPixels;
  const painted: Bounds[] = [];
  pen.font = fontOf({ ...theme, remPixels }, 0.8, 600);
  for (const section of floor.sectionNames) {
    const { text, seats, above } = section;
    const width = Math.max(pen.measureText(text).width, 1.4 * remPixels) + 0.6 * remPixels;
    const height = 1.1 * remPixels;
    const { x, y } = camera.toScreen(section);
    const label = { left: x - width / 2, top: y - height / 2, width, height };
    const hasRoom = (): boolean =>
      look.sectionsFirstBelow === undefined
        ? width * height < MOST_COVERED * seats * scale ** 2
        : !painted.some((other) => overlap(label, other));
    if (liesOnSection && hasRoom()) {
      painted.push(label);
      pen.beginPath();
      pen.roundRect(label.left, label.top, width, height, 4);
      Object.assign(pen, { fillStyle: `${theme.surface}e0` }).fill();
      pen.fillStyle = theme.ink;
      write(pen, camera, text, section);
    } else if (above && scale >= SHAPES_FROM) {
      pen.fillStyle = theme.muted;
      write(pen, camera, text, above);
    }
  }
}

export function paintCaptions(pen: Pen, scene: Scene): void {
  paintStage(pen, scene);
  if (scene.camera.scale >= LEGIBLE_FROM) paintRowNames(pen, scene);
  paintSectionNames(pen, scene);
}
