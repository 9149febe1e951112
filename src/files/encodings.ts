// Text that is not UTF-8. Loaded only when a file needs it.
import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { fieldError } from '../errors';
import { bestOf } from '../lists';
import { type Guess, lineError, quoted } from './messages';
import { lineCounter } from './text';

const SAMPLE_BYTES = 2 ** 18;
const UNREADABLE = '\uFFFD';
/** chardet's confidence, out of 100, below which its answer is little better than chance. */
const LEAST_CONFIDENCE = 30;

/** What a word that is not plain ASCII looks like in each encoding, and chardet's names for it. */
const CANDIDATES: { encoding: string; word: RegExp; detectedAs: RegExp }[] = [
  { encoding: 'windows-1252', word: /^\p{sc=Latin}+$/u, detectedAs: /8859-1$|1252/ },
  { encoding: 'windows-1250', word: /^\p{sc=Latin}+$/u, detectedAs: /8859-2|1250/ },
  { encoding: 'windows-1251', word: /^(?:[А-ЯЁЄІЇ]+|[А-ЯЁЄІЇ]?[а-яёєії]+)$/, detectedAs: /1251/ },
  { encoding: 'windows-1253', word: /^\p{sc=Greek}+$/u, detectedAs: /8859-7|1253/ },
  { encoding: 'shift_jis', word: /^[A-Za-z\u3005\u3040-\u30FF\p{sc=Han}]+$/u, detectedAs: /Shift_JIS/ },
  { encoding: 'euc-jp', word: /^[A-Za-z\u3005\u3040-\u30FF\p{sc=Han}]+$/u, detectedAs: /EUC-JP/ },
  { encoding: 'gb18030', word: /^[A-Za-z\p{sc=Han}]+$/u, detectedAs: /GB18030/ },
  { encoding: 'big5', word: /^[A-Za-z\p{sc=Han}]+$/u, detectedAs: /Big5/ },
  { encoding: 'cp949', word: /^[A-Za-z\p{sc=Hangul}]+$/u, detectedAs: /EUC-KR/ },
];

/** Signs that are common in Latin text. Others, such as ƒ and ¥ inside a word, betray another encoding. */
const LATIN_SIGNS = /[€£’‘“”„–—…°§«»·´]|(?<=\b[Nn]|\d)[ºª]/g;

export function decodeAs(bytes: Buffer, encoding: string): string {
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
function readsAsLatin(words: string[]): boolean {
  const letters = words.join('');
  return (
    !/ƒ|\P{ASCII}{4}/u.test(words.join(' ')) && letters.replace(/\P{ASCII}/gu, '').length >= words.length - 1
  );
}

function likeliestEncoding(sample: Buffer, knows: (word: string) => boolean): string | undefined {
  const distinct = new Set(
    sample
      .toString('latin1')
      .match(/[^,;\t\r\n"]+/g)
      ?.filter((cell) => /[\x80-\xFF]/.test(cell)),
  );
  const detected = analyse(Buffer.from([...distinct].join(' '), 'latin1'));
  const readings = CANDIDATES.map(({ encoding, word, detectedAs }) => {
    const text = iconv.decode(sample, encoding);
    const words = foreignWords(text);
    const isLatin = /125[02]/.test(encoding);
    const fits = words.every((each) => word.test(each)) && (!isLatin || readsAsLatin(words));
    // The sample may end in the middle of a character.
    if (text.slice(0, -2).includes(UNREADABLE)) return { encoding, score: 0 };
    const confidence = detected.find(({ name }) => detectedAs.test(name))?.confidence ?? 0;
    // A few accented words are too little for statistics, and most such files are Western.
    const prior = !fits || !isLatin ? 0 : encoding === 'windows-1252' ? 150 : 110;
    return {
      encoding,
      score: 200 * words.filter(knows).length + prior + (fits ? confidence : confidence / 2),
    };
  });
  const { encoding, score } = bestOf(readings, (reading) => reading.score);
  return score >= LEAST_CONFIDENCE ? encoding : undefined;
}

export function decodeUnknown(
  bytes: Buffer,
  knows: ((word: string) => boolean) | undefined,
  guess: Guess,
): string {
  const asUtf8 = bytes.toString();
  const line = lineCounter(asUtf8)(asUtf8.indexOf(UNREADABLE));
  const first = bytes.findIndex((byte) => byte >= 0x80);
  const sample = bytes.subarray(bytes.lastIndexOf('\n', first) + 1).subarray(0, SAMPLE_BYTES);
  const sequences = sample.toString('latin1').match(/[\x80-\xFF]+/g) ?? [];
  if (sequences.filter((each) => isUtf8(Buffer.from(each, 'latin1'))).length > sequences.length / 2) {
    throw lineError(line, 'a character is not UTF-8, the encoding of the rest of the file; type it again');
  }
  const encoding = likeliestEncoding(sample, knows ?? (() => false));
  if (!encoding) {
    throw lineError(
      line,
      'the text is not UTF-8 and its encoding is unclear; save it as UTF-8, or set encoding',
    );
  }
  const text = decodeAs(bytes, encoding);
  const example = quoted(foreignWords(text.slice(Math.max(0, first - 40), first + 200))[0] ?? text[first]);
  guess(
    `The encoding is not UTF-8; read as ${encoding}, which gives ${example} on line ${line} (set encoding to change it).`,
  );
  return text;
}
