// What a drawing has beside its rows: the names of sections, and boxes along the walls.
import { bestOf } from '../../../common/lists';
import { BOX } from '../furniture-words';
import type { ListedSeat } from '../listed';
import { isTierName } from '../words';
import type { Cell, DrawnLine } from './lines';

const WIDEST_BOX = 3;
const REMARK = /\p{Sc}|\b(?:tickets?|prices?|preis\w*|prix|pounds?|euros?|dollars?|eur|gbp|usd)\b|^\(/iu;

/**
 * Of several lines of words above some rows, the one that names their sections. A subtitle is long, gives a price, or
 * stands above other rows too. Where nothing tells, it is the nearest line.
 */
export function headingAmong(lines: Cell[][], isRepeated: (text: string) => boolean): Cell[] {
  return bestOf(lines.toReversed(), (words) => {
    if (words.length > 1) return 3;
    const [{ text }] = words;
    if (isRepeated(text) || REMARK.test(text)) return -1;
    if (text.split(' ').length > 2) return 0;
    return isTierName(text) ? 2 : 1;
  });
}

/** The numbers on a line that stand apart from the rest, under a heading in this column. */
function boxSeatsOn({ signs }: DrawnLine, column: number): Cell[] {
  const at = (place: number): Cell | undefined => signs.find((sign) => sign.place === place);
  const seats: Cell[] = [];
  while (/^\d+$/.test(at(column + seats.length)?.text ?? '')) seats.push(at(column + seats.length)!);
  const standsApart = !at(column - 1) && !at(column + seats.length);
  return standsApart && seats.length <= WIDEST_BOX ? seats : [];
}

/** Takes the seats that stand under a name such as "Box A", beside the rows, out of the lines. */
export function takeSideBoxes(lines: DrawnLine[]): ListedSeat[] {
  return lines.flatMap((heading, top) =>
    heading.words
      .filter(({ text }) => BOX.areIn(text))
      .flatMap((name) => {
        const found: { line: DrawnLine; seats: Cell[] }[] = [];
        for (let y = top + 1; y < lines.length; y++) {
          const seats = boxSeatsOn(lines[y], name.place);
          if (seats.length === 0) break;
          found.push({ line: lines[y], seats });
        }
        if (found.length === 0) return [];
        heading.words = heading.words.filter((word) => word !== name);
        return found.flatMap(({ line, seats }) => {
          line.signs = line.signs.filter((sign) => !seats.includes(sign));
          const box = { section: name.text, block: name.text, row: name.text, line: line.line };
          return seats.map(({ text, place }) => ({ ...box, seat: text, x: place, y: line.line }));
        });
      }),
  );
}
