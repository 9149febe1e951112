// What a manifest says of its seats beside their places: categories, wheelchair places, seats not for sale.
import { LIMITS } from '../../../limits';
import { type Guess, quoted, someOf } from '../../messages';
import { type Column, namesOf } from '../../sheets/column';
import { isFlag, NO, YES } from '../../sheets/flags';
import { hasFewValues, isFull, repeats, valuesOf } from '../../sheets/values';
import { marksInColumns } from '../not-for-sale';
import { isAccessName, isWheelchairName } from '../words';
import type { ManifestRecords } from './headers';

type Columns = Partial<Record<'category' | 'type' | 'note' | 'wheelchair' | 'status', Column>>;

/** A header needs only to speak of wheelchairs, if it has yes and no under it. */
export function findWheelchairColumn(records: ManifestRecords): void {
  const fits = (column: Column): boolean => isWheelchairName(column.name) && valuesOf(column).some(isFlag);
  if (records.lacks('wheelchair')) records.take('wheelchair', records.unused.find(fits));
}

/** Whether each line is a wheelchair place, where a column says. */
export function wheelchairsOf(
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
export function categoriesOf(
  { category, type }: Columns,
  isNamed: boolean,
  guess: Guess,
): Column | undefined {
  const column = category ?? type;
  const names = [...new Set(column?.cells)];
  if (!column || (!category && names.filter((name) => !isAccessName(name)).length < 2)) return undefined;
  if (isNamed || names.length <= LIMITS.categories) return column;
  guess(
    `${quoted(column.name)} has more than ${LIMITS.categories} values, so it was not taken as the category.`,
  );
  return undefined;
}

/** A few values may be sections, categories or marks that were not understood. */
function mayMatter(column: Column): boolean {
  return hasFewValues(column) && (!isFull(column) || (valuesOf(column).length > 1 && repeats(column)));
}

/** What marks each line as not for sale. As the last to look at the unused columns, this mentions the rest. */
export function notForSaleOf(
  { status, type, note }: Columns,
  unused: Column[],
  mayUseOthers: boolean,
  guess: Guess,
): (index: number) => string | undefined {
  const others = [...(mayUseOthers ? unused : []), type, note].filter((column) => column !== undefined);
  const { markAt, read } = marksInColumns(status, others, guess);
  const left = unused.filter((column) => !read.includes(column) && mayMatter(column));
  if (left.length > 0)
    guess(
      `Did not use ${namesOf(left)}; set columns if sections, categories, wheelchair places or seats not for sale are marked there.`,
    );
  return markAt;
}
