// A hall drawn in text with a box round each seat, as in "A [1][2][3]  [4][5]" or "|o||o||o|".
import { LIMITS } from '../../../limits';
import { checkExtent, checkWidth, type Row, type Sheet } from '../../sheets/sheet';
import { checkSeatCount } from '../listed';

const BOX = /\[([^[\]\n]{0,4})\]|\(([^()\n]{0,4})\)|\|([^|\n]{1,3})\|/g;
const THREE_BOXES = new RegExp(`(?:(?:${BOX.source}) ?){3}`);
const SAMPLE_CHARACTERS = 2 ** 14;

/** Whatever is in a box, it is a seat. Only a number or a W says more of it. */
const signIn = (inside: string): string => (/[1-9]|^w$/i.test(inside) ? inside : 'o');

function cellsOf(text: string): string[] {
  const boxes: RegExpExecArray[] = [];
  for (const box of text.matchAll(BOX)) checkSeatCount(boxes.push(box));
  const plain = (part: string): string => part.replace(/^[\s|:=*-]+|(?<![\s|:=*-])[\s|:=*-]+$/g, '');
  if (boxes.length === 0) return [plain(text)];
  const pitch = boxes.reduce(
    (least, { index }, n) => (n > 0 ? Math.min(least, index - boxes[n - 1].index) : least),
    boxes[0][0].length + 1,
  );
  const label = plain(text.slice(0, boxes[0].index));
  const cells = [label];
  boxes.forEach((box, n) => {
    const end = n > 0 ? boxes[n - 1].index + boxes[n - 1][0].length : 0;
    const spare = box.index - end - (pitch - boxes[0][0].length);
    const empty = n > 0 ? Math.ceil(spare / pitch) : Math.floor(box.index / pitch);
    checkWidth(cells.length + empty);
    for (let added = 0; added < empty; added++) cells.push('');
    cells.push(signIn((box[1] ?? box[2] ?? box[3]).trim()));
  });
  return cells;
}

/** The drawing as the cells of a sheet; nothing where the text is not such a drawing. */
export function boxedSheet(text: string): Sheet | undefined {
  const sample = text
    .slice(0, SAMPLE_CHARACTERS)
    .split('\n')
    .filter((line) => /[\p{L}\d[|]/u.test(line));
  // Bars between cells also make boxes, but then some are left over.
  const isBoxed = (line: string): boolean => THREE_BOXES.test(line) && !/[|,;\t]/.test(line.replace(BOX, ''));
  if (2 * sample.filter(isBoxed).length < Math.max(1, sample.length)) return undefined;
  const lines = text.split('\n', LIMITS.seats + 1);
  checkExtent(lines.length, text.length / 3, LIMITS.seats);
  return { name: '', rows: lines.map((line, index): Row => ({ line: index + 1, cells: cellsOf(line) })) };
}
