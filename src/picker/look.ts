// How a buyer's map looks. The states differ in shape: a disc, a ring and a cross.
import { PICTURE_MARKS } from '../api/seat-feed';
import type { Floor } from '../map/floor';
import { disc, lines, type Look, RADIUS, ring, type SeatSymbol } from '../map/symbols';
import { COLORS, type Theme } from '../map/theme';
import { SEAT_MARKS } from '../sale/views/seat-marks';
import type { Seats } from './state/link';
import { offerOf } from './state/offer';
import type { Say } from './texts';

/** Further categories use the same colours again. */
const TINTS = 6;

/** Pixels to a seat. Below this a tap only goes closer. It need not be exact, since the nearest place is taken. */
export const PICKABLE_FROM = 10;

/** The custom properties of the style sheet that the canvas needs. */
export const PAINTS = [...COLORS, ...Array.from({ length: TINTS }, (_, tint) => `tint-${tint}`)];

export interface Palette {
  theme: Theme;
  tints: `#${string}`[];
}

const categoriesByFloor = new WeakMap<Floor, string[]>();

/** The hall's categories, after the empty name where some seats have none. */
export function categoriesOf(floor: Floor): string[] {
  if (!categoriesByFloor.has(floor)) {
    const unnamed = floor.seats.some(({ category }) => !category) ? [''] : [];
    categoriesByFloor.set(floor, [...unnamed, ...floor.layout.categories]);
  }
  return categoriesByFloor.get(floor)!;
}

/** Which colour a category has. */
export function tintOf(floor: Floor, category = ''): number {
  return categoriesOf(floor).indexOf(category) % TINTS;
}

/** A page may write a colour in any way that CSS allows, so each is painted to learn its value. */
export function readPalette(samples: HTMLElement): Palette {
  const pen = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  const colors = [...samples.children].map((sample): `#${string}` => {
    pen.clearRect(0, 0, 1, 1);
    pen.fillStyle = getComputedStyle(sample).color;
    pen.fillRect(0, 0, 1, 1);
    const channels = [...pen.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
    return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
  });
  const { fontFamily, fontSize } = getComputedStyle(samples);
  const named = Object.fromEntries(COLORS.map((name, index) => [name, colors[index]]));
  const theme = { ...named, fontFamily, remPixels: parseFloat(fontSize) || 16 } as Theme;
  return { theme, tints: colors.slice(COLORS.length) };
}

const NOT_OFFERED: SeatSymbol = {
  speck: ['seat', 0.6],
  label: 'muted',
  draw: (pen, { seat }) => ring(pen, seat, 0.06),
};
const TAKEN: SeatSymbol = {
  speck: ['line', 0.8],
  draw: (pen, { seat }) => lines(pen, seat, 0.07, 'M-.13-.13.13.13M.13-.13-.13.13'),
};

/** A seat on offer is marked with the digit of its tint. */
export function lookOf({ tints }: Palette, say: Say): Look {
  const symbols: Record<string, SeatSymbol> = { [SEAT_MARKS.sold]: TAKEN };
  tints.forEach((tint, digit) => {
    symbols[digit] = { speck: [tint, 1], label: 'surface', draw: (pen) => disc(pen, tint, RADIUS) };
  });
  return {
    symbolOf: (mark) => symbols[mark] ?? NOT_OFFERED,
    chosenColor: 'good',
    sectionsFirstBelow: PICKABLE_FROM,
    stageName: say('stage'),
    describeFree: (count) => say('freePlaces', { count }),
  };
}

export function marksOf(seats: Seats): string {
  const { floor, letters } = seats;
  const { isOffered } = offerOf(seats);
  const marks = floor.seats.map(({ category }, seat) => {
    if (isOffered[seat]) return tintOf(floor, category);
    return letters[seat] === PICTURE_MARKS.taken ? SEAT_MARKS.sold : SEAT_MARKS.free;
  });
  return marks.join('');
}
