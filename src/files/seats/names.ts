// A whole seat's name in one cell: "A12", "Stalls-A-12", "Stalls Row A Seat 12", "1階A列12番".
import { LIMITS } from '../../limits';
import type { SeatLabel } from '../../venue/schema';
import { checkSeatCount } from './listed';

export interface SeatName extends SeatLabel {
  /** Words say which part is which. */
  isWorded?: boolean;
  /** What follows the name, such as "(wheelchair)". */
  remark?: string;
}

const ROW_WORDS =
  'row|reihe|rang|rang[ée]e|fila|fileira|rij|rad|række|rekke|rivi|rząd|řada|sor|sıra|σειρά|ряд';
const SEAT_WORDS =
  `seats?|chair|platz|plätze|sitz|sitzplatz|places?|si[èe]ges?|fauteuil|asientos?|butacas?|post[oi]|
  poltrona|stoel|stoelen|plaats|assento|lugar|cadeira|plats|stol|sæde|plads|sete|paikka|miejsce|sedadlo|místo|
  szék|koltuk|θέση|место|місце`.replace(/\s/g, '');

const GAP = '[ .:#_-]*';
const NUMBER_WORD = `(?:(?:n[or°º]|number|nummer)(?!\\p{L})${GAP})?`;
const SEAT = '\\p{L}{0,3}\\d+\\p{L}?(?: ?[-–] ?\\d+)?|\\p{L}';
const ROW = '[\\p{L}\\d]+';
const EAST_ASIAN = /^(.*?)第?([A-Za-z]+|\d+) ?[排列行열행] ?第?(\d+) ?[座号號番席번]{0,2}$/;

/** "Row 8", and "8th row" or "8. Reihe". */
function phrases(words: string, label: string): RegExp[] {
  const [start, end] = ['(?<![\\p{L}\\d])', '(?![\\p{L}\\d])'];
  return [
    `(?<!\\p{L})(?:${words})(?!\\p{L})${GAP}${NUMBER_WORD}(${label})${end}`,
    `${start}(\\d+|\\p{L})(?:st|nd|rd|th|[.ºª])? ?(?:${words})${end}`,
  ].map((source) => new RegExp(source, 'giu'));
}

/** The label in a text's last such phrase, and the text with a line end in the phrase's place. */
function takePhrase(text: string, forms: RegExp[]): { label: string; rest: string } | undefined {
  for (const form of forms) {
    const found = [...text.matchAll(form)].at(-1);
    if (found)
      return {
        label: found[1],
        rest: `${text.slice(0, found.index)}\n${text.slice(found.index + found[0].length)}`,
      };
  }
  return undefined;
}

const trimmed = (text: string): string => text.replace(/^[\s,;:/|_–-]+|[\s,;:/|_–-]+$/g, '');

type Splitter = (name: string) => SeatName | undefined;

function wordedSplitter(rowWords: string, seatWords: string): Splitter {
  const [rowForms, seatForms] = [phrases(rowWords, ROW), phrases(seatWords, SEAT)];
  const [lastNumber, lastWord] = [/(?<=\n[ ,:/-]*)(\d+)$/gu, /([\p{L}\d]+)(?=[ ,:/-]*\n)/gu];
  return (name) => {
    let seat = takePhrase(name, seatForms);
    let row = takePhrase(seat?.rest ?? name, seat ? [...rowForms, lastWord] : rowForms);
    if (row && !seat) {
      seat = takePhrase(row.rest, [lastNumber]);
      row = seat && { ...row, rest: seat.rest };
    }
    if (!seat || !row) return undefined;
    const [before, ...after] = row.rest.split('\n').map(trimmed);
    const tail = after.filter(Boolean).join(' ');
    const isRemark = before !== '' || /^[([]/.test(tail);
    const remark = (isRemark && tail.replace(/^[([](.*)[)\]]$/, '$1')) || undefined;
    return { section: isRemark ? before : tail, row: row.label, seat: seat.label, isWorded: true, remark };
  };
}

const splitWorded = wordedSplitter(ROW_WORDS, SEAT_WORDS);

/** The row is empty where the name shows none. */
export function splitName(name: string, split: Splitter = splitWorded): SeatName {
  if (name.length > LIMITS.labelLength) return { section: '', row: '', seat: name };
  const worded = /\p{L}{3}/u.test(name) ? split(name) : undefined;
  if (worded) return worded;
  const eastern = EAST_ASIAN.exec(name.normalize('NFKC'));
  if (eastern) return { section: trimmed(eastern[1]), row: eastern[2], seat: eastern[3], isWorded: true };
  const [section = '', row, seat] = /^(?:(.*)[-_:/ ])?([^-_:/ ]+)[-_:/ ]([^-_:/ ]+)$/
    .exec(name.replace(/ [-–] /g, '-'))
    ?.slice(1) ??
    /^()(\p{L}{1,3})(\d+)$/u.exec(name)?.slice(1) ??
    /^()(\d+)([A-Za-z])$/.exec(name)?.slice(1) ?? ['', '', name];
  return { section, row, seat };
}

/** In any language, the words for row and seat are those that stand by the last two labels of every name. */
function learnedSplitter(names: readonly string[]): Splitter | undefined {
  const endOf = (name: string): string[] => name.split(/[ ,;:./]+/).slice(-4);
  const first = endOf(names[0]);
  const isWord = (place: number): boolean =>
    /^\p{L}\p{Ll}+$|^\p{Lo}{2,}$|^\p{Lu}{4,}$/u.test(first[place]) &&
    names.every((name) => endOf(name)[place] === first[place]);
  const place = [0, 1].find(
    (each) =>
      first.length === 4 &&
      /\d/.test(first[3 - each]) &&
      first[1 - each].length < 4 &&
      isWord(each) &&
      isWord(each + 2),
  );
  return place === undefined ? undefined : wordedSplitter(first[place], first[place + 2]);
}

export function splitNames(names: readonly string[]): SeatName[] {
  const split = names.length > 0 && !splitName(names[0]).isWorded ? learnedSplitter(names) : undefined;
  return names.map((name) => splitName(name, split));
}

const ONE_LABEL = new RegExp(`^(?:${ROW_WORDS}|${SEAT_WORDS})(?!\\p{L})${GAP}(${ROW})$`, 'iu');

/** "Row A" as "A", and "Seat 12" as "12". */
export const bareLabel = (cell: string): string => ONE_LABEL.exec(cell)?.[1] ?? cell;

function withRange(name: SeatLabel, first: string, last: string): SeatLabel[] {
  const length = Number(last) - Number(first) + 1;
  if (!(length > 1 && length <= LIMITS.runSeats)) return [name];
  const width = first.startsWith('0') ? first.length : 0;
  return Array.from({ length }, (_, n) => ({
    ...name,
    seat: String(Number(first) + n).padStart(width, '0'),
  }));
}

/** The seats of a cell such as "A1, A2", "A1-A4" or "Stalls, Row A, Seats 1-3, 7". */
export function splitSeatList(cell: string): SeatLabel[] {
  const seats: SeatLabel[] = [];
  const parts = cell.split(/[,;&+] ?/).map((part) => part.trim());
  const isWorded = parts.some((part) => bareLabel(part) !== part) || splitName(cell).isWorded;
  let pending = '';
  parts.forEach((part, index) => {
    const text = `${pending}${part}`;
    const before = seats.at(-1);
    const [, first, last] = /^(\d+)(?: ?[-–] ?(\d+))?$/.exec(text) ?? [];
    const [, lettered, , end] = /^((\p{L}{1,3})\d+) ?[-–] ?(?:\2)?(\d+)$/u.exec(text) ?? [];
    const name = splitName(lettered ?? text);
    if (before && first && (isWorded || !last)) {
      seats.push(...withRange({ ...before, seat: first }, first, last));
    } else if (isWorded && !name.isWorded && index < parts.length - 1) {
      pending = `${text}, `.slice(-LIMITS.labelLength);
    } else {
      const [from, to = end] = name.isWorded ? name.seat.split(/ ?[-–] ?/) : [name.seat];
      seats.push(...withRange({ section: name.section, row: name.row, seat: name.seat }, from, to));
      pending = '';
    }
    checkSeatCount(seats.length);
  });
  return seats;
}
