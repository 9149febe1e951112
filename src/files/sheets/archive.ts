// The zip archive that a workbook is.
import { fileError, tooLarge } from '../messages';

const MAX_UNZIPPED_BYTES = 128 * 2 ** 20;
/** Small enough that no one piece can inflate to much. */
const PIECE_BYTES = 2 ** 14;
const MOST_PARTS = 2000;

/** The archive's XML parts. The sizes that it states give a quick refusal, but only a count can be trusted. */
export async function unpack(bytes: Uint8Array): Promise<Record<string, Buffer>> {
  const { Unzip, UnzipInflate, unzipSync } = await import('fflate');
  const meter = (): ((size: number) => void) => {
    let total = 0;
    return (size) => {
      if ((total += size) > MAX_UNZIPPED_BYTES) throw tooLarge('once unzipped, the file', MAX_UNZIPPED_BYTES);
    };
  };
  const [addStated, addFound] = [meter(), meter()];
  unzipSync(bytes, { filter: ({ originalSize }) => (addStated(originalSize), false) });

  const parts: Record<string, Buffer> = {};
  let count = 0;
  const archive = new Unzip((file) => {
    if (++count > MOST_PARTS)
      throw fileError(`the workbook is past the limit of ${MOST_PARTS} parts`, 'limit');
    if (!/\.(xml|rels)$/.test(file.name)) return;
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      addFound(piece.length);
      pieces.push(piece);
      if (isLast) parts[file.name] = Buffer.concat(pieces);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    archive.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  }
  return parts;
}
