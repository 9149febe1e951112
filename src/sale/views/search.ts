// Finds bookings by what a clerk would type.
import type { SeatLabel } from '../../venue/schema';

interface Searchable {
  ids: (string | undefined)[];
  texts: (string | undefined)[];
  seats?: SeatLabel[];
}

/** Letters whose stroke or ligature is no separate mark in Unicode. */
const PLAIN: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};
const SEAT_WORDS = /\b(?:rows?|seats?)\b/g;
/** A shorter piece of text would be found in many random ids by chance. */
const LEAST_OF_AN_ID = 5;

function folded(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßæœøłđðþıς]/g, (letter) => PLAIN[letter])
    .normalize('NFC');
}

function wordsOf(text: string): string[] {
  return folded(text).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** Letters and digits only, but for a space between numbers: that alone tells row 1, seat 12 from row 11, seat 2. */
function seatName(text: string): string {
  return wordsOf(folded(text).replace(SEAT_WORDS, ' '))
    .join(' ')
    .replace(/(?<!\d) | (?!\d)/g, '');
}

/** Tells whether a seat is the one typed, as in `C7`, `Stalls C 7` or `Stalls, row C, seats 7–9`. */
function seatTest(search: string): (seat: SeatLabel) => boolean {
  // Where several seats of a row are listed, the first is enough to find their booking.
  const firstOfList = search.replace(/(\bseats [^\s,–]+)[,–].*/i, '$1');
  const firstOfRange = search.replace(/(\d) ?[–-] ?\p{L}*\d+\s*$/u, '$1');
  const typed = [...new Set([search, firstOfList, firstOfRange].map(seatName))].filter(Boolean);
  const mayEnd = new Map<string, boolean>();
  return ({ section, row, seat }) => {
    if (!mayEnd.has(seat))
      mayEnd.set(
        seat,
        typed.some((name) => name.endsWith(seatName(seat))),
      );
    if (!mayEnd.get(seat)) return false;
    const names = [`${row} ${seat}`, `${section} ${row} ${seat}`].map(seatName);
    return names.some((name) => typed.includes(name) || typed.includes(name.replaceAll(' ', '')));
  };
}

/** Every word must be in the texts, in any order and with any accents; or else the whole is part of an id, or a seat. */
export function searchFor(search = ''): (item: Searchable) => boolean {
  const wanted = search.trim().toLowerCase();
  if (wanted === '') return () => true;
  const words = wordsOf(search);
  const isSeat = seatTest(search);
  const isInId = (id = ''): boolean =>
    wanted.length < LEAST_OF_AN_ID ? id.toLowerCase() === wanted : id.toLowerCase().includes(wanted);
  const isInTexts = (text: string): boolean => {
    if (text.toLowerCase().includes(wanted)) return true;
    const own = wordsOf(text);
    const whole = own.join('');
    // An initial or a seat's number would be found inside nearly every text.
    const has = (word: string): boolean =>
      /^[a-z0-9]{1,2}$/.test(word)
        ? own.some((each) => (/\d/.test(word) ? each === word : each.startsWith(word)))
        : whole.includes(word);
    return words.length > 0 && words.every(has);
  };
  return ({ ids, texts, seats = [] }) =>
    isInTexts(texts.join('\n')) || ids.some(isInId) || seats.some(isSeat);
}
