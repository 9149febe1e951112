// The rows of a drawn hall, apart from the labels, headings and numbers around them.
import { groupBy } from '../../../common/lists';
import { counted, fileError, type Guess, lineError, someOf } from '../../messages';
import { isTotal } from '../../sheets/data-rows';
import { shareOf } from '../../sheets/values';
import { type Cell, countsOn, type DrawnLine, follows, isMark, NO_SEAT } from './lines';
import { seatsOnSofa } from '../listed';
import { headingAmong } from './surroundings';
import { MANIFEST_VOCABULARY } from '../manifest/headers';

const MOST_HEADINGS = 100;

export interface DrawnRow extends DrawnLine {
  /** The names of the sections above it, from left to right. */
  headings: Cell[];
  /** The seat numbers above it, by column. */
  ruler?: Map<number, string>;
  label?: string;
}

const textAt = ({ signs }: DrawnLine, place: number): string | undefined =>
  signs.find((sign) => sign.place === place)?.text;

const isHeaderWord = ({ text }: Cell): boolean =>
  MANIFEST_VOCABULARY.means(text, 'row', 'seat', 'count', 'section');

/** Refuses a drawing in which something with a number stands where other rows have seats, and would be left out. */
function checkNoSeatsUnread(lines: DrawnLine[]): void {
  const columns = new Set(
    lines.flatMap(({ kind, signs }) => (kind ? signs.slice(1).map(({ place }) => place) : [])),
  );
  const isSeatLike = ({ text, place }: Cell): boolean =>
    columns.has(place) && /^\S*\d\S*$/.test(text) && !/\p{Sc}|\d[.,]\d\d$/u.test(text);
  for (const { line, kind, words } of lines) {
    const unread = words.filter(isSeatLike).map(({ text }) => text);
    if (unread.length < (kind ? 1 : 3)) continue;
    const advice = 'write a seat as 7 or A7, a sofa as 7-8, and a table as "Table 1 (4)"';
    throw lineError(line, `${someOf(unread)} may be seats, but cannot be read as such; ${advice}`);
  }
}

/** Sorts the lines into rows of seats, the headings and numbers above them, and the rest. */
function rowsOf(lines: DrawnLine[], hasMarks: boolean, guess: Guess): DrawnRow[] {
  const rows: DrawnRow[] = [];
  const others: number[] = [];
  const strays = new Set<string>();
  let [headings, ruler]: [Cell[], DrawnRow['ruler']] = [[], undefined];
  const subtitles: string[] = [];
  let titles: Cell[][] = [];
  const titleUses = groupBy(lines, ({ signs, words }) => (signs.length === 0 ? words[0]?.text : undefined));
  const isRepeated = (text: string): boolean => titleUses.get(text)!.length > 1;
  for (const line of lines) {
    const { signs, words, kind, isStage } = line;
    // A grid may start with its numbers of rows and columns.
    const isSize =
      hasMarks && line === lines[0] && signs.length === 2 && signs[0].text === `${lines.length - 1}`;
    if (isStage || (isSize && lines[1]?.signs.length > 2)) continue;
    const inner = words.filter(({ place }) => place > signs[0]?.place && place < signs.at(-1)!.place);
    if (words[0] && isTotal(words[0].text) && !(words[0].place > signs[0]?.place)) others.push(line.line);
    else if (signs.length === 0) {
      if (words.filter(isHeaderWord).length < 2) titles.push(words.slice(0, MOST_HEADINGS));
    } else if (countsOn(signs) && (hasMarks || (rows.length === 0 && words.some(isHeaderWord)))) {
      ruler = new Map(signs.map(({ place, text }) => [place, text]));
    } else if (kind || (words.length === inner.length && signs.length > 1 + inner.length)) {
      for (const { text } of inner) strays.add(text);
      if (titles.length > 0) headings = headingAmong(titles, isRepeated);
      if (rows.length > 0)
        subtitles.push(...titles.filter((each) => each !== headings).map(([{ text }]) => text));
      titles = [];
      if (words[0]?.place < signs[0].place) headings = [words[0]];
      rows.push({ ...line, headings, ruler });
    } else others.push(line.line);
  }
  if (others.length > 0)
    guess(
      `Left out ${counted(others.length, 'line')} with no row of seats; the first is line ${others[0]}.`,
      'first',
    );
  if (strays.size > 0) guess(`Within a row, ${someOf(strays)} was taken as no seat.`, 'first');
  if (subtitles.length > 0) guess(`Took ${someOf(subtitles)} as remarks, and not as the names of sections.`);
  return rows;
}

/** A column of labels has another on each row, and is no part of the seats beside it. */
function holdsLabels(rows: DrawnRow[], place: number, hasMarks: boolean): boolean {
  const labelled = rows.filter((row) => textAt(row, place));
  const labels = labelled.map((row) => textAt(row, place)!);
  if (labels.length < Math.max(rows.length - 2, 0.6 * rows.length)) return false;
  const repeats = (label: string, n: number): boolean =>
    label === labels[n - 1] && labelled[n].headings === labelled[n - 1].headings;
  if (shareOf(labels, repeats) > 0.2) return false;
  if (hasMarks) {
    const inside = new Set(
      rows.flatMap(({ signs }) => signs.flatMap((sign) => (sign.place === place ? [] : sign.text))),
    );
    const isAlone = rows.some(({ ruler }) => ruler && !ruler.has(place));
    const isOwn = (label: string): boolean => !isMark(label) && !inside.has(label);
    return isAlone || labels.some(isOwn) || (labels.length > 2 && new Set(labels).size === labels.length);
  }
  const isSeat = ({ signs }: DrawnRow): boolean => {
    const at = signs.findIndex((sign) => sign.place === place);
    return [signs[at - 1], signs[at + 1]].some((other) => other && follows(other.text, signs[at].text));
  };
  // Row 2 may start with seat 1 by chance, but "A1" before "A2" is a seat, and so is a sofa.
  const isSurelySeat = (row: DrawnRow, n: number): boolean =>
    seatsOnSofa(labels[n]) !== undefined || (/^\p{L}+\d/u.test(labels[n]) && isSeat(row));
  return !labelled.every(isSeat) && !labelled.some(isSurelySeat);
}

/** Takes the rows' labels off them, on either side or between blocks, and a count of seats at their end. */
function withLabels(rows: DrawnRow[], hasMarks: boolean): DrawnRow[] {
  const places = [...new Set(rows.flatMap(({ signs }) => signs.map(({ place }) => place)))].sort(
    (a, b) => a - b,
  );
  const last = places.at(-1)!;
  const endsInCount = ({ signs }: DrawnRow): boolean => {
    const seats = signs.slice(0, -1).filter(({ text }) => !NO_SEAT.test(text));
    const end = signs.at(-1)!;
    return (
      end.place === last &&
      [seats.length, seats.length - 1].includes(Number(end.text)) &&
      !follows(signs.at(-2)?.text ?? '', end.text)
    );
  };
  const totals =
    rows.every(endsInCount) && rows.some(({ signs }) => signs.at(-1)!.text !== '1') ? last : undefined;
  const labels = [places[0], last].find((place) => place !== totals && holdsLabels(rows, place, hasMarks));
  const labelled = rows.flatMap((row, index) => {
    const label = labels === undefined ? undefined : textAt(row, labels);
    if (label !== undefined || labels === undefined) return { ...row, label };
    // Above or below the rows, numbers with no label are those of the columns.
    if ((index === 0 || index === rows.length - 1) && countsOn(row.signs)) return [];
    throw lineError(row.line, 'this row has no label, though the others have one');
  });
  const echoes = groupBy(
    labelled.flatMap(({ signs, label }) => signs.filter(({ text }) => text === label)),
    ({ place }) => place,
  );
  const isLabel = (place: number): boolean =>
    place === labels || (labelled.length > 1 && echoes.get(place)?.length === labelled.length);
  return labelled.map((row) => ({
    ...row,
    signs: row.signs.filter(({ place }) => place !== totals && !isLabel(place)),
  }));
}

export function drawnRows(lines: DrawnLine[], hasMarks: boolean, guess: Guess): DrawnRow[] {
  checkNoSeatsUnread(lines);
  const rows = rowsOf(lines, hasMarks, guess);
  if (rows.length === 0) throw fileError('the sheet has seat numbers but no rows under them');
  return withLabels(rows, hasMarks);
}
