import { fieldError } from '../../errors';
import { lineError } from '../../files/messages';
import { readSoldSeats, type SoldOrder } from '../../files/sales/sold-seats';
import type { SoldSeatsOptions } from '../../files/sales/sold-seats-options';
import { LIMITS } from '../../limits';
import type { SoldElsewhere } from '../../sale/steps/load';

/** A load is one commit, during which Redis does nothing else. */
const MOST_BOOKINGS = 20_000;

export interface Load {
  orders: SoldElsewhere[];
  guesses: string[];
}

function soldElsewhere({ order, reference, customer, seats, line }: SoldOrder): SoldElsewhere {
  if (seats.length > LIMITS.party)
    throw lineError(line, `its order has ${seats.length} seats; the limit is ${LIMITS.party}`, 'limit');
  for (const [what, text = ''] of Object.entries({ order, reference, customer })) {
    if (text.length > LIMITS.labelLength)
      throw lineError(line, `the ${what} is longer than ${LIMITS.labelLength} characters`, 'limit');
  }
  return { order, seats, reference, customer, line };
}

export async function readLoad(file: Uint8Array, options: SoldSeatsOptions = {}): Promise<Load> {
  const guesses: string[] = [];
  const sold = await readSoldSeats(file, options, (guess) => guesses.push(guess));
  if (sold.length > MOST_BOOKINGS)
    throw fieldError(
      'file',
      `has ${sold.length} bookings; the limit is ${MOST_BOOKINGS}, so load it in several files`,
      'limit',
    );
  return { orders: sold.map(soldElsewhere), guesses };
}
