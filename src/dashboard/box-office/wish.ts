import type { Client } from '../../client';
import type { Floor } from '../map/floor';

/** What the clerk has asked for so far. */
export interface Wish {
  size: number;
  /** Seats picked on the map, in order and side by side. They decide the size, category and wheelchairs. */
  picked: number[];
  category: string;
  wheelchairs: number;
  reference: string;
  override: boolean;
}

type Request = Omit<Parameters<Client['book']>[0], 'event'>;

export function blankWish({ layout }: Floor): Wish {
  return {
    size: Math.min(2, layout.maxGroup),
    picked: [],
    category: '',
    wheelchairs: 0,
    reference: '',
    override: false,
  };
}

/**
 * The picked seats after a press on `seat`. They always make one group: a press along the run takes the seats
 * between too, a press on a picked seat lets it go, and a press anywhere else starts again.
 */
export function repick(
  floor: Floor,
  picked: number[],
  seat: number,
  isVacant: (seat: number) => boolean,
): number[] {
  if (seat === picked[0]) return picked.slice(1);
  if (picked.includes(seat)) return picked.filter((each) => each < seat);
  if (picked.length === 0 || !floor.areInOneRun(picked[0], seat)) return [seat];
  const [first, last] = [Math.min(seat, picked[0]), Math.max(seat, picked.at(-1)!)];
  const span = Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  return span.length <= floor.layout.maxGroup && span.every(isVacant) ? span : [seat];
}

export function requestOf(
  floor: Floor,
  { size, picked, category, wheelchairs, reference, override }: Wish,
): Request {
  const common = { reference: reference.trim() || undefined, override: override || undefined };
  if (picked.length === 0)
    return { ...common, size, category: category || undefined, wheelchairs: wheelchairs || undefined };
  const places = picked.filter((seat) => floor.seats[seat].wheelchair).length;
  return { ...common, size: picked.length, seats: floor.labelsOf(picked), wheelchairs: places || undefined };
}
