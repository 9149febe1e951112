import { FreeList } from './free-list';
import { FreeTables } from './free-tables';
import { type Area, AT_TABLE, type Table } from './furniture';
import type { Hall } from './hall';
import { joinSpans, type Spacing, type Span } from './spacing';

/** What a seat holds. Redis stores the same byte for each seat. */
export const EMPTY = 0;
export const TAKEN = 1;
export const BLOCKED = 2;

/** Neighbouring seats of one category, all free for an ordinary group, and as long as can be. */
export interface Stretch {
  readonly first: number;
  readonly length: number;
  readonly category: number;
}

export interface StretchListener {
  added(stretch: Stretch): void;
  removed(stretch: Stretch): void;
}

interface SeatingRules {
  readonly hall: Hall;
  readonly gap: number;
  readonly spacing: Spacing;
  /** Negative for seats that are in no stretch: those at tables, and those kept for wheelchair parties. */
  readonly categoryOf: Int8Array;
}

/** A hall before any sale: empty, but for the seats that its map blocks. */
export function startingOccupancy({ seats, size }: Hall): Uint8Array {
  const occupancy = new Uint8Array(size);
  seats.forEach(({ blocked }, seat) => (occupancy[seat] = blocked ? BLOCKED : EMPTY));
  return occupancy;
}

/** Which seats are in use, and so where a group may still sit. The seats kept free are derived, never stored. */
export class Seating {
  /** A byte for each seat, and then for each standing place. */
  readonly occupancy: Uint8Array;
  /** How many seats are `TAKEN`, not counting standing places. */
  taken = 0;
  /** How many standing places are. */
  standing = 0;
  readonly freeTables: FreeTables;
  /** For each seat, how many taken seats keep it from other groups, itself included. */
  private readonly takenNearby: Uint16Array;
  private readonly listeners: StretchListener[] = [];
  private readonly freeLists: Map<Area, FreeList>;

  constructor(
    readonly rules: SeatingRules,
    occupancy?: Uint8Array,
  ) {
    this.occupancy = new Uint8Array(rules.hall.size);
    this.takenNearby = new Uint16Array(rules.hall.size);
    this.freeLists = new Map(
      rules.hall.areas.map((area) => [area, new FreeList(area.capacity, { areAllFree: true })]),
    );
    occupancy?.forEach((state, seat) => this.write(seat, state));
    this.freeTables = new FreeTables(rules.hall);
    this.recountTables([{ from: 0, to: rules.hall.seats.length }]);
  }

  /** Neither taken, blocked nor too near a taken seat. */
  isFree(seat: number): boolean {
    return this.takenNearby[seat] === 0 && this.occupancy[seat] === EMPTY;
  }

  /** Neither taken nor too near a taken seat, though it may be blocked. */
  isClear(seat: number): boolean {
    return this.takenNearby[seat] === 0 && this.occupancy[seat] !== TAKEN;
  }

  /** Whether the seats are side by side and free, whatever their category. */
  fits(first: number, size: number): boolean {
    const { runOf } = this.rules.hall;
    if (runOf[first] === undefined || runOf[first] !== runOf[first + size - 1]) return false;
    for (let seat = first; seat < first + size; seat++) if (!this.isFree(seat)) return false;
    return true;
  }

  /** How many of an area's places are free. */
  freeIn(area: Area): number {
    return this.freeLists.get(area)!.count;
  }

  /** The indexes of an area's free places with the lowest numbers: `wanted` of them, or all if there are fewer. */
  freePlaces(area: Area, wanted: number): number[] {
    const places: number[] = [];
    for (const place of this.freeLists.get(area)!) {
      if (places.length === wanted) break;
      places.push(area.first + place);
    }
    return places;
  }

  /** The seats of a table that an ordinary party may take. */
  freeSeatsAt({ first, seats }: Table): number[] {
    const free: number[] = [];
    for (let seat = first; seat < first + seats; seat++)
      if (this.rules.categoryOf[seat] === AT_TABLE && this.isFree(seat)) free.push(seat);
    return free;
  }

  /** Sets seats of one run, or standing places. The caller has checked the rules. */
  set(first: number, size: number, state: number): void {
    if (first >= this.rules.hall.seats.length) {
      for (let place = first; place < first + size; place++) this.write(place, state);
      return;
    }
    const spans = joinSpans(this.rules.spacing.around(first, size).map((span) => this.widen(span)));
    this.tell('removed', spans);
    for (let seat = first; seat < first + size; seat++) this.write(seat, state);
    this.tell('added', spans);
    this.recountTables(spans);
  }

  stretches(): Stretch[] {
    return this.stretchesIn(0, this.rules.hall.rowSeats);
  }

  /**
   * The stretches, shortened where two are nearer than the gap (at a category's border or a blocked
   * seat), so that each can be filled without regard to the others.
   */
  independentStretches(): Stretch[] {
    let clearFrom = 0;
    return this.stretches().flatMap(({ first, length, category }) => {
      const start = Math.max(first, clearFrom);
      if (start >= first + length) return [];
      clearFrom = Math.min(first + length + this.rules.gap, this.runEndAt(first));
      return [{ first: start, length: first + length - start, category }];
    });
  }

  /** Tells the listener of every stretch there is now, then of each that comes or goes. */
  subscribe(listener: StretchListener): void {
    this.listeners.push(listener);
    for (const stretch of this.stretches()) listener.added(stretch);
  }

  private recountTables(spans: Span[]): void {
    const { hall } = this.rules;
    for (const { from, to } of spans) {
      for (let seat = Math.max(from, hall.rowSeats); seat < to; seat = this.runEndAt(seat)) {
        const table = hall.tableOf(seat)!;
        this.freeTables.update(table, this.freeSeatsAt(table).length);
      }
    }
  }

  /** Takes in the whole of the stretches at either end. */
  private widen({ from, to }: Span): Span {
    const [start, end] = [this.runStartAt(from), this.runEndAt(to - 1)];
    while (from > start && this.isFree(from - 1)) from--;
    while (to < end && this.isFree(to)) to++;
    return { from, to };
  }

  private tell(what: keyof StretchListener, spans: Span[]): void {
    for (const { from, to } of spans)
      for (const stretch of this.stretchesIn(from, to))
        for (const each of this.listeners) each[what](stretch);
  }

  private stretchesIn(from: number, to: number): Stretch[] {
    const { categoryOf } = this.rules;
    const found: Stretch[] = [];
    for (let first = from, end; first < to; first = end) {
      end = first + 1;
      const category = categoryOf[first];
      if (category < 0 || !this.isFree(first)) continue;
      const limit = Math.min(to, this.runEndAt(first));
      while (end < limit && categoryOf[end] === category && this.isFree(end)) end++;
      found.push({ first, length: end - first, category });
    }
    return found;
  }

  private write(seat: number, state: number): void {
    const area = this.rules.hall.areaOf(seat);
    if (area) return this.writePlace(area, seat, state);
    const step = Number(state === TAKEN) - Number(this.occupancy[seat] === TAKEN);
    this.occupancy[seat] = state;
    this.taken += step;
    if (step !== 0) this.rules.spacing.count(seat, this.takenNearby, step);
  }

  private writePlace(area: Area, place: number, state: number): void {
    const wasEmpty = this.occupancy[place] === EMPTY;
    this.standing += Number(state === TAKEN) - Number(this.occupancy[place] === TAKEN);
    this.occupancy[place] = state;
    if (wasEmpty && state !== EMPTY) this.freeLists.get(area)!.remove(place - area.first);
    if (!wasEmpty && state === EMPTY) this.freeLists.get(area)!.add(place - area.first);
  }

  private runStartAt(seat: number): number {
    return this.rules.hall.runStart[this.rules.hall.runOf[seat]];
  }

  private runEndAt(seat: number): number {
    return this.rules.hall.runStart[this.rules.hall.runOf[seat] + 1];
  }
}
