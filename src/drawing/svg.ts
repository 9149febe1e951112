import { bestOf, groupBy } from '../common/lists';
import type { Distance } from '../venue/distance';
import type { Footprint } from '../venue/furniture';
import { describeSeat, Hall } from '../venue/hall';
import type { Point } from '../venue/schema';
import { boundsOf } from './geometry';
import { COLORS, describeStanding, type Group, legendOf, type Mark, type Marking } from './marks';
import { escapeMarkup } from './markup';

/** Drawing units to a seat width. */
const UNIT = 20;
const MARGIN = 3;
const LEAST_WIDTH = 24;
const MOST_PIXELS = 1600;
/** Past this many seats, symbols and tooltips are too small to use and only make the file large. */
const DETAILED_SEATS = 5000;

const units = (seatWidths: number): number => Math.round(seatWidths * UNIT);

function text({ x, y }: Point, content: string, attributes: string): string {
  return `<text x="${units(x)}" y="${units(y)}" dy=".35em" ${attributes}>${escapeMarkup(content)}</text>`;
}

function circle({ x, y }: Point, mark: Mark, radius = 0.43): string {
  return `<circle cx="${units(x)}" cy="${units(y)}" r="${units(radius)}" fill="${COLORS[mark.color].hex}"/>`;
}

function symbol(at: Point, mark: Mark, scale = 1): string {
  return (
    circle(at, mark, 0.43 * scale) + text(at, mark.symbol, `fill="#fff" font-size="${units(0.55 * scale)}"`)
  );
}

/** A band of this width along each line of seats. */
function bands(lines: readonly (readonly Point[])[], width: number, stroke: string): string {
  const path = lines.map((run) => `M${run.map(({ x, y }) => `${units(x)} ${units(y)}`).join('L')}h0`);
  const style = `fill="none" stroke="${stroke}" stroke-width="${units(width)}" stroke-linecap="round"`;
  return `<path ${style} stroke-linejoin="round" d="${path.join('')}"/>`;
}

function rectangle({ x, y, width, depth }: Footprint, radius: number, style: string): string {
  const corner = `x="${units(x - width / 2)}" y="${units(y - depth / 2)}"`;
  return `<rect ${corner} width="${units(width)}" height="${units(depth)}" rx="${units(radius)}" ${style}/>`;
}

/** The table tops and the standing areas, each with its name. */
function furniture({ tables, areas }: Hall, marking: Marking): string[] {
  const tops = tables.map((table) => {
    const { shape, width, name } = table;
    const size = Math.min(10, Math.floor((1.7 * units(width)) / name.length));
    return (
      rectangle(table, shape === 'round' ? width / 2 : 0.2, 'fill="#dfe3e8"') +
      text(table, name, `font-size="${Math.max(5, size)}"`)
    );
  });
  const floors = areas.map(
    (area) =>
      rectangle(area, 0.4, 'fill="#eef2f6" stroke="#9aa1ab" stroke-dasharray="6 4"') +
      text({ x: area.x, y: area.y - 0.4 }, area.name, 'font-weight="bold"') +
      text({ x: area.x, y: area.y + 0.4 }, describeStanding(area, marking), 'font-size="10"'),
  );
  return [...floors, ...tops];
}

function cornersOf({ x, y, width, depth }: Footprint): Point[] {
  return [-0.5, 0.5].map((side) => ({ x: x + side * width, y: y + side * depth }));
}

function captions(hall: Hall): string[] {
  const used = new Set(hall.seats.map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`));
  const isClear = ({ x, y }: Point): boolean => !used.has(`${Math.round(x)} ${Math.round(y)}`);
  const inRows = new Set(hall.rowRuns.flat());
  return [...groupBy(hall.seats, ({ section }) => section)].flatMap(([section, seats]) => {
    const { left, top, width } = boundsOf(seats);
    const rows = [
      ...groupBy(
        seats.filter((seat) => inRows.has(seat)),
        ({ row }) => row,
      ),
    ].map(([row, ofRow]) => {
      const { x, y } = bestOf(ofRow, (seat) => -seat.x);
      return { at: { x: x - 1.1, y }, content: row, style: 'font-size="10"' };
    });
    const name = { at: { x: left + width / 2, y: top - 1.2 }, content: section, style: 'font-weight="bold"' };
    return [name, ...rows]
      .filter(({ at, content }) => content !== '' && isClear(at))
      .map(({ at, content, style }) => text(at, content, `fill="#59616c" ${style}`));
  });
}

/** A self-contained picture of the hall, front at the top, with a title and a legend. */
export function drawSvg(hall: Hall, marking: Marking, title = '', backdrop: string[] = []): string {
  const bounds = boundsOf([...hall.seats, ...[...hall.tables, ...hall.areas].flatMap(cornersOf)]);
  const legend = legendOf(hall, marking);
  const width = Math.max(bounds.width, LEAST_WIDTH) + 2 * MARGIN;
  // The title and the legend keep their size on the page however far the hall is scaled down.
  const scale = Math.max(1, units(width) / MOST_PIXELS);
  const left = bounds.left + (bounds.width - width) / 2;
  const top = bounds.top - MARGIN - 2 * scale;
  const legendTop = bounds.top + bounds.height + MARGIN;
  const height = legendTop - top + 1.2 * scale * (legend.length + 0.5);
  const [x, y, wide, high] = [left, top, width, height].map(units);
  const writing = (size: number): string => `text-anchor="start" font-size="${units(size * scale)}"`;

  const seats = hall.seats.map((seat, index) => {
    const mark = marking.markOf(index);
    if (hall.seats.length > DETAILED_SEATS) return circle(seat, mark);
    return `<g><title>${escapeMarkup(`${describeSeat(seat)}: ${mark.label}`)}</title>${symbol(seat, mark)}</g>`;
  });
  const entries = legend.map(({ mark, text: content }, index) => {
    const at = { x: left + 1.5 * scale, y: legendTop + 1.2 * scale * index };
    return symbol(at, mark, scale) + text({ ...at, x: at.x + scale }, content, writing(0.65));
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${x} ${y} ${wide} ${high}" width="${Math.round(wide / scale)}"` +
      ` role="img" font-family="sans-serif" font-size="13" text-anchor="middle" fill="#1d232b">`,
    `<title>${escapeMarkup(title || 'Seat map')}</title>`,
    `<rect x="${x}" y="${y}" width="${wide}" height="${high}" fill="#fff"/>`,
    text({ x: left + scale, y: top + 1.3 * scale }, title, `${writing(0.9)} font-weight="bold"`),
    ...backdrop,
    // These show which seats are neighbours.
    bands(hall.rowRuns, 0.6, '#dfe3e8'),
    ...furniture(hall, marking),
    ...captions(hall),
    ...seats,
    ...entries,
    '</svg>\n',
  ].join('\n');
}

/** The hall to scale, with half the distance drawn round each group: on one floor, no two such margins overlap. */
export function drawSvgApart(
  hall: Hall,
  marking: Marking,
  title: string,
  groups: readonly Group[],
  { metres, across, deep }: Distance,
): string {
  const stretch = <Thing extends Point>(thing: Thing): Thing => ({ ...thing, y: (thing.y * deep) / across });
  const runs = hall.runs.map((run) => run.map(stretch));
  const toScale = new Hall(runs, undefined, {
    tables: hall.tables.map(stretch),
    areas: hall.areas.map(stretch),
  });
  const lines = groups.map(({ first, size }) => toScale.seats.slice(first, first + size));
  return drawSvg(toScale, marking, title, [bands(lines, metres / across, '#e6f0fb')]);
}
