// A press often changes what lies under the pointer: Pause becomes Resume, and Release appears where Hold was.
// So the rest of a double click is dropped here, for the whole page, before any control hears of it.

/** The usual limit between the clicks of a double click. Where the system's is longer, the browser counts them. */
const DOUBLE_CLICK_MS = 500;
/** How far the second press may land from the first. A finger strays further than a mouse. */
const MOUSE_PIXELS = 8;
const FINGER_PIXELS = 24;

const ACTS_AT_ONCE = 'button, a, summary, canvas';
/** Marks controls that are meant to be pressed many times in a row, such as the map's zoom. */
const REPEATS = '[data-repeats]';

interface Click {
  x: number;
  y: number;
  atMs: number;
  reachPixels: number;
}

function isNear(first: Click | undefined, { clientX, clientY }: MouseEvent): first is Click {
  return first !== undefined && Math.hypot(clientX - first.x, clientY - first.y) <= first.reachPixels;
}

function drop(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

export function dropSecondPresses(): void {
  let first: Click | undefined;
  let isSecond = false;
  let isByFinger = false;
  const on = <Name extends keyof WindowEventMap>(
    name: Name,
    handle: (event: WindowEventMap[Name]) => void,
  ): void => addEventListener(name, handle, { capture: true });

  on('pointermove', (event) => {
    if (!isNear(first, event)) first = undefined;
  });
  on('pointerdown', (event) => {
    isByFinger = event.pointerType !== 'mouse';
    isSecond = isNear(first, event) && event.timeStamp - first.atMs < DOUBLE_CLICK_MS;
    if (isSecond) event.stopImmediatePropagation();
  });
  on('mousedown', (event) => {
    isSecond ||= event.detail === 2 && isNear(first, event);
    // It would move the focus, open a list or select text.
    if (isSecond) drop(event);
  });
  on('click', (event) => {
    const isByKeyboardOrScript = event.detail === 0;
    if (isByKeyboardOrScript) return;
    if (isSecond) return drop(event);
    const target = event.target as Element;
    // Seats lie closer together than a finger's reach.
    const reachPixels = isByFinger && !target.matches('canvas') ? FINGER_PIXELS : MOUSE_PIXELS;
    const acts = target.closest(ACTS_AT_ONCE) && !target.closest(REPEATS);
    first = acts ? { x: event.clientX, y: event.clientY, atMs: event.timeStamp, reachPixels } : undefined;
  });
  // Enter, held down, would hold seats, confirm them and start on the next customer.
  on('keydown', (event) => {
    if (event.key === 'Enter' && event.repeat && !(event.target instanceof HTMLTextAreaElement)) drop(event);
  });
}
