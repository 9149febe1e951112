import { bestOf, groupBy } from '../common/lists';
import type { Hall } from '../venue/hall';
import { type Cell, layOutCells, scaleCells } from './cells';
import { COLORS, legendOf, type Mark, type Marking } from './marks';

interface TextOptions {
  /** The width to keep within; default 100. */
  columns?: number;
  /** Whether to use the terminal's colours; default false. */
  color?: boolean;
}

const MOST_LINES = 120;
const SCALED_LINES = 48;
const LABEL_WIDTH = 4;

function plain(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, '\uFFFD');
}

/** East Asian characters take two cells. */
function widthOf(text: string): number {
  return text.length + (text.match(/[\u2E80-\uD7A3\uFF01-\uFF60]/g)?.length ?? 0);
}

function commonest<Item>(items: Item[]): Item {
  return bestOf([...groupBy(items, (item) => item).values()], ({ length }) => length)[0];
}

function wrap(entries: { shown: string; width: number }[], columns: number): string[] {
  const lines: string[] = [];
  let used = Infinity;
  for (const { shown, width } of entries) {
    used += 3 + width;
    if (used <= columns) lines.push(`${lines.pop()}   ${shown}`);
    else [used, lines[lines.length]] = [width, shown];
  }
  return lines;
}

/** The hall from above with its front at the top, then a legend. A large hall is scaled down. */
export function drawText(hall: Hall, marking: Marking, options: TextOptions = {}): string {
  const { columns = 100, color = false } = options;
  const paint = (mark: Mark): string =>
    color ? `\x1b[38;5;${COLORS[mark.color].ansi}m${mark.symbol}\x1b[39m` : mark.symbol;
  const room = Math.max(columns - LABEL_WIDTH - 1, 10);
  const exact = layOutCells(hall);
  const width = exact.reduce((most, { column }) => Math.max(most, column + 1), 0);
  const isExact = width <= room && new Set(exact.map(({ line }) => line)).size <= MOST_LINES;
  const cellWidth = isExact && 2 * width <= room ? 2 : 1;

  const drawLine = (cells: Cell[]): string => {
    const byColumn = [...groupBy(cells, ({ column }) => column)].sort(([a], [b]) => a - b);
    let [text, used] = ['', 0];
    for (const [column, shared] of byColumn) {
      text += ' '.repeat(column * cellWidth - used);
      text += paint(commonest(shared.map(({ seat }) => marking.markOf(seat))));
      used = column * cellWidth + 1;
    }
    if (!isExact) return text;
    const row = plain(commonest(cells.map(({ seat }) => hall.seats[seat].row)));
    const label = widthOf(row) <= LABEL_WIDTH ? row : '';
    return `${' '.repeat(LABEL_WIDTH - widthOf(label))}${label} ${text}`;
  };

  const cells = isExact ? exact : scaleCells(hall, room, SCALED_LINES);
  const lines = [...groupBy(cells, ({ line }) => line)].sort(([a], [b]) => a - b);
  const picture = lines.flatMap(([line, ofLine], index) =>
    index > 0 && line > lines[index - 1][0] + 1 ? ['', drawLine(ofLine)] : [drawLine(ofLine)],
  );
  const legend = legendOf(hall, marking).map(({ mark, text }) => ({
    shown: `${paint(mark)} ${plain(text)}`,
    width: 2 + widthOf(text),
  }));
  const note = isExact ? [] : ['Scaled down: a character shows the commonest mark of the seats under it.'];
  return [...picture, '', ...wrap(legend, columns), ...note].join('\n');
}
