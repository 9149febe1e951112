// The lines of a manifest that are a table, a sofa, a box or a standing area, or a seat at one.
import { groupBy, sum } from '../../../common/lists';
import { fileError, type Guess, quoted } from '../../messages';
import { LARGEST_SOFA, type SeatMapOptions } from '../../seat-map-options';
import { cellError, type Column, linesOf } from '../../sheets/column';
import { isFlag, YES } from '../../sheets/flags';
import { numbersOf, wholeNumbersOf } from '../../sheets/numbers';
import { isFull, keysOf, repeats, valuesOf } from '../../sheets/values';
import { Words } from '../../words';
import { isGa, isPieceName, LARGEST_TABLE, SOFA, standingTest, TABLE } from '../furniture-words';
import { checkSeatCount, type Furniture, seatsOnSofa, sofaName } from '../listed';
import type { ManifestColumns, ManifestRecords } from './headers';

type NameTest = (name: string) => boolean;

export interface FurnitureLine extends Furniture {
  name: string;
}

const RANGE = /^(\d+) ?(?:[-–~]|to|bis) ?(\d+)$/;
const SEATS = new Words('seats seat-range plätze sitze places sièges asientos posti stoelen');
/** The 2 of "Sofa (2)" or "2-seater". */
const SOFA_SIZE = /(?<=\(|for |für )[2-4]\b|\b[2-4](?=[- ]?(?:seat|sitz|place|pers|er\b))/i;
const QUANTITY = new Words('quantity qty count number anzahl nombre cantidad aantal');
const SHARED = new Words('shared communal sharing gemeinschaft* partagé* compartid* 相席');

/** A list may give each size of table once, with how many there are of it. */
function findCopiesColumn(records: ManifestRecords): void {
  const { table, row, seat, count, copies } = records.columns;
  if (row || seat || !count) return records.release('copies');
  if (table && records.lacks('copies'))
    records.take(
      'copies',
      records.unused.find(({ name }) => QUANTITY.makeUp(name)),
    );
  // Under "Tables", numbers that count the lines are names, and so is anything but a number.
  const areNames =
    copies?.cells.every((cell, index) => cell === `${index + 1}`) ||
    copies?.cells.some((cell) => /\D/.test(cell));
  if (
    !table &&
    records.isOpen('copies') &&
    copies &&
    (areNames || repeats(count)) &&
    TABLE.makeUp(copies.name)
  ) {
    records.take('table', copies);
    delete records.columns.copies;
  }
}

/** The lines again, each as often as there are tables of its kind. */
export function repeatedForCopies(lines: number[], { copies }: ManifestColumns): number[] {
  if (!copies) return lines;
  const counts = wholeNumbersOf(linesOf({ copies }, lines).copies, 0);
  checkSeatCount(sum(counts));
  return lines.flatMap((line, n) => new Array<number>(counts[n]).fill(line));
}

/** Numbers the copies of each kind of table, as in "Booth 1" and "Booth 2". */
export function copyNames({ table, copies }: ManifestColumns): Column {
  const kinds = table?.cells;
  const used = new Map<string, number>();
  const cells = copies!.cells.map((count, index) => {
    const kind = kinds?.[index] || 'Table';
    used.set(kind, (used.get(kind) ?? 0) + 1);
    return kinds && count === '1' && used.get(kind) === 1 ? kind : `${kind} ${used.get(kind)}`;
  });
  return { ...(table ?? copies!), cells };
}

/** Settles which column names the tables, if any does. */
export function findTableColumn(records: ManifestRecords, { tablesAs }: SeatMapOptions): void {
  findCopiesColumn(records);
  const { table, row, seat, first, count, name, copies } = records.columns;
  if (table && records.isOpen('table')) {
    const isYesOrNo = valuesOf(table).every((cell) => isFlag(cell) && /\D/.test(cell));
    const spansRows = row && (seat ?? first) && isFull(row) && isFull(table);
    if (row && (isYesOrNo || spansRows)) records.release('table');
  }
  // In a list with nothing but names and sizes, the names are those of tables or areas.
  if (count && !table && !row && !copies && records.isOpen('row') && records.isOpen('table')) {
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
  if (options.columns?.count) return true;
  const isTotal = [[section, row, table], [section], []].some(isTotalOf);
  if (!isTotal && count.cells.some((cell) => cell === '1' || cell === '')) return true;
  const mayBeSofas =
    !table && valuesOf(count).every((cell) => Number(cell) <= LARGEST_SOFA) && valuesOf(count).join() !== '1';
  const isExplained =
    (isTotal && !mayBeSofas) || /row/i.test(count.name) || seat.cells.some((cell) => RANGE.test(cell));
  if (!isExplained && !columns.type?.cells.some(isPieceName)) {
    guess(
      `Took each line as one seat, whatever ${quoted(count.name)} says. Set columns to count=${count.name} if each is a sofa or table of that size, or to first=${seat.name} if the count goes on from that seat.`,
      'first',
    );
  }
  return false;
}

/** The tests for the names in a file. Each remembers its answers, since a long list has few different names. */
function nameTests(
  options: SeatMapOptions,
): Record<'standing' | 'table' | 'sofa' | 'piece' | 'shared', NameTest> {
  const remembering = (test: NameTest): NameTest => {
    const answers = new Map<string, boolean>();
    return (name) => answers.get(name) ?? answers.set(name, test(name)).get(name)!;
  };
  return {
    standing: remembering(standingTest(options)),
    table: remembering((name) => TABLE.areIn(name)),
    sofa: remembering((name) => SOFA.areIn(name)),
    piece: remembering(isPieceName),
    shared: remembering((name) => SHARED.areIn(name)),
  };
}

/** The cells of one line that bear on what it is. */
interface Line {
  index: number;
  section: string;
  /** Empty where the cell only stands in for a row, as "GA" and "-" do. */
  row: string;
  table: string;
  /** A label or a range. */
  seat: string;
  count: string;
  /** Its type and its category. */
  kinds: string[];
  note: string;
}

/** Tells for each line of a manifest whether it is, or belongs to, a table or an area. */
class FurnitureFinder {
  private readonly is: ReturnType<typeof nameTests>;

  constructor(
    private readonly columns: ManifestColumns,
    private readonly options: SeatMapOptions,
    private readonly isOwnCount: boolean,
  ) {
    this.is = nameTests(options);
  }

  find(index: number): FurnitureLine | undefined {
    const at = (role: keyof ManifestColumns): string => this.columns[role]?.cells[index] ?? '';
    const line: Line = {
      index,
      section: at('section') || at('level'),
      row: isGa(at('row')) || /^[-–]$/.test(at('row')) ? '' : at('row'),
      table: at('table'),
      seat: at('seat') || [at('first'), at('last')].filter(Boolean).join('-'),
      count: at('count'),
      kinds: [at('type'), at('objectType'), at('category')],
      note: at('note'),
    };
    const found =
      this.area(line) ?? (line.seat && !line.table ? this.sofa(line) : undefined) ?? this.table(line);
    if (found?.kind !== 'table') return found;
    const isCalledShared = [...line.kinds, line.note].some(this.is.shared);
    return { ...found, shared: at('shared') ? YES.test(at('shared')) : isCalledShared || undefined };
  }

  /** Whether the line's count says how many people it stands for. */
  private isCounted({ seat, count }: Line): boolean {
    return count !== '' && (!/\d/.test(seat) || (count !== '1' && this.isOwnCount));
  }

  /** A standing area with its capacity on one line. */
  private area(line: Line): FurnitureLine | undefined {
    const { section, row, table, seat, kinds } = line;
    if (!this.isCounted(line)) return undefined;
    const ownName = [table, row, seat].find(this.is.standing);
    if (!ownName && ![section, ...kinds].some(this.is.standing)) return undefined;
    const inSection = this.is.standing(section) && `${section} ${row}`.trim();
    const byLabel = this.columns.row ? section : seat || section;
    const name = ownName ?? (inSection || table || row || byLabel || kinds.find(this.is.standing)!);
    return { kind: 'area', name, places: sizeOn(this.columns, line.index).places };
  }

  /** One entry of a row that holds several people: by its count, by a label such as "3/4", or by a "Sofa (3)". */
  private sofa(line: Line): FurnitureLine | undefined {
    const { section, row, seat, count, kinds, note } = line;
    const sofaKind = [...kinds, note].find(this.is.sofa);
    const isCalledPiece = sofaKind !== undefined || [...kinds, seat].some(this.is.piece);
    const name = !row && this.is.piece(section) ? section : sofaName(row, seat);
    if (Number.parseInt(count) > 1 && !this.columns.last && (this.isOwnCount || isCalledPiece)) {
      const size = sizeOn(this.columns, line.index);
      if (isCalledPiece || size.places! <= LARGEST_TABLE) return { kind: 'table', name, ...size };
      return { kind: 'area', name: row || section || seat, places: size.places };
    }
    if (!row) return undefined;
    const isPair = /[/+&]/.test(seat) && !seat.startsWith(`${row}/`);
    const byLabel = sofaKind || isPair ? seatsOnSofa(seat) : undefined;
    const byKind = /^\w+$/.test(seat) ? Number(SOFA_SIZE.exec(sofaKind ?? '')?.[0]) : undefined;
    const places = byLabel ?? byKind;
    return places ? { kind: 'table', name, places } : undefined;
  }

  /** A table or box with its size, or one seat or range of seats at it. */
  private table(line: Line): FurnitureLine | undefined {
    const { section, row, table, count, kinds } = line;
    const isCounted = this.isCounted(line) && (table !== '' || !RANGE.test(count));
    // A type such as "Box" or "Sofa" may also describe all the seats of a row.
    const isOnePiece = isCounted && kinds.some(this.is.piece) && (!row || Number(count) <= LARGEST_SOFA);
    const isCalledTable = this.is.piece(row || section) || kinds.some(this.is.table) || isOnePiece;
    if (!table && (!isCalledTable || this.options.tablesAs === 'rows')) return undefined;
    const name = table || row || (this.columns.row || isCounted ? section : '');
    if (!name) return undefined;
    if (!isCounted) return { kind: 'table', name };
    const size = sizeOn(this.columns, line.index);
    if (table && size.places! > LARGEST_TABLE) this.checkIsTable(line);
    return { kind: 'table', name: table ? sofaName(row, table) : name, ...size };
  }

  /** Under a header such as "Name", a large count may as well be a section's or a standing area's. */
  private checkIsTable({ index, table }: Line): void {
    const header = this.columns.table!.name;
    if (isPieceName(header) || this.options.columns?.table) return;
    throw cellError(
      this.columns.count!,
      index,
      `, which is large for a table; set standing to ${quoted(table)} if that is a standing area, or columns to row=${header} or table=${header}`,
    );
  }
}

/** For each line, the table or area that it is or belongs to; nothing for seats in a row. */
export function furnitureLines(
  columns: ManifestColumns,
  lineCount: number,
  options: SeatMapOptions,
  guess: Guess,
): (FurnitureLine | undefined)[] {
  if (columns.table && columns.count && !columns.seat) checkAreSizes(columns.count, options);
  const finder = new FurnitureFinder(columns, options, countsEachEntry(columns, options, guess));
  return Array.from({ length: lineCount }, (_, index) => finder.find(index));
}
