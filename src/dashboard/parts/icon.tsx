import type { VNode } from 'preact';

const RING = 'M21 12a9 9 0 1 1-18 0 9 9 0 0 1 18 0';

/** Strokes on a square of 24. */
const PATHS = {
  check: 'm5 12.5 4.5 4.5L19 7.5',
  cross: 'm6.5 6.5 11 11m0-11-11 11',
  up: 'M12 19V5.5M6.5 11 12 5.5l5.5 5.5',
  down: 'm7 10 5 5 5-5',
  plus: 'M12 5.5v13M5.5 12h13',
  minus: 'M5.5 12h13',
  fit: 'M4.5 9V4.5H9m6 0h4.5V9m0 6v4.5H15m-6 0H4.5V15',
  play: 'M8 5.5v13l10.5-6.5z',
  pause: 'M9 6v12m6-12v12',
  stop: 'M7 7h10v10H7z',
  clock: `${RING}M12 7.5V12l3 2`,
  info: `${RING}M12 11v5m0-8v.1`,
  block: `${RING}M6 6l12 12`,
  warning: 'M12 4 2.5 20h19zm0 6.5V14m0 3v.1',
  lock: 'M6 11h12v9H6zm2.5 0V8a3.5 3.5 0 0 1 7 0v3',
  plan: 'M20 12a8 8 0 1 1-2.5-5.8M19 3v4h-4',
  signal: 'M6 18v-3m6 3v-7m6 7V6',
  download: 'M12 4v11m-4.5-4.5L12 15l4.5-4.5M5 19.5h14',
  upload: 'M12 15V4M7.5 8.5 12 4l4.5 4.5M5 19.5h14',
  unlock: 'M6 11h12v9H6zm2.5 0V7.5a3.5 3.5 0 0 1 6.8-1.2',
  pen: 'm4.5 19.5 1-4.5L16 4.5 19.5 8 9 18.5zM13.5 7l3.5 3.5',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  tag: 'M4 4h7.5l8.5 8.5-7.5 7.5L4 11.5zm4.5 4.5v.1',
  bin: 'M4.5 7h15M9.5 7V4.5h5V7m3 0-1 13h-9l-1-13',
  leave: 'M10 4.5H5v15h5M10 12h10m-4-4 4 4-4 4',
  moon: 'M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5',
  sun: 'M16 12a4 4 0 1 1-8 0 4 4 0 0 1 8 0M12 3v1m0 16v1m9-9h-1M4 12H3m15.4-6.4-.7.7M6.3 17.7l-.7.7m12.8 0-.7-.7M6.3 6.3l-.7-.7',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
