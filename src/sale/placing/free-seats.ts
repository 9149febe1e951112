import { seatsAt, type TableKind } from '../../venue/free-tables';
import type { Sale } from '../state/sale';
import type { Claim } from './claim';

/** A quick look at the ordinary seats and places on general sale, which rules out many claims without the cost of placing them. */
export class FreeSeats {
  /** By category: by section, the longest free stretch or table, and the free seats in all. */
  private readonly bySection: Map<string, { longest: number; seats: number }>[] = [];

  /** The sale has a policy. */
  constructor(private readonly sale: Sale) {}

  longest(category: number, section: string | undefined): number {
    return this.measure(category, section).longest;
  }

  categoriesWithLineFor(claim: Claim): number[] {
    if (claim.areas || claim.size > this.sale.event.maxGroup) return [];
    return this.categoriesOf(claim).filter((category) => this.longest(category, claim.section) >= claim.size);
  }

  /** The parts of a party keep no gap from each other, so any free seats will do for them. */
  holdInParts(claim: Claim): boolean {
    let seats = 0;
    for (const category of this.categoriesOf(claim)) seats += this.measure(category, claim.section).seats;
    return seats >= claim.size;
  }

  /** The largest party that one of the claim's areas has room for. */
  mostStanding({ areas = [] }: Claim): number {
    return Math.max(0, ...areas.map((area) => this.sale.seating.freeIn(area)));
  }

  /** False only where placing the claim is sure to fail. */
  mayHold(claim: Claim): boolean {
    if (claim.wheelchairs > 0) return true;
    if (claim.areas) return claim.size <= this.mostStanding(claim);
    return claim.split ? this.holdInParts(claim) : this.categoriesWithLineFor(claim).length > 0;
  }

  private categoriesOf({ category }: Claim): number[] {
    return category === undefined ? [...this.sale.event.categories.keys()] : [category];
  }

  private kindsIn(category: number): TableKind[] {
    const { event, seating } = this.sale;
    return seating.freeTables.kindsIn(event.categories[category].name);
  }

  private measure(category: number, section: string | undefined): { longest: number; seats: number } {
    const room = this.sale.policy!.roomOf(category);
    if (section === undefined) {
      const kinds = this.kindsIn(category);
      return {
        longest: Math.max(room.longest, kinds.at(-1)?.seats ?? 0),
        seats: room.seats + seatsAt(kinds),
      };
    }
    return (
      (this.bySection[category] ??= this.measureSections(category)).get(section) ?? { longest: 0, seats: 0 }
    );
  }

  private measureSections(category: number): FreeSeats['bySection'][number] {
    const { event, seating, policy } = this.sale;
    const sections: FreeSeats['bySection'][number] = new Map();
    const add = (section: string, length: number): void => {
      const { longest, seats } = sections.get(section) ?? { longest: 0, seats: 0 };
      sections.set(section, { longest: Math.max(longest, length), seats: seats + length });
    };
    for (const stretch of policy!.roomOf(category).stretches())
      for (const { section, length } of event.hall.bySection(stretch.first, stretch.length))
        add(section, length);
    for (const kind of this.kindsIn(category))
      for (const { section } of seating.freeTables.tablesOf(kind)) add(section, kind.seats);
    return sections;
  }
}
