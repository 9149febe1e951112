// Fullhouse's own files: a venue is a seat map, but an event or an export is not.
import { validate } from '../../../common/validate';
import { buildHall, checkCoordinates } from '../../../venue/hall';
import { venueSchema } from '../../../venue/schema';
import type { Fields } from '../../json';
import { fileError } from '../../messages';
import { type Listing, wholePiece } from '../listed';

/** Tells an event's file and its export from a seat map by their fields, without reading any of them. */
export function ownKindOf(text: string): 'event' | 'export' | undefined {
  const has = (field: string): boolean => new RegExp(`(^\\W{0,3}|["{,] ?)${field}"? *:`, 'im').test(text);
  if (!has('id') || !has('venue')) return undefined;
  if (has('definition') && has('changes')) return 'export';
  return has('(zones|labels|objectType|subChart)') ? undefined : 'event';
}

export function checkIsNoEvent(text: string): void {
  const kind = ownKindOf(text);
  if (kind === 'export')
    throw fileError(
      'this is an export of an event, not a seat map; import it, as with `fullhouse events import`',
    );
  if (kind === 'event')
    throw fileError(
      'this is an event file, not a seat map; create the event from it, or give the file that it names as its venue',
    );
}

/** Other programs' files have rows and tables too, but not in this form. */
export function isVenue({ rows, grid, runs, tables, areas }: Fields): boolean {
  const hasRows = [rows, grid].some((list) => Array.isArray(list) && typeof list[0] !== 'object');
  const hasFurniture = [tables, areas].some((list) => Array.isArray(list) && list[0]?.name !== undefined);
  return Array.isArray(runs) || hasRows || (hasFurniture && !rows);
}

/** A venue as an event holds it, which is also what `venue --json` prints. */
export function readVenue({ rows, grid, runs, tables, areas, positions, focal }: Fields): Listing {
  const venue = validate(venueSchema, { rows, grid, runs, tables, areas, positions, focal }, 'venue');
  checkCoordinates(venue);
  const listed = buildHall(venue).rowRuns.map((run) =>
    run.map((seat) => ({ ...seat, block: seat.section, line: 1 })),
  );
  const pieces = [...(venue.tables ?? []), ...(venue.areas ?? [])].map((piece) => {
    const { name, section = '', x = 0, y = 0 } = piece;
    const known = { ...piece, section, row: name, x, y, line: 1 };
    const hasPosition = piece.x !== undefined;
    return 'seats' in piece
      ? wholePiece(known, { ...piece, kind: 'table', places: piece.seats, hasPosition })
      : wholePiece(known, { kind: 'area', places: piece.capacity, hasPosition });
  });
  return {
    format: 'venue',
    seats: [...listed.flat(), ...pieces],
    axes: 'xy',
    runs: listed,
    stage: venue.focal,
    positions: (rows ?? grid) ? 'grid' : venue.positions,
    isExact: true,
  };
}
