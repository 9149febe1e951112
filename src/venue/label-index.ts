import type { SeatLabel } from './schema';

type BySeat = Map<string, number>;

/** Finds a seat's position by its label. It joins no texts, which makes it several times quicker to build. */
export class LabelIndex {
  private readonly sections = new Map<string, Map<string, BySeat>>();

  constructor(seats: readonly SeatLabel[]) {
    seats.forEach(({ section, row, seat }, index) => {
      if (!this.sections.has(section)) this.sections.set(section, new Map());
      const rows = this.sections.get(section)!;
      if (!rows.has(row)) rows.set(row, new Map());
      rows.get(row)!.set(seat, index);
    });
  }

  find({ section, row, seat }: SeatLabel): number | undefined {
    return this.sections.get(section)?.get(row)?.get(seat);
  }
}
