import type { Theme } from './theme';
import { Camera, type Frame } from './camera';
import type { Floor } from './floor';
import { type Highlights, paintHighlights } from './paint-highlights';
import { paintSeats } from './paint-seats';
import type { Scene } from './scene';
import { isBooked, isVacant, type Pen, STAFF_LOOK, stateAt } from './symbols';

/** With more seats than this on screen, a gesture moves the last picture, and it is painted anew once at rest. */
const MOST_SEATS_PER_FRAME = 1500;
const REST_MS = 180;
const RIPPLE_MS = 900;
/** More ripples than this at once would be noise. */
const MOST_RIPPLES = 40;

const prefersStillness = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

function cleared(canvas: HTMLCanvasElement, frame: Frame): Pen {
  const [width, height] = [frame.width, frame.height].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = canvas.getContext('2d')!;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, frame.width, frame.height);
  return Object.assign(pen, { textAlign: 'center', textBaseline: 'middle' });
}

function newlyTaken(before: string, after: string): number[] {
  const seats: number[] = [];
  for (let seat = 0; seat < before.length && seats.length <= MOST_RIPPLES; seat++) {
    if (before[seat] === after[seat] || !isVacant(stateAt(before, seat))) continue;
    if (isBooked(stateAt(after, seat))) seats.push(seat);
  }
  return seats.length > MOST_RIPPLES || prefersStillness() ? [] : seats;
}

/** Keeps two canvases up to date: the seats, which are costly to paint, and the cheap highlights above them. */
export class Screen {
  private scene: Scene;
  private highlights: Highlights = { chosen: [], fresh: [] };
  private painted?: { scene: Scene; seats: number };
  private movedMs = -Infinity;
  private freshMs = -Infinity;
  private frameRequest = 0;
  private readonly resizes: ResizeObserver;

  constructor(
    private readonly seatCanvas: HTMLCanvasElement,
    private readonly highlightCanvas: HTMLCanvasElement,
    floor: Floor,
    theme: Theme,
    private readonly onMove: (camera: Camera) => void,
  ) {
    const camera = new Camera(floor.bounds, this.measure(theme));
    const freePlaces = floor.areas.map(({ free }) => free);
    this.scene = { floor, theme, camera, look: STAFF_LOOK, marks: '', freePlaces };
    this.resizes = new ResizeObserver(() => this.move(this.camera.framed(this.measure(this.scene.theme))));
    this.resizes.observe(highlightCanvas);
  }

  get camera(): Camera {
    return this.scene.camera;
  }

  move(camera: Camera): void {
    if (camera === this.camera) return;
    this.scene = { ...this.scene, camera };
    this.movedMs = performance.now();
    this.onMove(camera);
    this.requestFrame();
  }

  show(marks: string, theme: Theme, more: Partial<Pick<Scene, 'look' | 'freePlaces'>> = {}): void {
    const fresh = newlyTaken(this.scene.marks, marks);
    if (fresh.length > 0) {
      this.freshMs = performance.now();
      this.highlight({ fresh });
    }
    this.scene = { ...this.scene, marks, theme, ...more };
    this.requestFrame();
  }

  highlight(changed: Partial<Highlights>): void {
    this.highlights = { ...this.highlights, ...changed };
    this.requestFrame();
  }

  close(): void {
    this.resizes.disconnect();
    cancelAnimationFrame(this.frameRequest);
  }

  private measure({ remPixels }: Theme): Frame {
    return { width: this.highlightCanvas.clientWidth, height: this.highlightCanvas.clientHeight, remPixels };
  }

  private requestFrame(): void {
    this.frameRequest ||= requestAnimationFrame(() => {
      this.frameRequest = 0;
      this.paint();
    });
  }

  private paint(): void {
    const { scene, painted, seatCanvas } = this;
    const { camera } = scene;
    if (camera.frame.width * camera.frame.height === 0) return;
    const nowMs = performance.now();
    if (painted && painted.seats > MOST_SEATS_PER_FRAME && nowMs - this.movedMs < REST_MS) {
      const { centre, scale } = painted.scene.camera;
      const [x, y] = [centre.x - camera.centre.x, centre.y - camera.centre.y].map((by) => by * camera.scale);
      seatCanvas.style.transform = `translate(${x}px, ${y}px) scale(${camera.scale / scale})`;
      this.requestFrame();
    } else if (painted?.scene !== scene) {
      this.painted = { scene, seats: paintSeats(cleared(seatCanvas, camera.frame), scene) };
      seatCanvas.style.transform = '';
    }
    const freshness = Math.max(0, 1 - (nowMs - this.freshMs) / RIPPLE_MS);
    paintHighlights(cleared(this.highlightCanvas, camera.frame), scene, this.highlights, freshness);
    if (freshness > 0) this.requestFrame();
  }
}
