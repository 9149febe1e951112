// The seats that one line of a manifest stands for.
import { LIMITS } from '../../../limits';
import { groupBy } from '../../../common/lists';
import { type Guess, lineError, quoted } from '../../messages';
import { cellError, type Column } from '../../sheets/column';
import { wholeNumbersOf } from '../../sheets/numbers';
import { keysOf } from '../../sheets/values';
import { checkSeatCount } from '../listed';

interface Range {
  /** Which of the sheet's lines it is from. */
  index: number;
  first: string;
  /** With neither a last seat nor a count, the range is its first seat alone. */
  last?: string;
  count?: number;
  step?: number;
}

type RangeColumns = Partial<Record<'section' | 'row' | 'seat' | 'first' | 'last' | 'step' | 'count', Column>>;

const DASH = /^(\p{L}{0,3}\d+) ?(?:[-–~～]|\.\.|to|bis) ?(\p{L}{0,3}\d+)$/u;
const IN_TWOS =
  /^(?:odd|even|odd.even|ungerade|gerade|impaire?s?|paire?s?|impar(?:es)?|par(?:es)?|dispari|pari|oneven|[单單双雙][号號]?|奇数|偶数|홀수|짝수)$/i;
const IN_ONES = /^(?:all|both|consecutive|continuous|alle|fortlaufend|tous|todos|tutti|连号|連號|連番)$/i;

function stepsOf(column: Column): (number | undefined)[] {
  const cells = column.cells.map((cell) =>
    IN_TWOS.test(cell) ? '2' : IN_ONES.test(cell) ? '1' : cell.replace(/^-/, ''),
  );
  const steps = wholeNumbersOf({ ...column, cells: cells.map((cell) => cell || '1') }, 1);
  return steps.map((step, index) => (cells[index] ? step : undefined));
}

/** "1-10" is ten seats, unless the part before the dash is a name that the seats of a row share. */
function holdsRanges({ cells }: Column, rowOf: (index: number) => string, rows: readonly string[]): boolean {
  const dashed = [...cells.keys()].filter(
    (index) => !/^\d+$/.test(cells[index]) && cells[index].split(/[,;] ?/).some((part) => DASH.test(part)),
  );
  const startOf = (index: number): string => /^[^-–~～]*/.exec(cells[index])![0];
  const starts = new Set(dashed.map((index) => `${rowOf(index)} ${startOf(index)}`));
  return (
    starts.size > dashed.length / 2 &&
    (dashed.length === 1 || dashed.some((index) => startOf(index) !== rows[index]))
  );
}

/** 1–19 and 2–20 in one row can only be its odd and its even side. */
function markSides(ranges: Range[], rowOf: (index: number) => string, guess: Guess): void {
  const open = ranges.filter(
    ({ first, last, step, count }) => !step && !count && (Number(last) - Number(first)) % 2 === 0,
  );
  let hasSides = false;
  for (const row of groupBy(open, ({ index }) => rowOf(index)).values()) {
    const spans = row
      .map(({ first, last }) => [Number(first), Number(last)].sort((a, b) => a - b))
      .sort(([a], [b]) => a - b);
    if (!spans.some(([low], n) => n > 0 && low < spans[n - 1][1] && (low - spans[n - 1][0]) % 2 === 1))
      continue;
    for (const range of row) range.step = 2;
    hasSides = true;
  }
  if (hasSides)
    guess('Ranges of odd and of even numbers that overlap were taken as the two sides of their row.');
}

/** The ranges on each line: first to last, a count, "1-10, 14-20" in one cell, or a single seat. */
export function rangesOf(columns: RangeColumns, guess: Guess): Range[] {
  const { section, row, seat, first, last, count } = columns;
  const rows = row?.cells ?? [];
  const rowOf = keysOf([section, row]);
  const start = (last && first) ?? seat ?? first ?? count ?? last!;
  const blank = start.cells.indexOf('');
  if (blank >= 0)
    throw cellError(
      start,
      blank,
      `, so ${rows[blank] ? `row ${quoted(rows[blank])}` : 'this line'} has no seats`,
    );
  const steps = columns.step && stepsOf(columns.step);
  let ranges: Range[];
  if (!last && holdsRanges(start, rowOf, rows)) {
    guess(`${quoted(start.name)} was read as ranges of seats, from the first to the last.`);
    ranges = start.cells.flatMap((cell, index) =>
      cell.split(/[,;] ?/).map((part) => {
        const [, from = part, to = part] = DASH.exec(part) ?? [];
        return { index, first: from, last: to, step: steps?.[index] };
      }),
    );
  } else {
    const counts = count && (start !== seat || last) ? wholeNumbersOf(count, 1) : undefined;
    const isFromOne = start === count || start === last;
    ranges = start.cells.map((cell, index) => ({
      index,
      first: isFromOne ? '1' : cell,
      last: last?.cells[index] || undefined,
      count: counts?.[index],
      step: steps?.[index],
    }));
  }
  markSides(ranges, rowOf, guess);
  return ranges;
}

/** A label taken apart, so that others of its series can be written: "A08" goes on as "A09", and "C" as "D". */
function counter(
  label: string,
): { series: string; number: number; write(number: number): string } | undefined {
  if (label.length > LIMITS.labelLength) return undefined;
  if (/^[A-Za-z]$/.test(label)) {
    return {
      series: label < 'a' ? 'upper' : 'lower',
      number: label.charCodeAt(0),
      write: (code) => String.fromCharCode(code),
    };
  }
  const [, before = '', digits, after] = /^(.*\D)?(\d+)(\D*)$/.exec(label.normalize('NFKC')) ?? [];
  if (digits === undefined) return undefined;
  const width = digits.startsWith('0') ? digits.length : 0;
  return {
    series: `${before}#${after}`,
    number: Number(digits),
    write: (n) => before + String(n).padStart(width, '0') + after,
  };
}

/** A range's labels, and their step where the file gives it. */
export function expand(
  { first, last, count, step }: Range,
  line: number,
): { labels: string[]; step?: number } {
  if ((last ?? first) === first && (count ?? 1) === 1) return { labels: [first], step };
  const [from, to] = [counter(first), counter(last ?? first)];
  const seats = `seats ${quoted(first)} to ${quoted(last ?? '')}`;
  if (!from || from.series !== to?.series) throw lineError(line, `${seats} cannot be counted`);
  const span = last === undefined ? (count! - 1) * (step ?? 1) : to.number - from.number;
  const stride = step ?? (count && Math.abs(span) === 2 * (count - 1) ? 2 : 1);
  const length = Math.abs(span) / stride + 1;
  checkSeatCount(length);
  if (!Number.isInteger(length)) throw lineError(line, `${seats} cannot be counted in steps of ${stride}`);
  if (count !== undefined && count !== length)
    throw lineError(line, `${seats} are ${length} seats, not ${count}`);
  const labels = Array.from({ length }, (_, n) => from.write(from.number + Math.sign(span) * stride * n));
  return { labels, step: stride };
}
