// What people type, as values. The server judges the values; this only reads them.
import type { EventInput } from '../../client';
import { fieldError } from '../../errors';
import { LIMITS } from '../../limits';

/** Takes a decimal comma, but not what could as well be a thousands mark. An empty field gives nothing. */
export function numberOf(text: string, field: string): number | undefined {
  const typed = text.replace(/\s/g, '');
  if (!typed) return undefined;
  if (/^[1-9]\d{0,2}([.,]\d{3})+$/.test(typed))
    throw fieldError(field, 'should be written without a thousands mark');
  if (!/^-?\d*[.,]?\d+$/.test(typed)) throw fieldError(field, 'should be a number');
  return Number(typed.replace(',', '.'));
}

export function shareOf(text: string, field: string): number | undefined {
  const percent = numberOf(text.replace('%', ''), field);
  if (percent && !(percent > 0 && percent <= 100)) throw fieldError(field, 'should be from 0 to 100');
  return percent && percent / 100;
}

/** A number as it would be typed, which `numberOf` reads back. */
export function textOf(amount: number | undefined, factor = 1): string {
  if (amount === undefined) return '';
  return String(Number((amount * factor).toFixed(8))).replace(/^[1-9]\d{0,2}\.\d{3}$/, '$&0');
}

/** Seats per row such as `12, 14, 8 x 16`, or a grid of `o`, `w` and `.` with a line per row. */
export function venueOfRows(text: string): EventInput['venue'] {
  if (!/\d/.test(text))
    return {
      grid: text
        .toLowerCase()
        .replace(/^\s*\n|\s+$/g, '')
        .replaceAll(' ', '.')
        .split(/\r?\n/),
    };
  const parts = text.replace(/\s*[x×*]\s*/gi, 'x').match(/[^\s,;]+/g)!;
  const rows: number[] = [];
  for (const part of parts) {
    const [, times = '1', seats] = /^(?:(\d+)x)?(\d+)$/.exec(part) ?? [];
    if (!seats)
      throw fieldError('venue', `should be seats per row, such as 12, 14, 8 x 16; "${part}" is not`);
    if (rows.length + Number(times) > LIMITS.seats)
      throw fieldError('venue', `is past the limit of ${LIMITS.seats} seats`);
    for (let row = 0; row < Number(times); row++) rows.push(Number(seats));
  }
  return { rows };
}
