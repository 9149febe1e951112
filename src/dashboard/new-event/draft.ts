// From what is typed in the form to an event. The server judges the values; this only reads them.
import type { EventInput } from '../../client';
import { generalMix } from '../../demand/general-mix';
import { fieldError } from '../../errors';
import { LIMITS } from '../../limits';

export const CURVES = {
  even: { name: 'Evenly', weights: undefined },
  early: { name: 'Most at the opening', weights: [8, 4, 2, 1, 1, 1, 1, 1] },
  late: { name: 'Most near the close', weights: [1, 1, 1, 1, 1, 2, 4, 8] },
  both: { name: 'A rush at each end', weights: [6, 2, 1, 1, 1, 1, 2, 6] },
};

export interface Draft {
  name: string;
  /** Made from the name until the user types one. */
  id?: string;
  gap: string;
  maxGroup: number;
  policy: NonNullable<EventInput['policy']>;
  neverRefuse: boolean;
  expected: string;
  /** A weight for every size there can be, so that none is lost when the largest group changes. */
  mix: string[];
  curve: keyof typeof CURVES;
  opens: string;
  closes: string;
  zone: string;
}

/** What each part of the form is given. */
export interface Editing {
  draft: Draft;
  change(changed: Partial<Draft>): void;
  /** The complaint about a field of the event, or about anything inside it. */
  errorAt(field: string): string | undefined;
}

export function blankDraft(zone: string): Draft {
  const mix = generalMix(LIMITS.groupSize).map((share) => String(Math.round(100 * share)));
  return {
    name: '',
    gap: '0',
    maxGroup: 6,
    policy: 'planned',
    neverRefuse: false,
    expected: '',
    mix,
    curve: 'even',
    opens: '',
    closes: '',
    zone,
  };
}

export function idOf({ id, name }: Draft): string {
  const words =
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return id?.trim() ?? words.join('-').slice(0, 64);
}

/** Takes a decimal comma, but not what could as well be a thousands mark. */
function numberOf(text: string, field: string): number {
  const typed = text.replace(/\s/g, '');
  if (/^[1-9]\d{0,2}([.,]\d{3})+$/.test(typed))
    throw fieldError(field, 'should be written without a thousands mark');
  if (!/^(-?\d*[.,]?\d+)?$/.test(typed)) throw fieldError(field, 'should be a number');
  return Number(typed.replace(',', '.'));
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

export function definitionOf(draft: Draft, venue: EventInput['venue']): EventInput {
  const { name, gap, maxGroup, policy, neverRefuse, expected, mix, curve, opens, closes, zone } = draft;
  return {
    id: idOf(draft),
    name: name.trim() || undefined,
    venue,
    gap: numberOf(gap, 'gap'),
    maxGroup,
    policy,
    neverRefuse: neverRefuse || undefined,
    demand: expected.trim()
      ? {
          expected: numberOf(expected, 'demand.expected'),
          mix: mix.slice(0, maxGroup).map((weight) => numberOf(weight, 'demand.mix')),
          curve: CURVES[curve].weights,
        }
      : undefined,
    sale:
      opens || closes
        ? { opens: opens || undefined, closes: closes || undefined, zone: zone.trim() }
        : undefined,
  };
}
