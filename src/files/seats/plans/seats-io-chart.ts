// A chart drawing of seats.io, as its designer saves it and its API gives it.
import { boundsOf } from '../../../drawing/geometry';
import { median } from '../../../common/lists';
import { rowLabel } from '../../../venue/grid';
import type { Point } from '../../../venue/schema';
import { type Fields, fieldsOf, labelOf, linesOfKey, numberIn, objectsOf, pointIn } from '../../json';
import { counted, fileError, type Guess, lineError, quoted, someOf } from '../../messages';
import { checkSeatCount, type ListedSeat, type Listing } from '../listed';
import { SAME_PLACE, separateNamesakes } from '../namesakes';
import { fieldMarker } from '../not-for-sale';

/** A row or a table, with what it takes from the chart around it. */
interface Holder {
  object: Fields;
  section?: Fields;
  level?: string;
}

export const isSeatsIoChart = (json: Fields): boolean => 'subChart' in json || 'subChartFloors' in json;

/** The designer writes a question mark for a label that was never given. */
const givenLabel = (object: Fields): string => labelOf(object.label).replace(/^\?$/, '');

/** In the order of the file, so that their lines can be counted. */
function holdersOf(chart: Fields, others: string[], level?: string, section?: Fields): Holder[] {
  return Object.entries(chart).flatMap(([kind, list]): Holder[] => {
    if (kind === 'rows' || kind === 'tables')
      return objectsOf(list).map((object) => ({ object, section, level }));
    if (kind === 'sections' && !section)
      return objectsOf(list).flatMap((each) => holdersOf(fieldsOf(each.subChart), others, level, each));
    if (kind === 'booths' || kind === 'generalAdmissionAreas')
      for (const each of objectsOf(list)) others.push(labelOf(each.label));
    return [];
  });
}

/** A section's seats may be drawn on a larger scale than its outline in the chart. */
function scaleOf(drawing: Fields, holders: Holder[]): number {
  const ratios = [...new Set(holders.map(({ section }) => section))].flatMap((section) => {
    const { width } = boundsOf(objectsOf(section?.points).flatMap((point) => pointIn(point) ?? []));
    const inner = numberIn(fieldsOf(section?.subChart).width);
    return inner && width > 0 ? [inner / width] : [];
  });
  const stated = (numberIn(drawing.sectionScaleFactor) || 100) / 100;
  const measured = median(ratios) ?? stated;
  return Math.abs(measured / stated - 1) < 0.2 ? stated : measured;
}

function cornerOf(section: Fields | undefined): Point {
  const points = objectsOf(section?.points).flatMap((point) => pointIn(point) ?? []);
  const { left, top } = points.length > 0 ? boundsOf(points) : { left: 0, top: 0 };
  return pointIn(section?.topLeft) ?? { x: left, y: top };
}

export function readSeatsIoChart(drawing: Fields, text: string, guess: Guess): Listing {
  const floors = objectsOf(drawing.subChartFloors).map((floor) => fieldsOf(floor.chart ?? floor));
  const charts = floors.length > 0 ? floors : [fieldsOf(drawing.subChart)];
  const others: string[] = [];
  const holders = charts.flatMap((chart, n) =>
    holdersOf(chart, others, charts.length > 1 ? `Floor ${n + 1}` : undefined),
  );
  const categories = new Map(
    objectsOf(fieldsOf(drawing.categories).list).map((each) => [labelOf(each.key), each]),
  );
  const scale = holders.some(({ section }) => section) ? scaleOf(drawing, holders) : 1;
  const nextLine = linesOfKey(text, 'seats', floors.length > 0 ? text.indexOf('"subChartFloors"') : 0);
  const markOf = fieldMarker();
  const seats: ListedSeat[] = [];
  let unlabelled = 0;
  const orCounted = (label: string, byCount: string): string => label || (unlabelled++, byCount);

  holders.forEach(({ object, section: around, level }, piece) => {
    const [line, listed, corner] = [nextLine(), objectsOf(object.seats), cornerOf(around)];
    checkSeatCount(seats.length + listed.length);
    const section = around ? givenLabel(around) : labelOf(object.sectionLabel);
    const row = orCounted(givenLabel(object), rowLabel(piece));
    listed.forEach((each, n) => {
      const seat = orCounted(givenLabel(each), String(n + 1));
      const point = pointIn(each);
      if (!point)
        throw lineError(
          line,
          `the position of row ${quoted(row)}, seat ${quoted(seat)} should be two numbers`,
        );
      const priced = [each, object, around].find((one) => one?.categoryKey ?? one?.categoryLabel) ?? {};
      const category = categories.get(labelOf(priced.categoryKey));
      seats.push({
        section,
        block: section,
        row,
        seat,
        x: scale * corner.x + point.x,
        y: scale * corner.y + point.y,
        level,
        category: labelOf(category?.label ?? priced.categoryLabel ?? priced.categoryKey) || undefined,
        wheelchair:
          [each.accessible, each.categoryAccessible, category?.accessible].includes(true) || undefined,
        notForSale: markOf(each),
        line,
        piece,
      });
    });
  });
  if (seats.length === 0)
    throw fileError(
      `this seats.io chart has no seats${others.length > 0 ? `, only areas or booths: ${someOf(others)}` : ''}`,
    );
  if (others.length > 0)
    guess(`Left out ${counted(others.length, 'object')} other than seats: ${someOf(others)}.`);
  if (unlabelled > 0)
    guess(`Made up ${counted(unlabelled, 'label')} that the chart lacks, by counting its rows and seats.`);
  separateNamesakes(seats, SAME_PLACE, guess);
  const focal = pointIn(charts[0].focalPoint);
  return {
    format: 'seats.io chart',
    seats,
    axes: 'xy',
    stage: focal && { x: scale * focal.x, y: scale * focal.y },
  };
}
