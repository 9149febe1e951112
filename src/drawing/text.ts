import { bestOf, groupBy } from '../common/lists';
import { Hall } from '../venue/hall';
import { type Cell, layOutCells, scaleCells } from './cells';
import { COLORS, describeStanding, legendOf, type Mark, type Marking } from './marks';

interface TextOptions {
  /** The width to keep within; default 100. */
  columns?: number;
  /** Whether to use the terminal's colours; default false. */
  color?: boolean;
}

interface Drawn {
  picture: string[];
  /** They go under the legend. */
  notes: string[];
}

const MOST_TABLES = 600;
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

function paintMark(mark: Mark, color: boolean): string {
  return color ? `\x1b[38;5;${COLORS[mark.color].ansi}m${mark.symbol}\x1b[39m` : mark.symbol;
}

/** The rows from above, with the front at the top. Many rows are scaled down. */
function drawRows(hall: Hall, marking: Marking, { columns, color }: Required<TextOptions>): Drawn {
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
      text += paintMark(commonest(shared.map(({ seat }) => marking.markOf(seat))), color);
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
  const notes = isExact ? [] : ['Scaled down: a character shows the commonest mark of the seats under it.'];
  return { picture, notes };
}

function nameOf({ section, name }: { section: string; name: string }): string {
  return plain(section ? `${section}, ${name}` : name);
}

/** Tables are listed, since a ring of seats cannot be told from its neighbours in text. */
function listTables({ tables }: Hall, marking: Marking, { columns, color }: Required<TextOptions>): Drawn {
  const entries = tables.slice(0, MOST_TABLES).map((table) => {
    const { first, seats, shared } = table;
    const marks = Array.from({ length: seats }, (_, seat) =>
      paintMark(marking.markOf(first + seat), color),
    ).join('');
    const name = nameOf(table);
    return { shown: shared ? `${name} [${marks}]` : `${name} (${marks})`, width: widthOf(name) + seats + 3 };
  });
  const more = tables.length > MOST_TABLES ? [`and ${tables.length - MOST_TABLES} more tables`] : [];
  const notes = ['A table in ( ) goes whole to one party, and one in [ ] is shared.'];
  return { picture: [...wrap(entries, columns), ...more], notes };
}

function listAreas({ areas }: Hall, marking: Marking): Drawn {
  return { picture: areas.map((area) => `${nameOf(area)}: ${describeStanding(area, marking)}`), notes: [] };
}

/** The rows, then the tables, then the standing areas, and a legend. */
export function drawText(
  hall: Hall,
  marking: Marking,
  { columns = 100, color = false }: TextOptions = {},
): string {
  const parts: Drawn[] = [];
  if (hall.rowSeats > 0) {
    const rows = hall.tables.length > 0 ? new Hall(hall.rowRuns) : hall;
    parts.push(drawRows(rows, marking, { columns, color }));
  }
  if (hall.tables.length > 0) parts.push(listTables(hall, marking, { columns, color }));
  if (hall.areas.length > 0) parts.push(listAreas(hall, marking));
  const legend = legendOf(hall, marking).map(({ mark, text }) => ({
    shown: `${paintMark(mark, color)} ${plain(text)}`,
    width: 2 + widthOf(text),
  }));
  const pictures = parts.flatMap(({ picture }) => [...picture, '']);
  return [...pictures, ...wrap(legend, columns), ...parts.flatMap(({ notes }) => notes)].join('\n');
}
