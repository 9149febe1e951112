import type { Point } from '../venue/schema';
import type { Theme } from './theme';
import type { Camera } from './camera';
import type { Floor } from './floor';
import type { Look, Pen } from './symbols';

/** The pixels to a seat from which its shape shows, and from which it can be aimed at. */
export const SHAPES_FROM = 6;
export const LEGIBLE_FROM = 12;

/** All that a picture of the seats depends on. */
export interface Scene {
  floor: Floor;
  camera: Camera;
  theme: Theme;
  look: Look;
  /** A letter per seat. */
  marks: string;
  /** For each standing area. */
  freePlaces: number[];
}

/** Runs `draw` with the origin at a seat's centre and a seat's width as the unit. */
export function atSeat(pen: Pen, { floor, camera }: Scene, seat: number, draw: () => void): void {
  const { x, y } = camera.toScreen(floor.points[seat]);
  pen.save();
  pen.transform(camera.scale, 0, 0, camera.scale, x, y);
  draw();
  pen.restore();
}

export function write(pen: Pen, camera: Camera, text: string, at: Point, mostWidth?: number): void {
  const { x, y } = camera.toScreen(at);
  pen.fillText(text, x, y + 0.5, mostWidth);
}
