import { type Bounds, boundsOf, centreOf, distanceBetween } from '../drawing/geometry';
import type { Point } from '../venue/schema';
import { LEGIBLE_FROM } from './scene';
import type { Screen } from './screen';

/** A press that strays less than this many pixels is a tap. */
const TAP_PIXELS = 6;

/** Points are in the hall's own units. */
interface Listener {
  hover(point: Point | undefined): void;
  tap(point: Point): void;
  takesBoxes?(): boolean;
  box?(bounds: Bounds): void;
  /** On somebody else's page the wheel always scrolls that page, and zooms only with Ctrl held. */
  leavesWheel?: boolean;
}

/** Drag to pan, pinch or scroll to zoom, tap to choose, and Shift-drag to choose many. Returns what stops it. */
export function followGestures(element: HTMLElement, screen: Screen, listener: Listener): () => void {
  const pointers = new Map<number, Point>();
  let press: { at: Point; kind: 'tap' | 'pan' | 'box' } | undefined;

  const stopper = new AbortController();
  function on<Name extends keyof HTMLElementEventMap>(
    name: Name,
    handle: (event: HTMLElementEventMap[Name] & MouseEvent, at: Point) => void,
  ): void {
    const located = (event: Event): void => {
      const { left, top } = element.getBoundingClientRect();
      const { clientX, clientY } = event as MouseEvent;
      handle(event as never, { x: clientX - left, y: clientY - top });
    };
    element.addEventListener(name, located, { signal: stopper.signal, passive: false });
  }
  const boxTo = (at: Point): Bounds => boundsOf([press!.at, at].map((point) => screen.camera.toHall(point)));
  const grip = (): { centre: Point; spread: number } => {
    const { width, height } = boundsOf(pointers.values());
    return { centre: centreOf([...pointers.values()]), spread: Math.hypot(width, height) || 1 };
  };

  on('pointerdown', ({ pointerId, button, shiftKey }, at) => {
    if (button !== 0) return;
    element.setPointerCapture(pointerId);
    pointers.set(pointerId, at);
    press = { at, kind: pointers.size > 1 ? 'pan' : shiftKey && listener.takesBoxes?.() ? 'box' : 'tap' };
  });
  on('pointermove', ({ pointerId }, at) => {
    if (!press || !pointers.has(pointerId)) return listener.hover(screen.camera.toHall(at));
    if (press.kind === 'box') return screen.highlight({ box: boxTo(at) });
    if (press.kind === 'tap' && distanceBetween(at, press.at) < TAP_PIXELS) return;
    press.kind = 'pan';
    const before = grip();
    pointers.set(pointerId, at);
    const { centre, spread } = grip();
    const panned = screen.camera.panned({ x: centre.x - before.centre.x, y: centre.y - before.centre.y });
    screen.move(panned.zoomed(spread / before.spread, centre));
  });
  for (const name of ['pointerup', 'pointercancel'] as const) {
    on(name, ({ pointerId }, at) => {
      if (!pointers.delete(pointerId) || pointers.size > 0) return;
      if (name === 'pointerup' && press?.kind === 'tap') listener.tap(screen.camera.toHall(at));
      if (name === 'pointerup' && press?.kind === 'box') listener.box?.(boxTo(at));
      screen.highlight({ box: undefined });
      press = undefined;
    });
  }
  on('pointerleave', ({ pointerType }) => pointerType === 'mouse' && listener.hover(undefined));
  // Safari would scroll the page with two fingers as well.
  on('touchmove', (event) => event.touches.length > 1 && event.cancelable && event.preventDefault());
  on('wheel', (event, at) => {
    const { camera } = screen;
    if (!event.ctrlKey && listener.leavesWheel) return;
    // Over a hall that is already whole and legible, the wheel scrolls the page as usual.
    if (!event.ctrlKey && camera.zoom === 1 && (camera.scale >= LEGIBLE_FROM || event.deltaY > 0)) return;
    event.preventDefault();
    // A trackpad's pinch comes as small steps with Ctrl held.
    const step = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 0.01 : 0.003);
    screen.move(camera.zoomed(Math.exp(-Math.max(-0.4, Math.min(0.4, step))), at));
  });
  return () => stopper.abort();
}
