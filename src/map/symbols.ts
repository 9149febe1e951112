// Each state of a seat has its own shape, so that none depends on colour.
import { SEAT_MARKS } from '../sale/views/seat-marks';
import type { Color, Theme } from './theme';

/** The server's letters, and one of the page's own for a free seat that is part of a place on offer. */
export const MARKS = { ...SEAT_MARKS, offered: 'o' } as const;

export type SeatState = Exclude<keyof typeof MARKS, 'slotStart'>;
export type Pen = CanvasRenderingContext2D;

export interface SeatSymbol {
  /** Draws in a square of side 1 around the origin. */
  draw(pen: Pen, theme: Theme): void;
  /** From afar a seat is a square of this colour and side. */
  speck: [Color | `#${string}`, side: number];
  /** The colour of the seat's number. Without one, the number is left out. */
  label?: Color;
}

/** What differs between the dashboard's map and a buyer's. */
export interface Look {
  symbolOf(mark: string): SeatSymbol;
  chosenColor: Color;
  stageName: string;
  /** Pixels to a seat. Below this a press chooses a section, so section names matter more than the seats that they hide. */
  sectionsFirstBelow?: number;
  /** For a standing area. */
  describeFree(places: number): string;
}

export const RADIUS = 0.39;

export function disc(pen: Pen, color: string, radius: number, from = 0, to = 2 * Math.PI): void {
  pen.beginPath();
  pen.arc(0, 0, radius, from, to);
  pen.fillStyle = color;
  pen.fill();
}

export function ring(pen: Pen, color: string, width: number): void {
  pen.beginPath();
  pen.arc(0, 0, RADIUS - width / 2, 0, 2 * Math.PI);
  Object.assign(pen, { strokeStyle: color, lineWidth: width }).stroke();
}

export function lines(pen: Pen, color: string, width: number, path: string): void {
  Object.assign(pen, { strokeStyle: color, lineWidth: width, lineCap: 'round', lineJoin: 'round' });
  pen.stroke(new Path2D(path));
}

export const SYMBOLS: Record<SeatState, SeatSymbol & { name: string }> = {
  sold: {
    name: 'Sold',
    speck: ['accent', 1],
    label: 'surface',
    draw: (pen, { accent }) => disc(pen, accent, RADIUS),
  },
  held: {
    name: 'Held',
    speck: ['warm', 0.85],
    draw(pen, { warm }) {
      ring(pen, warm, 0.08);
      disc(pen, warm, RADIUS, Math.PI / 2, 1.5 * Math.PI);
    },
  },
  free: {
    name: 'Free',
    speck: ['seat', 0.55],
    label: 'muted',
    draw: (pen, { seat }) => ring(pen, seat, 0.06),
  },
  slot: {
    name: 'Planned',
    speck: ['slot-edge', 0.72],
    label: 'muted',
    draw(pen, theme) {
      disc(pen, theme['slot-edge'], 0.28);
      disc(pen, theme.surface, 0.245);
    },
  },
  offered: {
    name: 'On offer',
    speck: ['slot-edge', 0.85],
    label: 'muted',
    draw(pen, theme) {
      disc(pen, theme.slot, RADIUS);
      ring(pen, theme['slot-edge'], 0.1);
    },
  },
  gap: { name: 'Gap', speck: ['seat', 0.3], draw: (pen, { seat }) => disc(pen, seat, 0.08) },
  blocked: {
    name: 'Blocked',
    speck: ['ink', 1],
    draw: (pen, { ink }) => lines(pen, ink, 0.09, 'M-.2-.2.2.2M.2-.2-.2.2'),
  },
  kept: {
    name: 'Accessible',
    speck: ['muted', 0.62],
    label: 'muted',
    draw: (pen, { seat }) =>
      lines(
        pen,
        seat,
        0.06,
        'M-.24-.36H.24q.12 0 .12.12V.24q0 .12-.12.12H-.24q-.12 0-.12-.12V-.24q0-.12.12-.12',
      ),
  },
};

export function drawWheelchair(pen: Pen, color: string): void {
  pen.scale(0.85, 0.85);
  lines(pen, color, 0.05, 'M-.05-.11V.04H.1L.16.18H.2M-.05-.05H.07M-.13-.02A.13.13 0 1 0 .06.14');
  lines(pen, color, 0.1, 'M-.05-.19h.001');
}

/** The capsule around the seats of a planned slot; `unit` is a seat's width along `path`. */
export function drawSlots(pen: Pen, theme: Theme, path: string, unit: number): void {
  lines(pen, theme['slot-edge'], 0.82 * unit, path);
  lines(pen, theme.slot, 0.73 * unit, path);
}

const STATES = Object.fromEntries(
  Object.entries(MARKS).map(([state, mark]) => [mark, state === 'slotStart' ? 'slot' : state]),
) as Record<string, SeatState | undefined>;

export function stateAt(marks: string, seat: number): SeatState {
  return STATES[marks[seat]] ?? 'free';
}

export const STAFF_LOOK: Look = {
  symbolOf: (mark) => SYMBOLS[STATES[mark] ?? 'free'],
  chosenColor: 'ink',
  stageName: 'Stage',
  describeFree: (places) => `${places.toLocaleString()} free`,
};

export function isBooked(state: SeatState): boolean {
  return state === 'sold' || state === 'held';
}

export function isVacant(state: SeatState): boolean {
  return state === 'free' || state === 'slot' || state === 'kept' || state === 'offered';
}
