import type { Bounds } from '../drawing/geometry';
import type { Point } from '../venue/schema';
import { isInside } from './floor';

/** The size of a seat, in rem, when a small hall is shown whole and when any hall is zoomed right in. */
const LARGEST_FIT = 3.4;
const LARGEST = 4.5;

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

export interface Frame {
  width: number;
  height: number;
  remPixels: number;
}

/** Which part of a hall is on screen. It never changes, and never loses the hall from sight. */
export class Camera {
  /** Pixels to a seat width. */
  readonly scale: number;
  readonly zoom: number;
  readonly centre: Point;

  constructor(
    private readonly hall: Bounds,
    readonly frame: Frame,
    zoom = 1,
    centre: Point = { x: 0, y: 0 },
  ) {
    const { width, height, remPixels } = frame;
    const fit = Math.min(width / hall.width, height / hall.height, LARGEST_FIT * remPixels) || 1;
    this.zoom = clamp(zoom, 1, (LARGEST * remPixels) / fit);
    this.scale = fit * this.zoom;
    const kept = (wanted: number, start: number, length: number, pixels: number): number => {
      const reach = Math.min(length, pixels / this.scale) / 2;
      return clamp(wanted, start + reach, start + length - reach);
    };
    this.centre = {
      x: kept(centre.x, hall.left, hall.width, width),
      y: kept(centre.y, hall.top, hall.height, height),
    };
  }

  toScreen({ x, y }: Point): Point {
    const { centre, scale, frame } = this;
    return { x: (x - centre.x) * scale + frame.width / 2, y: (y - centre.y) * scale + frame.height / 2 };
  }

  toHall({ x, y }: Point): Point {
    const { centre, scale, frame } = this;
    return { x: (x - frame.width / 2) / scale + centre.x, y: (y - frame.height / 2) / scale + centre.y };
  }

  /** The part of the hall on screen, widened by `margin` seats. */
  visible(margin: number): Bounds {
    const { x, y } = this.toHall({ x: 0, y: 0 });
    const [width, height] = [this.frame.width, this.frame.height].map(
      (side) => side / this.scale + 2 * margin,
    );
    return { left: x - margin, top: y - margin, width, height };
  }

  framed(frame: Frame): Camera {
    return new Camera(this.hall, frame, this.zoom, this.centre);
  }

  panned(byPixels: Point): Camera {
    const { centre, scale } = this;
    return this.aimed(this.zoom, { x: centre.x - byPixels.x / scale, y: centre.y - byPixels.y / scale });
  }

  /** Keeps what is under `pixel` there. */
  zoomed(factor: number, pixel = this.toScreen(this.centre)): Camera {
    const next = this.aimed(this.zoom * factor, this.centre);
    const moved = next.toScreen(this.toHall(pixel));
    return next.panned({ x: pixel.x - moved.x, y: pixel.y - moved.y });
  }

  /** Moves only if it must, to show `point` with seats at least `leastScale` wide. */
  showing(point: Point, leastScale: number): Camera {
    if (this.scale >= leastScale && isInside(point, this.visible(-0.8))) return this;
    return this.aimed(this.zoom * (this.scale < leastScale ? (2.1 * leastScale) / this.scale : 1), point);
  }

  /** As close as it can be with all of `part` in sight. */
  fitting({ left, top, width, height }: Bounds): Camera {
    const scale = Math.min(this.frame.width / width, this.frame.height / height);
    return this.aimed((this.zoom * scale) / this.scale, { x: left + width / 2, y: top + height / 2 });
  }

  private aimed(zoom: number, centre: Point): Camera {
    return new Camera(this.hall, this.frame, zoom, centre);
  }
}
