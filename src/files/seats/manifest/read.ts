import { LIMITS } from '../../../limits';
import { counted, type Guess, lineError, quoted } from '../../messages';
import type { SeatMapOptions } from '../../seat-map-options';
import { cellError, type Column, linesOf, tellColumns } from '../../sheets/column';
import { numbersOf } from '../../sheets/numbers';
import { type RecordsKind, recordsOf } from '../../sheets/read';
import type { Sheet } from '../../sheets/sheet';
import { valuesOf } from '../../sheets/values';
import { SOFA } from '../furniture-words';
import { checkIsSeatMap, checkNoDates, checkNoSeatsUnused } from './checks';
import {
  copyNames,
  type FurnitureLine,
  findTableColumn,
  furnitureLines,
  repeatedForCopies,
} from './furniture';
import { checkSeatCount, type ListedSeat, type Listing } from '../listed';
import {
  MANIFEST_VOCABULARY,
  type ManifestColumns,
  type ManifestRecords,
  type ManifestRole,
} from './headers';
import { asTyped, filledDown, tellerApart, withLabels } from './labels';
import { categoriesOf, findWheelchairColumn, notForSaleOf, wheelchairsOf } from './marks';
import { findSeatColumns } from './values';
import { expand, rangesOf } from './ranges';

export const MANIFEST: RecordsKind<ManifestRole> = {
  vocabulary: MANIFEST_VOCABULARY,
  needsOneOf: ['seat', 'first', 'last', 'count', 'x'],
  needs:
    'this is no pretix plan, seats.io file, grid or drawn hall, and no column gives seats (set columns to name one)',
  mostLines: 2 * LIMITS.seats,
};

/** The lines that name a seat or give a number of places. */
function linesWithPlaces({ lines, columns }: ManifestRecords, guess: Guess): number[] {
  const { section, row, table, seat, first, count, type, objectType } = columns;
  const naming = [row, table, seat, first].filter((column) => column !== undefined);
  const hasPlaces = (index: number): boolean => {
    const isDescribed = [objectType, section, type].some((column) => column?.cells[index]);
    if (isDescribed && Number.parseInt(count?.cells[index] ?? '') > 1) return true;
    if (objectType) return /^seat$/i.test(objectType.cells[index]);
    return naming.length < 2 || naming.some(({ cells }) => cells[index]);
  };
  const kept = [...lines.keys()].filter(hasPlaces);
  if (kept.length < lines.length) {
    const example = `the first is line ${lines.find((_, index) => !hasPlaces(index))}`;
    guess(
      `Left out ${counted(lines.length - kept.length, 'line')} with no row or seat; ${example}.`,
      'first',
    );
  }
  return kept;
}

/** Makes the line of each whole table or area look like one seat, so that it counts once among the ranges. */
function withPiecesAsOne(
  columns: ManifestColumns,
  furniture: (FurnitureLine | undefined)[],
): ManifestColumns {
  const changed = { ...columns };
  for (const role of ['seat', 'first', 'last', 'count', 'step'] as const) {
    const column = columns[role];
    if (column)
      changed[role] = {
        ...column,
        cells: column.cells.map((cell, n) => (furniture[n]?.places ? '1' : cell)),
      };
  }
  return changed;
}

function labelsAsTyped(columns: ManifestColumns): ManifestColumns {
  const entries = Object.entries(columns).map(([role, column]) => [
    role,
    /^[xyz]$|distance/.test(role) ? column : { ...column, cells: column.cells.map(asTyped) },
  ]);
  return Object.fromEntries(entries);
}

/** A standing area or a table may lack the position that every seat has. */
function coordinatesOf(column: Column, isPiece: (index: number) => boolean): number[] {
  return numbersOf(column).map((value, index) => {
    if (value === undefined && isPiece(index)) return 0;
    if (value !== undefined && Math.abs(value) < 1e9) return value;
    throw cellError(column, index, '; it should be a position, as on the other lines');
  });
}

/** With three coordinates, the one that varies less is the height. */
function positionsOf(
  { x, y, z }: ManifestColumns,
  isPiece: (index: number) => boolean,
  guess: Guess,
): { xs?: number[]; ys?: number[] } {
  if (!x) return {};
  const [xs, ys, zs] = [x, y, z].map((column) => column && coordinatesOf(column, isPiece));
  const extent = (values: number[]): number =>
    values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  if (!ys || !zs || extent(zs) <= extent(ys)) return { xs, ys };
  guess(`${quoted(z!.name)} was taken as the depth and ${quoted(y!.name)} as the height.`);
  return { xs, ys: zs };
}

/** Gives a meaning to the columns whose headers did not, and refuses a file in which none gives seats. */
function findColumns(records: ManifestRecords, options: SeatMapOptions, guess: Guess): void {
  checkIsSeatMap(records, guess);
  findTableColumn(records, options);
  const { columns } = records;
  const hasSeats = (): boolean => MANIFEST.needsOneOf.some((role) => columns[role]);
  if (!(columns.table ?? columns.copies) || !hasSeats()) findSeatColumns(records, columns.x);
  findWheelchairColumn(records);
  const isNamed = records.header?.cells.some((name) =>
    MANIFEST_VOCABULARY.means(name, ...MANIFEST.needsOneOf),
  );
  if (!isNamed && !hasSeats()) throw records.refusal(MANIFEST.needs);
  // A section's name may stand on a line of its own, above its seats.
  for (const name of ['level', 'section'] as const) columns[name] &&= filledDown(columns[name], guess);
}

/** Reads a list with a line per seat or per range of seats. */
export function readManifest(sheets: Sheet[], options: SeatMapOptions, guess: Guess): Listing {
  const records = recordsOf(sheets, MANIFEST, options, guess);
  findColumns(records, options, guess);
  const kept = repeatedForCopies(linesWithPlaces(records, guess), records.columns);
  const listed = labelsAsTyped(linesOf(records.columns, kept));
  if (listed.copies) listed.table = copyNames(listed);
  const hasLinks = listed.left ?? listed.right;
  // In a plain grid of rows and columns, the column is all that names a seat.
  if (!listed.first && !listed.last && !listed.count) listed.seat ??= listed.x;
  const start = listed.seat ?? listed.first ?? listed.last ?? listed.count;
  if (!start?.lines.length)
    throw lineError(records.lines[0], 'there are rows but no seats: that column is empty on every line');
  listed.id ??= hasLinks && listed.seat;

  checkNoDates(listed);
  const furniture = furnitureLines(listed, kept.length, options, guess);
  const isPiece = (index: number): boolean => furniture[index]?.places !== undefined;
  const ownRows = furniture.map((each) => each?.name);
  const columns = withLabels(withPiecesAsOne(listed, furniture), options.columns?.row === '', guess, ownRows);
  const { section, row, id, left, right } = columns;
  const category = categoriesOf(columns, options.columns?.category !== undefined, guess);
  const { seat, first, last, count, x, y } = columns;
  // Where one column holds whole names, another message has said so.
  const apart = (column?: Column): Column | undefined => (column?.place === seat?.place ? undefined : column);
  const labels = {
    section: apart(section),
    row: listed.row && apart(row),
    table: columns.table,
    seat,
    first,
    last,
  };
  tellColumns({ ...labels, count: seat ? undefined : count, x, y: x && y, category }, options, guess);
  const spare = records.unused.map((column) => linesOf({ column }, kept).column);
  if (!records.header) checkNoSeatsUnused(listed.seat, spare);
  const markAt = notForSaleOf(columns, spare, records.isOpen('status'), guess);

  const ranges = rangesOf(columns, guess);
  const seats: ListedSeat[] = [];
  const isPerSeat = ranges.every(({ first, last = first, count = 1 }) => last === first && count === 1);
  const { xs, ys } = isPerSeat ? positionsOf(columns, isPiece, guess) : {};
  const distances = columns.distance && numbersOf(columns.distance);
  const isWheelchair = wheelchairsOf(columns, guess);
  const sofaTypes = new Set(columns.type && valuesOf(columns.type).filter((type) => SOFA.areIn(type)));
  // A tier may be a band of prices, with no wall or floor between it and the next.
  const floors = /tier|rang/i.test(columns.level?.name ?? '') ? undefined : columns.level;
  for (const range of ranges) {
    const { index } = range;
    const line = start.lines[index];
    const { labels, step } = expand(range, line);
    checkSeatCount(seats.length + labels.length);
    for (const label of labels) {
      seats.push({
        section: section?.cells[index] ?? '',
        block: section?.cells[index] ?? '',
        row: row?.cells[index] ?? '',
        seat: label,
        x: xs?.[index] ?? 0,
        y: ys?.[index] ?? 0,
        level: (xs && ys && floors?.cells[index]) || undefined,
        notForSale: markAt(index),
        category: category?.cells[index] || undefined,
        wheelchair: isWheelchair(index),
        distance: (distances?.[index] ?? -1) >= 0 ? distances![index] : undefined,
        id: id?.cells[index],
        left: left?.cells[index] || undefined,
        right: right?.cells[index] || undefined,
        furniture: furniture[index] && { ...furniture[index], hasPosition: Boolean(x?.cells[index]) },
        isSofa: !count && sofaTypes.has(columns.type?.cells[index] ?? ''),
        step,
        line,
      });
    }
  }
  const tellApart = tellerApart(
    [...spare, columns.category, columns.type].filter((column) => column !== undefined),
    [section, row, seat ?? first],
  );
  return { format: 'manifest', seats, axes: ys ? 'xy' : xs ? 'x' : 'none', tellApart };
}
