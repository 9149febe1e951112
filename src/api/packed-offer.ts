// An offer as a bit for each seat: a stadium's letters are 60 kB, and every buyer asks for them.
import { NOT_ON_OFFER, ON_OFFER } from '../policy/offers/offer-letters';

/** The eight letters of each byte, as one number. */
const LETTERS = new Float64Array(
  Uint8Array.from({ length: 8 * 256 }, (_, at) => ((at >> 3) & (1 << (at % 8)) ? ON_OFFER : NOT_ON_OFFER))
    .buffer,
);
/** Kept between calls, since allocating it cost more than filling it. */
let letters = new Float64Array(0);
const decoder = new TextDecoder();

export function packStarts(starts: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(starts.length / 8));
  const padded = new Uint8Array(8 * bytes.length);
  padded.set(starts);
  const view = new DataView(padded.buffer);
  // `o` is odd and `.` even. The product gathers the lowest bits of four letters in its highest byte.
  const fourAt = (seat: number): number =>
    Math.imul(view.getUint32(seat, true) & 0x01010101, 0x01020408) >>> 24;
  for (let at = 0; at < bytes.length; at++) bytes[at] = fourAt(8 * at) | (fourAt(8 * at + 4) << 4);
  return bytes;
}

export function unpackStarts(base64: string, seats: number): string {
  const bytes = atob(base64);
  if (letters.length < bytes.length) letters = new Float64Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) letters[at] = LETTERS[bytes.charCodeAt(at)];
  return decoder.decode(new Uint8Array(letters.buffer, 0, seats));
}
