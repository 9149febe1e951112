// Tables and standing areas, apart from the seats in rows. Whatever the file's format, they are settled here.
import { groupBy, sumOf } from '../../../common/lists';
import { centreOf } from '../../../drawing/geometry';
import { fieldError } from '../../../errors';
import { LIMITS } from '../../../limits';
import { labelKey } from '../../../venue/hall';
import type { Venue, VenueArea, VenueTable } from '../../../venue/schema';
import { counted, type Guess, lineError, quoted, someOf } from '../../messages';
import type { SeatMapOptions } from '../../seat-map-options';
import { fold } from '../../text';
import { isGa, isPieceName, LARGEST_TABLE, SOFA, standingTest, TABLE } from '../furniture-words';
import { checkSeatCount, type Furniture, type ListedSeat, sofaName } from '../listed';

/** A whole table or area. Its `row` is its name. */
export interface Piece extends ListedSeat {
  furniture: Furniture & { places: number };
}

export const isPiece = (entry: ListedSeat): entry is Piece => entry.furniture?.places !== undefined;

const rowOf = ({ section, row }: ListedSeat): string => labelKey({ section, row, seat: '' });
const namesOf = ({ row, section, category = '' }: ListedSeat): string[] => [row, section, category];

/** Groups the seats for which `nameOf` finds a name. It is asked once for each row and category. */
function groupByName(
  seats: ListedSeat[],
  nameOf: (seat: ListedSeat) => string | undefined,
): Map<string, ListedSeat[]> {
  const alike = [...groupBy(seats, (seat) => rowOf(seat) + '\n' + seat.category).values()];
  const named = [...groupBy(alike, ([first]) => nameOf(first))];
  return new Map(named.flatMap(([name, groups]) => (name ? [[name, groups.flat()] as const] : [])));
}

/** Numbered places with no real row only count an area's capacity. Those in rows may be sold by number. */
function markStanding(seats: ListedSeat[], options: SeatMapOptions, guess: Guess): void {
  const isStanding = standingTest(options);
  const isGaARow = options.standing ?? seats.some(({ row }) => /^(?:F[AZ]|GB|HA)$/.test(row));
  const areaNameOf = (seat: ListedSeat): string | undefined =>
    namesOf(seat).find(isStanding) ?? (isGa(seat.row) && !isGaARow ? seat.section || seat.row : undefined);
  for (const [name, places] of groupByName(seats, areaNameOf)) {
    const hasNoRows = places.every(({ row, section }) => ['', name, section].includes(row) || isGa(row));
    if (options.standing || (hasNoRows && places.length > 1))
      for (const place of places) Object.assign(place, { row: name, furniture: { kind: 'area' } });
    else tellMayBeStanding(name, places, guess);
  }
  if (options.standing) return;
  const rowless = seats.filter(({ row, section, furniture }) => row !== '' && row === section && !furniture);
  for (const [name, places] of groupBy(rowless, ({ row }) => row))
    if (places.length > LARGEST_TABLE) tellMayBeStanding(name, places, guess);
}

function tellMayBeStanding(name: string, { length }: ListedSeat[], guess: Guess): void {
  const advice = length > 1 ? `set standing to ${quoted(name)}` : 'give its capacity in the file';
  guess(
    `Read ${quoted(name)} as ${counted(length, 'numbered seat')}. If it is a standing area, ${advice}.`,
    'first',
  );
}

/** Nothing but its category or type says that such a seat may hold more than one. */
function markSofas(seats: ListedSeat[], { sofaSeats }: SeatMapOptions, guess: Guess): void {
  const named = groupByName(seats, ({ category = '' }) => (SOFA.areIn(category) ? category : undefined));
  const sofas = [...new Set([...[...named.values()].flat(), ...seats.filter(({ isSofa }) => isSofa)])];
  if (sofaSeats === undefined && sofas.length > 0) {
    guess(
      `Took ${counted(sofas.length, 'sofa')} as one seat each; the first is on line ${sofas[0].line}. If each holds more, set sofaSeats.`,
      'first',
    );
  }
  if (sofaSeats === undefined || sofaSeats === 1) return;
  if (sofas.length === 0) throw fieldError('sofaSeats', 'the file has no sofa of unknown size');
  for (const sofa of sofas) {
    sofa.row = sofaName(sofa.row, sofa.seat);
    sofa.furniture = { kind: 'table', places: sofaSeats };
  }
}

function markTables(seats: ListedSeat[]): void {
  for (const row of groupBy(seats, rowOf).values()) {
    const isTable = isPieceName(row[0].row) || (row[0].section !== '' && TABLE.makeUp(row[0].section));
    if (isTable && row.length <= LARGEST_TABLE) for (const seat of row) seat.furniture = { kind: 'table' };
  }
}

const isNumberedFromOne = (seats: ListedSeat[]): boolean =>
  seats.every(({ seat }) => /^[1-9]\d*$/.test(seat) && Number(seat) <= seats.length);

/** A table has one category and one status, and its seats count from 1 with the wheelchair places first. */
function losesNothing(seats: ListedSeat[]): boolean {
  const wheelchairs = seats.filter(({ wheelchair }) => wheelchair);
  const kinds = new Set(seats.map(({ category, notForSale }) => `${category} ${Boolean(notForSale)}`));
  return kinds.size === 1 && isNumberedFromOne(seats) && isNumberedFromOne(wheelchairs);
}

function pieceOf(seats: ListedSeat[], shared?: boolean): Piece {
  const [first] = seats;
  const wheelchairs = seats.filter(({ wheelchair }) => wheelchair).length;
  const furniture = { hasPosition: true, ...first.furniture!, places: seats.length, shared, wheelchairs };
  return { ...first, ...centreOf(seats), furniture };
}

/** Joins the seats of each table or area that is listed seat by seat. Those that are to stay a row lose their mark. */
function joinSeats(entries: ListedSeat[], { tablesAs }: SeatMapOptions, guess: Guess): Piece[] {
  const pieces: Piece[] = [];
  const asRows: ListedSeat[][] = [];
  const renumbered: string[] = [];
  const all = [...groupBy(entries, rowOf).values()];
  const areNumberedOn = all.some(
    (seats) => seats[0].furniture!.kind === 'table' && !isNumberedFromOne(seats),
  );
  for (const seats of all) {
    const { kind, shared = true } = seats[0].furniture!;
    const isShared = tablesAs ? tablesAs === 'shared' : shared;
    if (kind === 'area') pieces.push(pieceOf(seats));
    else if (tablesAs === 'rows' || (!tablesAs && isShared && (areNumberedOn || !losesNothing(seats))))
      asRows.push(seats);
    else {
      if (!losesNothing(seats)) renumbered.push(seats[0].row);
      pieces.push(pieceOf(seats, isShared));
    }
  }
  if (asRows.length > 0 && !tablesAs) {
    const names = someOf(asRows.map(([{ row }]) => row));
    guess(
      `Read the seats of ${names} as rows, since they differ or do not count from 1. Set tablesAs to whole or shared to make tables of them.`,
    );
  }
  if (renumbered.length > 0)
    guess(
      `The seats of ${someOf(renumbered)} now count from 1, and all have the first one's category and status.`,
    );
  for (const seat of asRows.flat()) seat.furniture = undefined;
  return pieces;
}

/** A booking gives a piece's name as its row, and a request names an area without its section. */
function nameApart(pieces: Piece[], seats: ListedSeat[]): void {
  const rows = new Set(seats.map(rowOf));
  const tables = pieces.filter(({ furniture }) => furniture.kind === 'table');
  if (tables.some((table) => rows.has(rowOf(table))))
    for (const table of tables) if (!TABLE.areIn(table.row)) table.row = `Table ${table.row}`;
  const areas = pieces.filter(({ furniture }) => furniture.kind === 'area');
  for (const namesakes of groupBy(areas, ({ row }) => row).values())
    if (namesakes.length > 1) for (const area of namesakes) area.row = `${area.section} ${area.row}`.trim();
  for (const piece of pieces) {
    if (rows.has(rowOf(piece)))
      throw lineError(
        piece.line,
        `${quoted(piece.row)} is the name of two rows, tables or areas of one section`,
      );
    rows.add(rowOf(piece));
  }
}

function checkPiece({ row, line, furniture: { kind, places, least = 1 } }: Piece): void {
  const most = kind === 'table' ? LIMITS.runSeats : LIMITS.standingPlaces;
  if (places > most)
    throw lineError(
      line,
      `the ${kind} ${quoted(row)} is past the limit of ${counted(most, 'place')}`,
      'limit',
    );
  if (least > places)
    throw lineError(line, `${quoted(row)} is for ${least} or more, but has only ${counted(places, 'seat')}`);
}

function checkStandingNames(pieces: Piece[], { standing = [] }: SeatMapOptions): void {
  const areas = pieces.filter(({ furniture }) => furniture.kind === 'area');
  const names = areas.flatMap(namesOf).map(fold);
  const missing = standing.findIndex((name) => !names.some((each) => each.includes(fold(String(name)))));
  if (missing >= 0)
    throw fieldError(
      `standing[${missing}]`,
      `the file gives no places for ${quoted(String(standing[missing]))}`,
    );
}

/** Sorts what a reader found into the seats of rows and whole tables and areas. */
export function sortOutFurniture(
  entries: ListedSeat[],
  options: SeatMapOptions,
  guess: Guess,
): { seats: ListedSeat[]; pieces: Piece[] } {
  const unmarked = (): ListedSeat[] => entries.filter(({ furniture }) => !furniture);
  markStanding(unmarked(), options, guess);
  markTables(unmarked());
  markSofas(unmarked(), options, guess);
  const whole = entries.filter(isPiece);
  if (options.tablesAs === 'whole' || options.tablesAs === 'shared')
    for (const { furniture } of whole) furniture.shared = options.tablesAs === 'shared';
  const bySeat = entries.filter((entry) => entry.furniture && !isPiece(entry));
  const pieces = [...whole, ...joinSeats(bySeat, options, guess)].sort(
    (a, b) => a.line - b.line || (a.piece ?? 0) - (b.piece ?? 0),
  );
  const seats = unmarked();
  checkStandingNames(pieces, options);
  nameApart(pieces, seats);
  pieces.forEach(checkPiece);
  checkSeatCount(
    seats.length + sumOf(pieces, ({ furniture }) => (furniture.kind === 'table' ? furniture.places : 0)),
  );
  return { seats, pieces };
}

function areaOf({ row, section, category, x, y, furniture }: Piece): VenueArea {
  return {
    name: row,
    capacity: furniture.places,
    ...(section && { section }),
    ...(category && { category }),
    ...(furniture.hasPosition && { x, y }),
  };
}

function tableOf(piece: Piece): VenueTable {
  const { name, capacity: seats, ...place } = areaOf(piece);
  const { least = 1, shared, wheelchairs = Number(piece.wheelchair ?? 0) } = piece.furniture;
  const table: VenueTable = { name, seats, ...place };
  if (shared) table.shared = true;
  else if (least > 1) table.least = least;
  if (wheelchairs > 0) table.wheelchairs = wheelchairs;
  if (piece.level) table.level = piece.level;
  if (piece.blocked) table.blocked = true;
  return table;
}

/** The pieces as a venue lists them. */
export function venueFurniture(pieces: Piece[]): Pick<Venue, 'tables' | 'areas'> {
  const kinds = groupBy(pieces, ({ furniture }) => furniture.kind);
  const [tables, areas] = [kinds.get('table')?.map(tableOf), kinds.get('area')?.map(areaOf)];
  if (areas && areas.length > LIMITS.areas)
    throw lineError(
      kinds.get('area')![LIMITS.areas].line,
      `the limit is ${LIMITS.areas} standing areas`,
      'limit',
    );
  return { ...(tables && { tables }), ...(areas && { areas }) };
}

/** Says what was found, since a file seldom states how its tables are sold. */
export function tellFurniture(
  { tables = [], areas = [] }: Venue,
  { tablesAs, standing }: SeatMapOptions,
  guess: Guess,
): void {
  if (areas.length > 0 && !standing) {
    const places = counted(
      sumOf(areas, ({ capacity }) => capacity),
      'place',
    );
    const names = someOf(areas.map(({ name }) => name));
    guess(`Read ${names} as standing room with ${places} (set standing to change it).`, 'first');
  }
  if (tablesAs) return;
  for (const [isShared, alike] of groupBy(tables, ({ shared = false }) => shared)) {
    const names = someOf(alike.map(({ name }) => name));
    const size = `${counted(alike.length, 'table')} with ${counted(
      sumOf(alike, ({ seats }) => seats),
      'seat',
    )}`;
    const sale = isShared
      ? 'Several parties may share each (set tablesAs to whole or rows to change it).'
      : 'Each goes whole to one party (set tablesAs to shared to change it).';
    guess(`Read ${names} as ${size}. ${sale}`, 'first');
  }
}
