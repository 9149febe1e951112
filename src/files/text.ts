import { isUtf8 } from 'node:buffer';
import { decodeAs, decodeUnknown } from './encodings';
import { fileError, type Guess, tooLarge } from './messages';
import { MAX_FILE_BYTES } from './seat-map-options';

interface DecodingOptions {
  encoding?: string;
  /** Words that such a file is likely to hold. They tell one legacy encoding from another. */
  knows?: (word: string) => boolean;
}

const SIGNATURES: [hex: string, problem: string][] = [
  ['d0cf11e0', 'an old or password-protected Excel file; save it as xlsx or CSV'],
  ['25504446', 'a PDF, which cannot be read; export the data as CSV or xlsx'],
  ['89504e47', 'a picture, which cannot be read'],
  ['ffd8ff', 'a picture, which cannot be read'],
  ['1f8b', 'compressed; unpack it first'],
  ['504b0304', 'a spreadsheet or an archive, where text is needed'],
];

/** UTF-16 or UTF-32, by the byte-order mark or by the zero bytes beside plain letters. */
function wideEncoding(start: string): string | undefined {
  if (/^(fffe0000|0000feff)/.test(start)) return 'utf-32';
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return 'utf-16le';
  if (/^(feff|00(?!00)..00(?!00)..)/.test(start)) return 'utf-16be';
  return undefined;
}

async function decode(bytes: Buffer, options: DecodingOptions, guess: Guess): Promise<string> {
  const start = bytes.toString('hex', 0, 4);
  const signature = SIGNATURES.find(([hex]) => start.startsWith(hex));
  if (signature) throw fileError(`this is ${signature[1]}`);
  const encoding = options.encoding ?? wideEncoding(start);
  if (encoding === undefined && isUtf8(bytes)) return bytes.toString();
  return encoding === undefined ? decodeUnknown(bytes, options.knows, guess) : decodeAs(bytes, encoding);
}

function markupOf(text: string): string | undefined {
  if (!/^\s*<(?:\?xml|!doctype|!--|svg|html|table|\w+ xmlns)/i.test(text)) return undefined;
  const [, root] = /<(?:!doctype )?(?:\w+:)?([a-z]\w*)/i.exec(text.slice(0, 2 ** 14)) ?? [];
  if (/^svg$/i.test(root))
    return 'an SVG picture, which does not say what is a seat or a row; export the seats as CSV or xlsx';
  return `${/^(html|table)$/i.test(root) ? 'a web page' : 'XML'}, which cannot be read; save it as xlsx or CSV`;
}

export function checkSize(bytes: Uint8Array): void {
  if (bytes.length > MAX_FILE_BYTES) throw tooLarge('the file', MAX_FILE_BYTES);
}

/** A file's text, however it was saved, with `\n` for every line end and its lines where they were. */
export async function readText(bytes: Uint8Array, options: DecodingOptions, guess: Guess): Promise<string> {
  checkSize(bytes);
  const text = (await decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), options, guess))
    .replace(/\r\n?/g, '\n')
    .replace(/[\uFEFF\u200B]/g, '')
    .replace(/[\u00A0\u202F]/g, ' ')
    .replace(/^```\w*$/gm, '');
  if (text.trim() === '') throw fileError('the file is empty');
  const markup = markupOf(text);
  if (markup) throw fileError(`this is ${markup}`);
  return text;
}

/** Text without its letter case, accents, spaces and punctuation, for comparing names. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/ß/g, 'ss')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** A cell or label in one spelling: composed accents, single spaces, no control characters. */
export function cleanLabel(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  return text
    .normalize('NFC')
    .replace(/\p{Cc}\[[\d;]*m/gu, '')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim();
}

/** Stops counting once past `most`. */
export function occurrences(text: string, character: string, most = Infinity): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0 && count <= most; at = text.indexOf(character, at + 1))
    count++;
  return count;
}
