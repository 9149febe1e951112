import type { SaleEvent } from '../../event/event';
import { NOT_ON_OFFER, ON_OFFER } from '../../policy/offers/offer-letters';
import { FreeRoom } from '../../policy/room/free-room';
import { Places } from '../../policy/room/places';
import type { Ask, Verdict } from '../../policy/verdict';
import type { Seating, Stretch } from '../../venue/seating';

/**
 * First come as a policy that needs no plan. It refuses nobody who fits, gives the first line that does, and offers
 * pickers every place that leaves no seat on its own.
 */
export class FirstFit {
  private readonly rooms: FreeRoom[];
  private readonly places: Places;

  constructor(
    private readonly event: SaleEvent,
    seating: Seating,
  ) {
    this.rooms = event.categories.map(() => new FreeRoom(event.gap, event.maxGroup));
    this.places = new Places(event);
    seating.subscribe({
      added: (stretch) => this.rooms[stretch.category].added(stretch),
      removed: (stretch) => this.rooms[stretch.category].removed(stretch),
    });
  }

  decide({ size, category, section }: Ask): Verdict {
    const value = this.event.values[size - 1];
    for (const room of category === undefined ? this.rooms : [this.rooms[category]]) {
      if (room.longest < size) continue;
      const first =
        section === undefined
          ? room.best(this.places.firstThatFits, size)!.first
          : this.firstIn(room, section, size);
      if (first < Infinity) return { outcome: 'accept', first, explanation: { rule: 'first-come', value } };
    }
    return { outcome: 'reject', reason: 'no-room', explanation: { rule: 'no-room', value } };
  }

  offerTo({ size }: Ask): (stretch: Stretch) => Uint8Array {
    const byLength: Uint8Array[] = [];
    const lettersFor = (spare: number): Uint8Array =>
      new Uint8Array(spare + 1).map((_, offset) =>
        this.places.leavesLoneSeat(offset, spare) ? NOT_ON_OFFER : ON_OFFER,
      );
    return ({ length }) => (byLength[length] ??= lettersFor(length - size));
  }

  private firstIn(room: FreeRoom, section: string, size: number): number {
    let first = Infinity;
    for (const stretch of room.stretches()) {
      if (stretch.length < size || stretch.first > first) continue;
      const parts = this.event.hall.bySection(stretch.first, stretch.length);
      first = parts.find((part) => part.section === section && part.length >= size)?.first ?? first;
    }
    return first;
  }
}
