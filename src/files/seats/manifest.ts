import { LIMITS } from '../../limits';
import { counted, type Guess, lineError, quoted, someOf } from '../messages';
import type { SeatMapOptions } from '../seat-map-options';
import type { Vocabulary } from '../table/headers';
import { cellError, type Column, tellColumns } from '../table/column';
import { numbersOf } from '../table/numbers';
import { readTable, type Table, type TableKind } from '../table/table';
import { checkSeatCount, type ListedSeat, type Listing } from './listed';
import { MANIFEST_VOCABULARY } from './manifest-headers';
import { filledDown, withLabels } from './manifest-labels';
import { expand, rangesOf } from './ranges';
import { isAccessName, isWheelchairName, NO, YES } from './words';

type Role = typeof MANIFEST_VOCABULARY extends Vocabulary<infer Each> ? Each : never;
type Columns = Table<Role>['columns'];

export const MANIFEST: TableKind<Role> = {
  vocabulary: MANIFEST_VOCABULARY,
  needsOneOf: ['seat', 'first', 'last', 'count', 'x'],
  needs:
    'this is no pretix plan, seats.io report or text grid, and no column gives seats (set columns to name one)',
  mostLines: 2 * LIMITS.seats,
};

/** A label that went through a number type, such as 12.0, as it was. */
const asTyped = (cell: string): string =>
  /^\d+\.0$|^\d(\.\d+)?E\+\d\d$/i.test(cell) ? String(Number(cell)) : cell;

/** The columns without standing areas and the like. */
function seatLines({ lines, columns }: Table<Role>, guess: Guess): Columns {
  const { row, seat, first, objectType } = columns;
  const naming = [row, seat, first].filter((column) => column !== undefined);
  const isSeat = (index: number): boolean =>
    objectType
      ? /^seat$/i.test(objectType.cells[index])
      : naming.length < 2 || naming.some(({ cells }) => cells[index]);
  const kept = [...lines.keys()].filter(isSeat);
  if (kept.length < lines.length) {
    const example = `the first is line ${lines.find((_, index) => !isSeat(index))}`;
    guess(`Left out ${counted(lines.length - kept.length, 'line')} with no row or seat; ${example}.`);
  }
  const keptLines = kept.map((index) => lines[index]);
  const entries = Object.entries(columns).map(([role, { name, cells }]) => {
    const isNumber = /^[xyz]$|distance/.test(role);
    const texts = kept.map((index) => (isNumber ? cells[index] : asTyped(cells[index])));
    return [role, { name, cells: texts, lines: keptLines }];
  });
  return Object.fromEntries(entries);
}

function coordinatesOf(column: Column): number[] {
  return numbersOf(column).map((value, index) => {
    if (value !== undefined && Math.abs(value) < 1e9) return value;
    throw cellError(column, index, '; it should be a position, as on the other lines');
  });
}

/** With three coordinates, the one that varies less is the height. */
function positionsOf({ x, y, z }: Columns, guess: Guess): { xs?: number[]; ys?: number[] } {
  if (!x) return {};
  const [xs, ys, zs] = [x, y, z].map((column) => column && coordinatesOf(column));
  const extent = (values: number[]): number =>
    values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  if (!ys || !zs || extent(zs) <= extent(ys)) return { xs, ys };
  guess(`${quoted(z!.name)} was taken as the depth and ${quoted(y!.name)} as the height.`);
  return { xs, ys: zs };
}

/** Whether each line is a wheelchair place, where a column says. */
function wheelchairsOf(
  { wheelchair, type, note }: Columns,
  guess: Guess,
): (index: number) => boolean | undefined {
  const cells = wheelchair?.cells ?? [];
  const unclear = [...new Set(cells)].filter(
    (cell) => !YES.test(cell) && !NO.test(cell) && !isAccessName(cell),
  );
  if (unclear.length > 0)
    guess(`In ${quoted(wheelchair!.name)}, ${someOf(unclear)} was taken as no wheelchair place.`);
  const named = new Set(
    [...new Set([cells, type?.cells ?? [], note?.cells ?? []].flat())].filter(isWheelchairName),
  );
  if (named.size > 0) guess(`Seats marked ${someOf(named)} were taken as wheelchair places.`);
  return (index) => {
    if (wheelchair && cells[index] !== '') return YES.test(cells[index]) || named.has(cells[index]);
    return [type, note].some((column) => column && named.has(column.cells[index])) || undefined;
  };
}

/** A seat's type serves as its category where there is no other, unless it only marks accessible seats. */
function categoriesOf({ category, type }: Columns, isNamed: boolean, guess: Guess): Column | undefined {
  const column = category ?? type;
  const names = [...new Set(column?.cells)];
  if (!column || (!category && names.filter((name) => !isAccessName(name)).length < 2)) return undefined;
  if (isNamed || names.length <= LIMITS.categories) return column;
  guess(
    `${quoted(column.name)} has more than ${LIMITS.categories} values, so it was not taken as the category.`,
  );
  return undefined;
}

/** Reads a table with a line per seat or per range of seats. */
export async function readManifest(
  content: Uint8Array | string,
  options: SeatMapOptions,
  guess: Guess,
): Promise<Listing> {
  const table = await readTable(content, MANIFEST, options, guess);
  // A section's name may stand on a line of its own, above its seats.
  for (const name of ['level', 'section'] as const)
    table.columns[name] &&= filledDown(table.columns[name], guess);
  const listed = seatLines(table, guess);
  const hasLinks = listed.left ?? listed.right;
  // In a plain grid of rows and columns, the column is all that names a seat.
  if (!listed.first && !listed.last && !listed.count) listed.seat ??= listed.x;
  const start = listed.seat ?? listed.first ?? listed.last ?? listed.count;
  if (!start?.lines.length)
    throw lineError(table.lines[0], 'there are rows but no seats: that column is empty on every line');
  listed.id ??= hasLinks && listed.seat;

  const columns = withLabels(listed, options.columns?.row === '', guess);
  const { section, row, id, left, right } = columns;
  const category = categoriesOf(columns, options.columns?.category !== undefined, guess);
  const { seat, first, last, count, x, y } = columns;
  const used = { section, row, seat, first, last, count: seat ? undefined : count, x, y: x && y, category };
  tellColumns(used, options, guess);

  const rows = row?.cells ?? [];
  const ranges = rangesOf(columns, (index) => `${section?.cells[index]}\n${rows[index]}`, rows, guess);
  const seats: ListedSeat[] = [];
  const isPerSeat = ranges.every(({ first, last = first, count = 1 }) => last === first && count === 1);
  const { xs, ys } = isPerSeat ? positionsOf(columns, guess) : {};
  const distances = columns.distance && numbersOf(columns.distance);
  const isWheelchair = wheelchairsOf(columns, guess);
  for (const range of ranges) {
    const { index } = range;
    const line = start.lines[index];
    const { labels, step } = expand(range, line);
    checkSeatCount(seats.length + labels.length);
    for (const label of labels) {
      seats.push({
        section: section?.cells[index] ?? '',
        block: section?.cells[index] ?? '',
        row: rows[index] ?? '',
        seat: label,
        x: xs?.[index] ?? 0,
        y: ys?.[index] ?? 0,
        category: category?.cells[index] || undefined,
        wheelchair: isWheelchair(index),
        distance: (distances?.[index] ?? -1) >= 0 ? distances![index] : undefined,
        id: id?.cells[index],
        left: left?.cells[index] || undefined,
        right: right?.cells[index] || undefined,
        step,
        line,
      });
    }
  }
  return { format: 'manifest', seats, axes: ys ? 'xy' : xs ? 'x' : 'none' };
}
