// The lines of a manifest that are a table, a sofa, a box or a standing area, or a seat at one.
import { groupBy } from '../../../common/lists';
import { fileError, type Guess, quoted } from '../../messages';
import type { SeatMapOptions } from '../../seat-map-options';
import { cellError, type Column } from '../../sheets/column';
import { isFlag, YES } from '../../sheets/flags';
import { numbersOf, wholeNumbersOf } from '../../sheets/numbers';
import { isFull, keysOf, valuesOf } from '../../sheets/values';
import { Words } from '../../words';
import { BOX, isGa, SOFA, standingTest, TABLE } from '../furniture-words';
import { type Furniture, seatsOnSofa, sofaName } from '../listed';
import type { ManifestColumns, ManifestRecords } from './headers';

export interface FurnitureLine extends Furniture {
  name: string;
}

/** A larger count that nothing explains is not taken for a table's. */
const LARGEST_TABLE = 30;
const RANGE = /^(\d+) ?(?:[-–~]|to|bis) ?(\d+)$/;
const SEATS = new Words('seats seat-range plätze sitze places sièges asientos posti stoelen');
const SHARED = new Words('shared communal sharing gemeinschaft* partagé* compartid* 相席');

/** Settles which column names the tables, if any does. */
export function findTableColumn(records: ManifestRecords, { tablesAs }: SeatMapOptions): void {
  const { table, row, seat, first, count, name } = records.columns;
  if (table && records.isOpen('table')) {
    const isYesOrNo = valuesOf(table).every((cell) => isFlag(cell) && /\D/.test(cell));
    const spansRows = row && (seat ?? first) && isFull(row) && isFull(table);
    if (row && (isYesOrNo || spansRows)) records.release('table');
  }
  // In a list with nothing but names and sizes, the names are those of tables or areas.
  if (count && !table && !row && records.isOpen('row') && records.isOpen('table')) {
    const role = name ? 'name' : seat && !seat.cells.some((cell) => /\p{L}-?\d/u.test(cell)) && 'seat';
    if (role) {
      records.take('table', records.columns[role]);
      delete records.columns[role];
      if (records.isOpen('seat')) records.release('seat');
    }
  }
  records.release('name');
  if (tablesAs === 'rows' && !row && records.columns.table) {
    records.take('row', records.columns.table);
    delete records.columns.table;
  }
}

/** Beside a table, "2-4" is the size of its parties, but "1-4" and then "5-8" may number its seats. */
function checkAreSizes(count: Column, { columns }: SeatMapOptions): void {
  const ranges = count.cells.map((cell) => RANGE.exec(cell)?.slice(1).map(Number));
  const runsOn = ranges.every((range, n) => range && (n === 0 || range[0] === ranges[n - 1]![1] + 1));
  if (ranges.length < 2 || !runsOn || columns?.count || !SEATS.areIn(count.name)) return;
  throw fileError(
    `${quoted(count.name)} may number the seats or give the smallest and largest party; set columns to seat=${count.name} for the first, or count=${count.name} for the second`,
  );
}

const cellOf = (column: Column, index: number, cell = column.cells[index]): Column => ({
  ...column,
  cells: [cell],
  lines: [column.lines[index]],
});

function sizeOn({ count, least }: ManifestColumns, index: number): Pick<Furniture, 'places' | 'least'> {
  const [, from, to] = RANGE.exec(count!.cells[index]) ?? [];
  // A capacity is a whole number, so a comma or a point in it marks thousands.
  const most = (to ?? count!.cells[index]).replace(/(?<=^\d{1,3})[,.](?=\d{3}$)/, '');
  const [places] = wholeNumbersOf(cellOf(count!, index, most), 1);
  const given = least?.cells[index] ? numbersOf(cellOf(least, index))[0] : from && Number(from);
  if (given && !Number.isInteger(given)) throw cellError(least!, index, '; it should be a whole number');
  return { places, least: given || undefined };
}

/**
 * Whether a count beside a seat is that seat's own. It may also be the size of the seat's row or section, repeated on
 * every line.
 */
function countsEachEntry(columns: ManifestColumns, options: SeatMapOptions, guess: Guess): boolean {
  const { section, row, table, seat, count, last } = columns;
  if (!seat || !count || last) return false;
  const isTotalOf = (keys: (Column | undefined)[]): boolean =>
    [...groupBy(count.cells.keys(), keysOf(keys)).values()].every((lines) =>
      lines.every((index) => count.cells[index] === String(lines.length)),
    );
  if ([[section, row, table], [section], []].some(isTotalOf)) return false;
  if (options.columns?.count || count.cells.some((cell) => cell === '1' || cell === '')) return true;
  if (!columns.type && !seat.cells.some((cell) => RANGE.test(cell))) {
    guess(
      `Took each line as one seat, whatever ${quoted(count.name)} says. Set columns to count=${count.name} if each is a sofa or table of that size, or to first=${seat.name} if the count goes on from that seat.`,
      'first',
    );
  }
  return false;
}

/** Remembers its answers, since a long list has few different names. */
function remembering(test: (name: string) => boolean): (name: string) => boolean {
  const answers = new Map<string, boolean>();
  return (name) => answers.get(name) ?? answers.set(name, test(name)).get(name)!;
}

/** For each line, the table or area that it is or belongs to; nothing for seats in a row. */
export function furnitureLines(
  columns: ManifestColumns,
  options: SeatMapOptions,
  guess: Guess,
): (FurnitureLine | undefined)[] {
  const [isStanding, isTable, isSofa, isBox, isShared] = [
    standingTest(options),
    ...[TABLE, SOFA, BOX, SHARED].map((words) => (name: string) => words.areIn(name)),
  ].map(remembering);
  const isOwnCount = countsEachEntry(columns, options, guess);
  const hasRowsLikeGa = columns.row?.cells.some((row) => /^(?:F[AZ]|GB|HA)$/.test(row));
  if (columns.table && columns.count && !columns.seat) checkAreSizes(columns.count, options);

  return Object.values(columns)
    .find(Boolean)!
    .lines.map((_, index): FurnitureLine | undefined => {
      const at = (role: keyof ManifestColumns): string => columns[role]?.cells[index] ?? '';
      const [section, row, table, count] = [
        at('section') || at('level'),
        at('row'),
        at('table'),
        at('count'),
      ];
      const seat = at('seat') || at('first') || at('last');
      const kinds = [at('type'), at('objectType'), at('category')];
      const isCounted = count !== '' && (!seat || (count !== '1' && isOwnCount));
      const isGaRow = isGa(row) && !hasRowsLikeGa && !options.standing;
      const ownRow = isGa(row) || !/[\p{L}\d]/u.test(row) ? '' : row;

      const areaName = [table, row, seat, section].find(isStanding);
      const saysArea = areaName !== undefined || isGaRow || kinds.some(isStanding);
      if (saysArea && (isCounted || (count !== '' && !/\d/.test(seat)))) {
        const name = areaName === section ? `${section} ${ownRow}`.trim() : areaName;
        const other = table || ownRow || (columns.row ? section : seat || section) || row || 'Standing';
        return { kind: 'area', name: name ?? other, places: sizeOn(columns, index).places };
      }

      const shared = at('shared')
        ? YES.test(at('shared'))
        : [...kinds, at('note')].some(isShared) || undefined;
      const isNamedTable = (name: string): boolean => isTable(name) || isSofa(name) || isBox(name);
      if (!table && seat) {
        const saysSofa = [...kinds, at('note')].some(isSofa);
        const saysPiece = saysSofa || [...kinds, seat].some(isNamedTable);
        const name = sofaName(ownRow, seat);
        if (count !== '' && count !== '1' && !columns.last && (isOwnCount || saysPiece)) {
          const size = sizeOn(columns, index);
          if (size.places! > LARGEST_TABLE && !saysPiece)
            return options.standing ? undefined : { kind: 'area', name: ownRow || section || seat, ...size };
          return { kind: 'table', name: !ownRow && isNamedTable(section) ? section : name, shared, ...size };
        }
        const places = row && seatsOnSofa(seat);
        const isPair = !seat.startsWith(`${row}/`) && !/[-–]/.test(seat);
        if (places && (saysSofa || isPair)) return { kind: 'table', name, places, shared };
      }

      if (options.tablesAs === 'rows' && !table) return undefined;
      const isAtTable =
        isNamedTable(row || section) || kinds.some(isTable) || (isCounted && kinds.some(isNamedTable));
      const name = table || (isAtTable && (row || (columns.row || isCounted ? section : '')));
      if (!name) return undefined;
      if (!isCounted || (!table && RANGE.test(count))) return { kind: 'table', name, shared };
      const size = sizeOn(columns, index);
      if (
        size.places! > LARGEST_TABLE &&
        table &&
        !isNamedTable(columns.table!.name) &&
        !options.columns?.table
      ) {
        throw cellError(
          columns.count!,
          index,
          `, which is large for a table; set standing to ${quoted(name)} if that is a standing area, or columns to row=${columns.table!.name} or table=${columns.table!.name}`,
        );
      }
      return { kind: 'table', name: table && ownRow ? sofaName(ownRow, table) : name, shared, ...size };
    });
}
