// A chart drawing of seats.io, as its designer saves it and its API gives it.
import { boundsOf, centreOf } from '../../../drawing/geometry';
import { median } from '../../../common/lists';
import { rowLabel } from '../../../venue/grid';
import type { Point } from '../../../venue/schema';
import { type Fields, fieldsOf, labelOf, linesOfKey, numberIn, objectsOf, pointIn } from '../../json';
import { counted, fileError, type Guess, lineError, quoted, someOf } from '../../messages';
import { checkSeatCount, type ListedSeat, type Listing, wholePiece } from '../listed';
import { SAME_PLACE, separateNamesakes } from '../namesakes';
import { pieceOf, tableOf, tellLeftOut } from './seats-io-objects';
import { fieldMarker } from '../not-for-sale';

/** A row, table, booth or area, with what it takes from the chart around it. */
interface Holder {
  kind: string;
  object: Fields;
  section?: Fields;
  level?: string;
}

export const isSeatsIoChart = (json: Fields): boolean => 'subChart' in json || 'subChartFloors' in json;

/** The designer writes a question mark for a label that was never given. */
const givenLabel = (object: Fields): string => labelOf(object.label).replace(/^\?$/, '');

/** In the order of the file, so that their lines can be counted. */
function holdersOf(chart: Fields, level?: string, section?: Fields): Holder[] {
  return Object.entries(chart).flatMap(([kind, list]): Holder[] => {
    if (['rows', 'tables', 'booths', 'generalAdmissionAreas'].includes(kind))
      return objectsOf(list).map((object) => ({ kind, object, section, level }));
    if (kind === 'sections' && !section)
      return objectsOf(list).flatMap((each) => holdersOf(fieldsOf(each.subChart), level, each));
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

function centreOfShape(object: Fields): Point | undefined {
  const points = objectsOf(object.points).flatMap((point) => pointIn(point) ?? []);
  return pointIn(object.center) ?? (points.length > 0 ? centreOf(points) : undefined);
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
    holdersOf(chart, charts.length > 1 ? `Floor ${n + 1}` : undefined),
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

  let line = 1;
  holders.forEach(({ kind, object, section: around, level }, piece) => {
    if ('seats' in object) line = nextLine();
    const [listed, corner] = [objectsOf(object.seats), cornerOf(around)];
    checkSeatCount(seats.length + listed.length);
    const section = around ? givenLabel(around) : labelOf(object.sectionLabel);
    const row = orCounted(givenLabel(object), rowLabel(piece));
    const describe = (each: Fields, point: Point): Omit<ListedSeat, 'seat'> => {
      const priced = [each, object, around].find((one) => one?.categoryKey ?? one?.categoryLabel) ?? {};
      const category = categories.get(labelOf(priced.categoryKey));
      return {
        section,
        block: section,
        row,
        x: scale * corner.x + point.x,
        y: scale * corner.y + point.y,
        level,
        category: labelOf(category?.label ?? priced.categoryLabel ?? priced.categoryKey) || undefined,
        wheelchair:
          [each.accessible, each.categoryAccessible, category?.accessible].includes(true) || undefined,
        notForSale: markOf(each),
        line,
        piece,
      };
    };
    if (kind !== 'rows' && listed.length === 0) {
      const [furniture, centre] = [pieceOf(object, kind === 'generalAdmissionAreas'), centreOfShape(object)];
      const known = describe(object, centre ?? { x: 0, y: 0 });
      if (furniture) seats.push(wholePiece(known, { ...furniture, hasPosition: centre !== undefined }));
      else others.push(row);
    }
    listed.forEach((each, n) => {
      const seat = orCounted(givenLabel(each), String(n + 1));
      const point = pointIn(each);
      if (!point)
        throw lineError(
          line,
          `the position of row ${quoted(row)}, seat ${quoted(seat)} should be two numbers`,
        );
      seats.push({
        ...describe(each, point),
        seat,
        furniture: kind === 'tables' ? tableOf(object) : undefined,
      });
    });
  });
  if (seats.length === 0)
    throw fileError(
      `this seats.io chart has no seats${others.length > 0 ? `, only areas or booths with no capacity: ${someOf(others)}` : ''}`,
    );
  tellLeftOut(others, guess);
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
