import { compileEvent } from '../../src/event/event';

export const DISTANCE = { metres: 1.5, seatWidth: 0.6, rowDepth: 1 };

export const distanced = (venue, settings = {}) =>
  compileEvent({ id: 'e', venue, distance: DISTANCE, ...settings });

/** Arcs round a stage, each cut by an aisle, with seats one width apart. */
export function curvedVenue(rows: number, seatsPerRun: number, pitch = 1.5) {
  const runs = Array.from({ length: 2 * rows }, (_, run) => {
    const [row, side] = [run >> 1, run % 2];
    const radius = seatsPerRun + pitch * row;
    return Array.from({ length: seatsPerRun }, (_, at) => {
      const angle = (side ? 1.1 + at : at - seatsPerRun - 0.1) / radius;
      const seat = String(side * seatsPerRun + at + 1);
      return { row: `R${row + 1}`, seat, x: radius * Math.sin(angle), y: radius * Math.cos(angle) };
    });
  });
  return { runs };
}

/** The rule as it is stated, for two seats by index, with none of the product's tables. */
export function areTooNear({ definition, hall }, a: number, b: number): boolean {
  const { venue, gap = 0, distance } = definition;
  if (hall.runOf[a] === hall.runOf[b] && Math.abs(a - b) <= gap) return true;
  const [p, q] = [hall.seats[a], hall.seats[b]];
  if (!distance || p.level !== q.level) return false;
  const depth = venue.runs ? distance.seatWidth : distance.rowDepth;
  return Math.hypot((p.x - q.x) * distance.seatWidth, (p.y - q.y) * depth) < distance.metres - 1e-9;
}

const seatsIn = ({ first, size }) => Array.from({ length: size }, (_, offset) => first + offset);

export const clash = (event, one, other): boolean =>
  seatsIn(one).some((a) => seatsIn(other).some((b) => areTooNear(event, a, b)));

/** The pairs of groups that break the rule, and the groups that span two runs. */
export const faultsOf = (event, groups) => [
  ...groups.filter(({ first, size }) => event.hall.runOf[first] !== event.hall.runOf[first + size - 1]),
  ...groups.flatMap((one, at) =>
    groups.slice(0, at).flatMap((other) => (clash(event, one, other) ? [[one, other]] : [])),
  ),
];
