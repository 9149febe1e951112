const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;
/** Longer text is a remark, in which any word may turn up. */
const LONGEST_TEXT = 120;

/** "paidDate (UTC)" as "paid date utc": small letters without accents, and one space between words. */
function spaced(text: string): string {
  return text
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/gu, ' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .normalize('NFC')
    .replace(/ß/g, 'ss')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

export const wordsOf = (text: string): string[] => spaced(text.slice(0, LONGEST_TEXT)).split(' ');

/** Words of one meaning, to be looked for within a header or a cell. */
export class Words {
  private readonly pattern: RegExp;

  /** Spaces separate the entries. A hyphen joins a phrase, and a star stands for the rest of a word. */
  constructor(list: string) {
    const entries = list
      .trim()
      .split(/\s+/)
      .map((entry) => {
        const isOpen = [entry[0], entry.at(-1)].map((end) => end === '*' || UNSPACED_SCRIPT.test(entry));
        const [before, after] = isOpen.map((open) => (open ? '\\S*' : ''));
        return before + spaced(entry).replaceAll(' ', ' ?') + after;
      });
    const longestFirst = entries.sort((a, b) => b.length - a.length);
    this.pattern = new RegExp(`(?<!\\S)(?:${longestFirst.join('|')})(?!\\S)`, 'g');
  }

  areIn(text: string): boolean {
    return text.length <= LONGEST_TEXT && spaced(text).search(this.pattern) >= 0;
  }

  /** Whether a text has no other words. One with no words at all, such as "✓", has none. */
  makeUp(text: string): boolean {
    return text.length <= LONGEST_TEXT && this.takenFrom(text) === '';
  }

  /** The word that leads up to the first of these, which may turn its meaning around. */
  wordBefore(text: string): string {
    if (!this.areIn(text)) return '';
    const words = spaced(text);
    const start = words.search(this.pattern);
    // Scripts without spaces put it at the front of the same word.
    if (UNSPACED_SCRIPT.test(words[start])) return words[start];
    return words
      .slice(0, start)
      .replace(/ (?:yet|on|en|in|a la|im|zum) $/, '')
      .trim()
      .split(' ')
      .at(-1)!;
  }

  takenFrom(text: string): string {
    return spaced(text).replace(this.pattern, '').trim();
  }
}
