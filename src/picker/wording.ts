import { createContext } from 'preact';
import { groupBy } from '../common/lists';
import type { Floor } from '../map/floor';
import type { SeatLabel } from '../venue/schema';
import { type Say, speaker, type Text, type TextName } from './texts';

/** How one picker speaks of things: in its page's language, and with its page's prices. */
export class Wording {
  readonly say: Say;

  constructor(
    texts: Partial<Record<TextName, Text>>,
    private readonly prices: Record<string, unknown>,
    readonly locale?: string,
  ) {
    this.say = speaker(texts, locale);
  }

  /** The seats that have no category have their price under the empty name. */
  priceOf(category = ''): string | undefined {
    return Object.hasOwn(this.prices, category) ? String(this.prices[category]) : undefined;
  }

  /** Such as "Stalls · £40 each". */
  categoryAndPrice(category?: string): string {
    const price = this.priceOf(category);
    return [category, price && this.say('priceEach', { price })].filter(Boolean).join(' · ');
  }

  /** Such as "Row C" or "Table 4". */
  rowOf(floor: Floor, seat: number): string {
    return this.titled(floor.tableOf(seat) ? 'tableName' : 'rowName', floor.seats[seat].row);
  }

  /** Such as "seats 5–8". Seats that are not numbered in turn, such as 1, 3 and 5, are all named. */
  seatNames(labels: SeatLabel[]): string {
    const seats = labels.map(({ seat }) => seat).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    const isRange = seats.length > 1 && seats.every((seat, at) => Number(seat) === Number(seats[0]) + at);
    const names = isRange
      ? this.say('seatRange', { first: seats[0], last: seats.at(-1)! })
      : seats.join(', ');
    return this.say('seatNames', { count: seats.length, names });
  }

  /** A line for each row, table or standing area that the seats are in. */
  places(floor: Floor, labels: SeatLabel[]): string[] {
    const byRow = groupBy(labels, ({ section, row }) => `${section}\n${row}`);
    return [...byRow.values()].map((inRow) => {
      const [seat] = floor.indexesOf(inRow);
      const { section, row: name } = inRow[0];
      const words =
        seat === undefined
          ? [this.say('areaName', { name })]
          : [this.rowOf(floor, seat), this.seatNames(inRow)];
      return [this.titled('sectionName', section), ...words].filter(Boolean).join(', ');
    });
  }

  /** A name with a word in it, such as "Sofa 2" or "Balcony", says by itself what it is. */
  private titled(title: TextName, name: string): string {
    return name === '' || /\p{L}{3}/u.test(name) ? name : this.say(title, { name });
  }
}

export const WordingContext = createContext<Wording>(undefined!);
