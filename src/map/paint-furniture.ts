// Table tops and standing areas. The chairs of a table are seats, and are painted with the others.
import type { Camera } from './camera';
import { type Area, type Footprint, isInside, type Table } from './floor';
import { LEGIBLE_FROM, type Scene, write } from './scene';
import type { Pen } from './symbols';
import { fontOf } from './theme';

export function outlineOf({ x, y, width, depth }: Footprint, camera: Camera, isRound = false): Path2D {
  const corner = camera.toScreen({ x: x - width / 2, y: y - depth / 2 });
  const radius = (isRound ? width / 2 : 0.3) * camera.scale;
  const outline = new Path2D();
  outline.roundRect(corner.x, corner.y, width * camera.scale, depth * camera.scale, radius);
  return outline;
}

function paintTable(pen: Pen, { camera, theme }: Scene, table: Table): void {
  const outline = outlineOf(table, camera, table.shape === 'round');
  Object.assign(pen, { fillStyle: theme.line, strokeStyle: theme.seat, lineWidth: 1 });
  pen.fill(outline);
  pen.stroke(outline);
  if (camera.scale < LEGIBLE_FROM) return;
  pen.font = fontOf(theme, Math.min(0.85, (0.45 * camera.scale) / theme.remPixels), 600);
  pen.fillStyle = theme.ink;
  write(pen, camera, table.name, table, 0.88 * table.width * camera.scale);
}

/** A bar along its foot shows how full it is. */
function paintArea(pen: Pen, { camera, theme, look }: Scene, area: Area, free: number): void {
  const outline = outlineOf(area, camera);
  const [width, depth] = [area.width * camera.scale, area.depth * camera.scale];
  const { x, y } = camera.toScreen(area);
  pen.fillStyle = free > 0 ? `${theme.accent}1f` : theme.line;
  pen.fill(outline);

  pen.save();
  pen.clip(outline);
  const barHeight = Math.min(0.4 * theme.remPixels, depth / 6);
  pen.fillStyle = free > 0 ? theme.accent : theme.seat;
  pen.fillRect(x - width / 2, y + depth / 2 - barHeight, width * (1 - free / area.capacity), barHeight);
  pen.restore();
  Object.assign(pen, { strokeStyle: free > 0 ? theme.accent : theme.seat, lineWidth: 1 }).stroke(outline);

  const hasTwoLines = depth > 2.4 * theme.remPixels;
  if (depth < 0.9 * theme.remPixels) return;
  Object.assign(pen, { font: fontOf(theme, 0.85, 600), fillStyle: theme.ink });
  pen.fillText(area.name, x, hasTwoLines ? y - 0.5 * theme.remPixels : y, 0.9 * width);
  Object.assign(pen, { font: fontOf(theme, 0.75), fillStyle: theme.muted });
  if (hasTwoLines) pen.fillText(look.describeFree(free), x, y + 0.5 * theme.remPixels, 0.9 * width);
}

export function paintFurniture(pen: Pen, scene: Scene): void {
  const { floor, camera, freePlaces } = scene;
  floor.areas.forEach((area, index) => paintArea(pen, scene, area, freePlaces[index] ?? area.free));
  for (const table of floor.tables) {
    if (isInside(table, camera.visible(table.width))) paintTable(pen, scene, table);
  }
}
