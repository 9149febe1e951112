// What users change in a seat map. A rule that matches nothing is an error, since it is most likely a slip.
import { fieldError } from '../../../errors';
import { groupBy } from '../../../common/lists';
import type { Point } from '../../../venue/schema';
import { type Guess, quoted, someOf } from '../../messages';
import type { SeatMapOptions } from '../../seat-map-options';
import { plainName } from '../../sheets/spelling';
import { cleanLabel } from '../../text';
import { numberOf, sortRowLabels } from '../labels';
import { type ListedSeat, type Run, runsWithout, splitRuns } from '../listed';

type Pattern = Partial<Record<'section' | 'row' | 'seat' | 'category', string | number>>;

const keyOf = (label: string | number | undefined): string => cleanLabel(String(label ?? '')).toLowerCase();

/** Finds the seats that have a pattern's labels, in any letter case. */
function finder(seats: readonly ListedSeat[]): (pattern: Pattern, field: string) => ListedSeat[] {
  const indexes = new Map<string, Map<string, ListedSeat[]>>();
  return (pattern, field) => {
    const names = (['section', 'row', 'seat', 'category'] as const).filter(
      (name) => pattern[name] !== undefined,
    );
    const keyIn = (labels: Pattern): string => names.map((name) => keyOf(labels[name])).join('\n');
    if (!indexes.has(names.join())) indexes.set(names.join(), groupBy(seats, keyIn));
    const found = indexes.get(names.join())!.get(keyIn(pattern));
    if (found) return found;
    throw fieldError(
      field,
      `the file has no ${names.map((name) => `${name} ${quoted(String(pattern[name]))}`).join(', ')}`,
    );
  };
}

/** The seats of the rows whose odd and even sides meet. */
export function joinedSeats(seats: readonly ListedSeat[], { joins = [] }: SeatMapOptions): Set<ListedSeat> {
  const find = finder(seats);
  return new Set([...new Set(joins.map((join, index) => find(join, `joins[${index}]`)))].flat());
}

/** Each break falls between the seat named and its neighbour with the higher number. */
export function addBreaks(runs: Run[], { breaks = [] }: SeatMapOptions): Run[] {
  if (breaks.length === 0) return runs;
  const find = finder(runs.flat());
  const named = new Set(
    breaks.flatMap(({ section, row, after }, index) =>
      find({ section, row, seat: after }, `breaks[${index}]`),
    ),
  );
  return splitRuns(runs, (a, b) => named.has(numberOf(a.seat).number <= numberOf(b.seat).number ? a : b));
}

function everyOtherRow(seats: ListedSeat[]): ListedSeat[] {
  return [...groupBy(seats, ({ block }) => block).values()].flatMap((block) => {
    const rows = groupBy(block, ({ row }) => row);
    const depths = new Map(
      [...rows].map(([label, row]) => [label, row.reduce((y, seat) => Math.max(y, seat.y), -Infinity)]),
    );
    // By position, since labels such as AA may come before A or after Z; by label along a side wall.
    const labels = sortRowLabels([...rows.keys()]).sort((a, b) =>
      Math.round(depths.get(a)! - depths.get(b)!),
    );
    return labels.flatMap((label, index) => (index % 2 === 1 ? rows.get(label)! : []));
  });
}

export function omitSeats(runs: Run[], { omit, renameCategories = {} }: SeatMapOptions): Run[] {
  if (!omit) return runs;
  const seats = runs.flat();
  const find = finder(seats);
  const { sections = [], rows = [], categories = [] } = omit;
  const renamed = groupBy(Object.keys(renameCategories), (old) => keyOf(renameCategories[old]));
  const names = new Set(seats.map(({ category }) => keyOf(category)));
  for (const old of Object.keys(renameCategories)) names.delete(keyOf(old));
  // A category goes by its new name too, which may stand for several of the file's.
  const namesInFile = (name: string | number): (string | number)[] => {
    const olds = renamed.get(keyOf(name));
    return olds ? [...olds, ...(names.has(keyOf(name)) ? [name] : [])] : [name];
  };
  const omitted = new Set([
    ...sections.flatMap((section, index) => find({ section }, `omit.sections[${index}]`)),
    ...rows.flatMap((row, index) => find(typeof row === 'object' ? row : { row }, `omit.rows[${index}]`)),
    ...categories.flatMap((name, index) =>
      namesInFile(name).flatMap((category) => find({ category }, `omit.categories[${index}]`)),
    ),
    ...(omit.everyOtherRow ? everyOtherRow(seats.filter(({ furniture }) => !furniture)) : []),
  ]);
  if (omitted.size === seats.length) throw fieldError('omit', 'leaves no seats');
  return runsWithout(runs, (seat) => omitted.has(seat));
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export function renameCategories(seats: readonly ListedSeat[], options: SeatMapOptions, guess: Guess): void {
  const find = finder(seats);
  const renames = Object.entries(options.renameCategories ?? {}).map(([category, name]) => ({
    name: cleanLabel(name),
    named: find({ category }, 'renameCategories'),
  }));
  for (const { name, named } of renames) for (const seat of named) seat.category = name;
  const names = [...new Set(seats.map(({ category = '' }) => category))];
  const alike = [...groupBy(names, plainName).values()].find(({ length }) => length > 1);
  if (alike)
    guess(`The categories ${someOf(alike)} differ only in spelling (set renameCategories to merge them).`);
  const ids = names.filter((name) => UUID.test(name));
  if (ids.length > 0)
    guess(`Some categories have an id for a name: ${someOf(ids, 2)} (set renameCategories to name them).`);
}

export function focalPoint(seats: readonly ListedSeat[], { focal }: SeatMapOptions): Point | undefined {
  if (!focal || 'x' in focal) return focal;
  const [{ x, y }, other] = finder(seats)(focal, 'focal');
  if (other) throw fieldError('focal.section', 'is missing; several sections have that seat');
  return { x, y };
}
