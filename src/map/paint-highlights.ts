import type { Bounds } from '../drawing/geometry';
import { outlineOf } from './paint-furniture';
import { labelSeats } from './paint-seats';
import { atSeat, type Scene } from './scene';
import type { Pen } from './symbols';

export interface Highlights {
  /** Chosen by the user, or offered to them. */
  chosen: number[];
  /** The position in the floor's `areas` of a standing area that is chosen. */
  chosenArea?: number;
  /** What a press would choose. */
  preview?: number[];
  /** Under the pointer or the keyboard's cursor. */
  cursor?: number;
  /** Being dragged out to choose seats. */
  box?: Bounds;
  /** Just taken. */
  fresh: number[];
}

function circle(pen: Pen, radius: number): Pen {
  pen.beginPath();
  pen.arc(0, 0, radius, 0, 2 * Math.PI);
  return pen;
}

/** `freshness` falls from 1 to 0 as the ripple around fresh seats fades. */
export function paintHighlights(pen: Pen, scene: Scene, highlights: Highlights, freshness: number): void {
  const { floor, camera, theme, look } = scene;
  const { chosen, chosenArea, preview = [], cursor, box, fresh } = highlights;
  const pixel = 1 / camera.scale;

  Object.assign(pen, {
    strokeStyle: theme.accent,
    globalAlpha: 0.5 * freshness,
    lineWidth: Math.max(0.12, pixel),
  });
  for (const seat of freshness > 0 ? fresh : [])
    atSeat(pen, scene, seat, () => circle(pen, 0.42 + 0.22 * (1 - freshness)).stroke());

  // Larger than a sold seat and ringed, so that it differs by more than its colour.
  Object.assign(pen, {
    globalAlpha: 1,
    fillStyle: theme[look.chosenColor],
    strokeStyle: theme.surface,
    lineWidth: 0.05,
  });
  for (const seat of chosen) {
    atSeat(pen, scene, seat, () => {
      circle(pen, Math.max(0.52, 3 * pixel)).fill();
      circle(pen, 0.39).stroke();
    });
  }
  labelSeats(pen, scene, chosen, theme.surface);

  Object.assign(pen, { strokeStyle: theme[look.chosenColor], lineWidth: 3 });
  if (chosenArea !== undefined) pen.stroke(outlineOf(floor.areas[chosenArea], camera));

  Object.assign(pen, { strokeStyle: theme.ink, lineWidth: 2 * pixel });
  for (const seat of preview) atSeat(pen, scene, seat, () => circle(pen, 0.48).stroke());
  if (cursor !== undefined) atSeat(pen, scene, cursor, () => circle(pen, Math.max(0.6, 5 * pixel)).stroke());
  if (!box) return;
  const { x, y } = camera.toScreen({ x: box.left, y: box.top });
  pen.lineWidth = 1;
  pen.strokeRect(x, y, box.width * camera.scale, box.height * camera.scale);
}
