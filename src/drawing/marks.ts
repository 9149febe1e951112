import type { Area } from '../venue/furniture';
import type { Hall } from '../venue/hall';
import type { Spacing } from '../venue/spacing';

/** Each colour as a terminal shows it and as an SVG does. */
export const COLORS = {
  blue: { ansi: 33, hex: '#2f6fd0' },
  orange: { ansi: 208, hex: '#c8620a' },
  green: { ansi: 35, hex: '#23865a' },
  purple: { ansi: 135, hex: '#8455c4' },
  red: { ansi: 167, hex: '#c43d4b' },
  teal: { ansi: 37, hex: '#0f8494' },
  pink: { ansi: 175, hex: '#b84a94' },
  olive: { ansi: 142, hex: '#7d7a16' },
  grey: { ansi: 245, hex: '#9aa1ab' },
} as const;

type Color = keyof typeof COLORS;

/** How one kind of seat is shown. The symbol is one narrow character, so that colour is never needed. */
export interface Mark {
  symbol: string;
  label: string;
  color: Color;
}

export interface Group {
  first: number;
  size: number;
}

/** A drawing's legend shows those of `legend` that some seat has, in this order. */
export interface Marking {
  legend: readonly Mark[];
  markOf(seat: number): Mark;
  /** How many people stand in an area, where the drawing shows groups. */
  peopleIn?(area: Area): number;
}

const SERIES = (Object.keys(COLORS) as Color[]).filter((color) => color !== 'grey');

/** The colour for the nth of a list, such as group sizes or categories. */
function seriesColor(index: number): Color {
  return SERIES[index % SERIES.length];
}

const EMPTY: Mark = { symbol: '·', label: 'empty', color: 'grey' };
const KEPT_FREE: Mark = { symbol: '-', label: 'kept free by the distance', color: 'grey' };
const BLOCKED: Mark = { symbol: 'x', label: 'blocked', color: 'grey' };
const WHEELCHAIR: Mark = { symbol: 'w', label: 'wheelchair place', color: 'teal' };

/** Each group's seats show its size; from 10 on as A, B, C. With `spacing`, the seats that they keep free show too. */
export function markGroups(hall: Hall, groups: Iterable<Group>, spacing?: Spacing): Marking {
  const bySize: Mark[] = [];
  const marks = hall.seats.map(({ wheelchair, blocked }) =>
    blocked ? BLOCKED : wheelchair ? WHEELCHAIR : EMPTY,
  );
  const standing = new Map<Area, number>();
  for (const { first, size } of groups) {
    const area = hall.areaOf(first);
    if (area) {
      standing.set(area, (standing.get(area) ?? 0) + size);
      continue;
    }
    const symbol = size.toString(36).toUpperCase();
    bySize[size] ??= { symbol, label: `group of ${size}`, color: seriesColor(size - 1) };
    marks.fill(bySize[size], first, first + size);
    spacing?.forEachKeptFree(first, size, (seat) => marks[seat] === EMPTY && (marks[seat] = KEPT_FREE));
  }
  return {
    legend: [...bySize.filter(Boolean), WHEELCHAIR, BLOCKED, KEPT_FREE, EMPTY],
    markOf: (seat) => marks[seat],
    peopleIn: (area) => standing.get(area) ?? 0,
  };
}

const CATEGORY_SYMBOLS = 'abcdefghijklmnpqrstuvyzABCDEFGHIJKLMNPQRSTUVYZ0123456789+*=%&@$?';

/** An empty hall: its categories, wheelchair places and blocked seats. */
export function markCategories(hall: Hall): Marking {
  const byName = new Map<string | undefined, Mark>();
  for (const { category } of hall.seats) {
    if (category === undefined || byName.has(category)) continue;
    const symbol = CATEGORY_SYMBOLS[byName.size % CATEGORY_SYMBOLS.length];
    byName.set(category, { symbol, label: category, color: seriesColor(byName.size) });
  }
  byName.set(undefined, { symbol: 'o', label: byName.size > 0 ? 'no category' : 'seat', color: 'grey' });
  return {
    legend: [...byName.values(), WHEELCHAIR, BLOCKED],
    markOf(seat) {
      const { blocked, wheelchair, category } = hall.seats[seat];
      return blocked ? BLOCKED : wheelchair ? WHEELCHAIR : byName.get(category)!;
    },
  };
}

export function describeStanding(area: Area, marking: Marking): string {
  const people = marking.peopleIn?.(area);
  const places = `${area.capacity} standing ${area.capacity === 1 ? 'place' : 'places'}`;
  return people ? `${people} of ${places} taken` : places;
}

/** The marks in use, each with its number of seats. */
export function legendOf(hall: Hall, marking: Marking): { mark: Mark; text: string }[] {
  const counts = new Map(marking.legend.map((mark) => [mark, 0]));
  hall.seats.forEach((_, seat) => {
    const mark = marking.markOf(seat);
    counts.set(mark, (counts.get(mark) ?? 0) + 1);
  });
  return [...counts]
    .filter(([, count]) => count > 0)
    .map(([mark, count]) => ({ mark, text: `${mark.label} (${count} ${count === 1 ? 'seat' : 'seats'})` }));
}
