export const COLORS = [
  'surface',
  'ink',
  'muted',
  'line',
  'accent',
  'warm',
  'bad',
  'good',
  'seat',
  'slot',
  'slot-edge',
] as const;
export type Color = (typeof COLORS)[number];

/** What a canvas needs from the style sheet. Each colour is written as `#rrggbb`. */
export type Theme = Record<Color, string> & { isDark: boolean; remPixels: number; fontFamily: string };

export function fontOf({ remPixels, fontFamily }: Theme, rems: number, weight = 500): string {
  return `${weight} ${Math.round(rems * remPixels)}px ${fontFamily}`;
}
