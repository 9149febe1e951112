// Reads xlsx. Its libraries are loaded only when a file needs them, so that commands start quickly.
import { FullhouseError, messageOf } from '../../errors';
import { fileError, tooLarge } from '../messages';
import { checkExtent, type Sheet } from './sheet';

const MAX_UNZIPPED_BYTES = 128 * 2 ** 20;
/** Small enough that no one piece can inflate to much. */
const PIECE_BYTES = 2 ** 14;
const MOST_PARTS = 2000;

/** The archive's XML parts. The sizes that it states give a quick refusal, but only a count can be trusted. */
async function unpack(bytes: Uint8Array): Promise<Record<string, Buffer>> {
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

/** A sheet is read into a full rectangle, so one far cell in a tiny file could fill the memory. */
function checkSheets(parts: Buffer[], mostLines: number): void {
  let [allCells, allRows] = [0, 0];
  for (const part of parts) {
    let [rows, lastRow, columns] = [0, 0, 0];
    const addresses = part.toString('latin1').matchAll(/\sr\s*=\s*["']([A-Z]*)(\d+)["'][^<>]{0,300}?(\/?)>/g);
    for (const [, letters, row, isEmpty] of addresses) {
      lastRow = Math.max(lastRow, Number(row));
      if (isEmpty || !letters) continue;
      rows = Math.max(rows, Number(row));
      columns = Math.max(
        columns,
        [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
      );
    }
    [allCells, allRows] = [allCells + rows * columns, allRows + lastRow];
    checkExtent(rows, allCells + 4 * allRows, mostLines);
  }
}

/** A date cell holds the clock time that was typed, with no zone. */
function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '');
  const iso = new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString();
  return cell.getUTCFullYear() < 1905 ? iso.slice(11, 19) : iso.slice(0, 19);
}

export async function parseWorkbook(bytes: Uint8Array, mostLines: number): Promise<Sheet[]> {
  const [{ zipSync }, { default: readXlsx }] = await Promise.all([
    import('fflate'),
    import('read-excel-file/node'),
  ]);
  try {
    const parts = await unpack(bytes);
    if (!parts['xl/workbook.xml'])
      throw fileError('this archive is not an xlsx workbook; save it as xlsx or CSV');
    checkSheets(Object.values(parts), mostLines);
    // The reader knows only one of the two spellings of truth in XML.
    const workbook = parts['xl/workbook.xml'].toString();
    parts['xl/workbook.xml'] = Buffer.from(workbook.replace(/date1904\s*=\s*(["'])true\1/i, 'date1904="1"'));
    // Packed again, so that the reader sees nothing but what was measured.
    const sheets = await readXlsx(Buffer.from(zipSync(parts, { level: 0 })));
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((cells, index) => ({ line: index + 1, cells: cells.map(textOf) })),
    }));
  } catch (error) {
    if (error instanceof FullhouseError) throw error;
    throw fileError(`the workbook is damaged: ${messageOf(error)}`);
  }
}
