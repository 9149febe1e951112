// Text that is not UTF-8. Its libraries are loaded only when a file needs them.
import { isUtf8 } from 'node:buffer';
import { fieldError } from '../errors';
import { bestOf } from '../common/lists';
import { type Guess, lineCounter, lineError, quoted } from './messages';

const SAMPLE_BYTES = 2 ** 18;
const UNREADABLE = '\uFFFD';
/** chardet's confidence, out of 100, below which its answer is little better than chance. */
const LEAST_CONFIDENCE = 30;
/** A header that reads as a known word outweighs any statistics. */
const KNOWN_WORD = 200;

const LATIN = /^\p{sc=Latin}+$/u;
const JAPANESE = /^[A-Za-z\u3005\u3040-\u30FF\p{sc=Han}]+$/u;
const CHINESE = /^[A-Za-z\p{sc=Han}]+$/u;
const CYRILLIC = /^(?:[А-ЯЁЄІЇ]+|[А-ЯЁЄІЇ]?[а-яёєії]+)$/;

/**
 * What a word that is not plain ASCII looks like in each encoding, chardet's names for it, and what it is
 * worth that all words look so. A few words are too little for statistics, and most such files are Western.
 */
const CANDIDATES: { encoding: string; word: RegExp; detectedAs: RegExp; prior?: number }[] = [
  { encoding: 'windows-1252', word: LATIN, detectedAs: /8859-1$|1252/, prior: 150 },
  { encoding: 'windows-1250', word: LATIN, detectedAs: /8859-2|1250/, prior: 110 },
  { encoding: 'windows-1251', word: CYRILLIC, detectedAs: /1251/, prior: LEAST_CONFIDENCE },
  { encoding: 'windows-1253', word: /^\p{sc=Greek}+$/u, detectedAs: /8859-7|1253/ },
  { encoding: 'shift_jis', word: JAPANESE, detectedAs: /Shift_JIS/ },
  { encoding: 'euc-jp', word: JAPANESE, detectedAs: /EUC-JP/ },
  { encoding: 'gb18030', word: CHINESE, detectedAs: /GB18030/ },
  { encoding: 'big5', word: CHINESE, detectedAs: /Big5/ },
  { encoding: 'cp949', word: /^[A-Za-z\p{sc=Hangul}]+$/u, detectedAs: /EUC-KR/ },
];

/** Signs that are common in Latin text. Others, such as ƒ and ¥ inside a word, betray another encoding. */
const LATIN_SIGNS = /[€£’‘“”„–—…°§«»·´]|(?<=\b[Nn]|\d)[ºª]/g;

export async function decodeAs(bytes: Buffer, encoding: string): Promise<string> {
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding)) {
    throw fieldError('encoding', `should be one such as windows-1252 or shift_jis, not ${quoted(encoding)}`);
  }
  const text = iconv.decode(bytes, encoding);
  const fault = text.indexOf(UNREADABLE);
  if (fault >= 0) throw lineError(lineCounter(text)(fault), `this is not text in the encoding ${encoding}`);
  return text;
}

function foreignWords(text: string): string[] {
  const words = text.replace(LATIN_SIGNS, ' ').match(/[^\s!-@[-`{-~\u3000-\u3004\uFF01-\uFF20]+/g) ?? [];
  return [...new Set(words)].filter((word) => /\P{ASCII}/u.test(word));
}

/** Accents are sprinkled through Latin words; other scripts misread as Latin are nothing but accents. */
function readsAsLatin(text: string, words: string[]): boolean {
  const plainLetters = words.join('').replace(/\P{ASCII}/gu, '').length;
  return !/ƒ|\P{ASCII}{4}/u.test(text) && plainLetters >= words.filter(({ length }) => length > 1).length;
}

async function likeliestEncoding(
  sample: Buffer,
  knows: (word: string) => boolean,
): Promise<string | undefined> {
  const [{ analyse }, { default: iconv }] = await Promise.all([import('chardet'), import('iconv-lite')]);
  const distinct = new Set(
    sample
      .toString('latin1')
      .match(/[^,;\t\r\n"]+/g)
      ?.filter((cell) => /[\x80-\xFF]/.test(cell)),
  );
  const detected = analyse(Buffer.from([...distinct].join(' '), 'latin1'));
  const readings = CANDIDATES.map(({ encoding, word, detectedAs, prior = 0 }) => {
    const text = iconv.decode(sample, encoding);
    const words = foreignWords(text);
    // The sample may end in the middle of a character.
    const isBroken = (sample.length < SAMPLE_BYTES ? text : text.slice(0, -2)).includes(UNREADABLE);
    if (isBroken || (word === LATIN && !readsAsLatin(text, words))) return { encoding, score: 0 };
    const confidence = detected.find(({ name }) => detectedAs.test(name))?.confidence ?? 0;
    const looks = words.every((each) => word.test(each)) ? prior + confidence : confidence / 2;
    return { encoding, score: looks + KNOWN_WORD * words.filter(knows).length };
  });
  const { encoding, score } = bestOf(readings, (reading) => reading.score);
  return score >= LEAST_CONFIDENCE ? encoding : undefined;
}

export async function decodeUnknown(
  bytes: Buffer,
  knows: ((word: string) => boolean) | undefined,
  guess: Guess,
): Promise<string> {
  const asUtf8 = bytes.toString();
  const line = lineCounter(asUtf8)(asUtf8.indexOf(UNREADABLE));
  const first = bytes.findIndex((byte) => byte >= 0x80);
  const sample = bytes.subarray(bytes.lastIndexOf('\n', first) + 1).subarray(0, SAMPLE_BYTES);
  const sequences = sample.toString('latin1').match(/[\x80-\xFF]+/g) ?? [];
  if (sequences.filter((each) => isUtf8(Buffer.from(each, 'latin1'))).length > sequences.length / 2) {
    throw lineError(line, 'a character is not UTF-8, the encoding of the rest of the file; type it again');
  }
  const encoding = await likeliestEncoding(sample, knows ?? (() => false));
  if (!encoding) {
    throw lineError(line, 'the text is not UTF-8 and its encoding is unclear; save it as UTF-8');
  }
  const text = await decodeAs(bytes, encoding);
  const example = quoted(foreignWords(text.slice(Math.max(0, first - 40), first + 200))[0] ?? text[first]);
  guess(
    `The encoding is not UTF-8; read as ${encoding}, which gives ${example} on line ${line} (if that is wrong, save it as UTF-8).`,
  );
  return text;
}
