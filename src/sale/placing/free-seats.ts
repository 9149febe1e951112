import type { Sale } from '../state/sale';
import type { Claim } from './claim';

/** A quick look at the ordinary seats on general sale, which rules out many claims without the cost of placing them. */
export class FreeSeats {
  /** By category: by section, the longest free stretch and the free seats in all. */
  private readonly bySection: Map<string, { longest: number; seats: number }>[] = [];

  /** The sale has a policy. */
  constructor(private readonly sale: Sale) {}

  longest(category: number, section: string | undefined): number {
    return this.measure(category, section).longest;
  }

  categoriesWithLineFor(claim: Claim): number[] {
    if (claim.size > this.sale.event.maxGroup) return [];
    return this.categoriesOf(claim).filter((category) => this.longest(category, claim.section) >= claim.size);
  }

  /** The parts of a party keep no gap from each other, so any free seats will do for them. */
  holdInParts(claim: Claim): boolean {
    let seats = 0;
    for (const category of this.categoriesOf(claim)) seats += this.measure(category, claim.section).seats;
    return seats >= claim.size;
  }

  /** False only where placing the claim is sure to fail. */
  mayHold(claim: Claim): boolean {
    if (claim.wheelchairs > 0) return true;
    return claim.split ? this.holdInParts(claim) : this.categoriesWithLineFor(claim).length > 0;
  }

  private categoriesOf({ category }: Claim): number[] {
    return category === undefined ? [...this.sale.event.categories.keys()] : [category];
  }

  private measure(category: number, section: string | undefined): { longest: number; seats: number } {
    const room = this.sale.policy!.roomOf(category);
    if (section === undefined) return room;
    return (
      (this.bySection[category] ??= this.measureSections(category)).get(section) ?? { longest: 0, seats: 0 }
    );
  }

  private measureSections(category: number): FreeSeats['bySection'][number] {
    const { event, policy } = this.sale;
    const sections: FreeSeats['bySection'][number] = new Map();
    for (const stretch of policy!.roomOf(category).stretches()) {
      for (const { section, length } of event.hall.bySection(stretch.first, stretch.length)) {
        const { longest, seats } = sections.get(section) ?? { longest: 0, seats: 0 };
        sections.set(section, { longest: Math.max(longest, length), seats: seats + length });
      }
    }
    return sections;
  }
}
