import type { SaleEvent } from '../../event/event';
import { FreeRoom, type Order } from '../../policy/room/free-room';
import { Places } from '../../policy/room/places';
import type { Ask, Verdict } from '../../policy/verdict';
import type { Seating } from '../../venue/seating';

/** First come as a policy that needs no plan: it refuses nobody who fits, and gives the first line that does. */
export class FirstFit {
  private readonly rooms: FreeRoom[];
  private readonly firstThatFits: Order;

  constructor(
    private readonly event: SaleEvent,
    seating: Seating,
  ) {
    this.rooms = event.categories.map(() => new FreeRoom(event.gap, event.maxGroup));
    this.firstThatFits = new Places(event).firstThatFits;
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
          ? room.best(this.firstThatFits, size)!.first
          : this.firstIn(room, section, size);
      if (first < Infinity) return { outcome: 'accept', first, explanation: { rule: 'first-come', value } };
    }
    return { outcome: 'reject', reason: 'no-room', explanation: { rule: 'no-room', value } };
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
