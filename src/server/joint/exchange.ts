// Works out what an exchange asks of the other event.
import type { CheckedInputOf } from '../../api/operations';
import { claimOf } from '../../sale/placing/claim';
import type { Asker } from '../../sale/steps/asker';
import { bookingToExchange, wishAfterExchange } from '../../sale/steps/joint';
import type { Stage } from '../../store/joint/journal';
import { newBookingId } from '../desk/batch';
import type { Desks } from '../desk/desks';

/** A hold is exchanged for a hold that ends at the same time. */
export async function prepareExchange(
  desks: Desks,
  { event, bookingId, to, requestId, ...asked }: CheckedInputOf<'exchange'>,
  asker: Asker,
): Promise<Stage> {
  const old = await desks.of(event).write((transaction) => bookingToExchange(transaction, bookingId));
  const wish = await desks.of(to).read(({ sale }) => {
    const wanted = wishAfterExchange(sale, old, asked);
    // Bad input fails here, before anything is recorded.
    claimOf(sale, wanted);
    return wanted;
  });
  const { size, status, expiresAt } = old;
  return {
    stage: 'holding',
    attempt: {
      parts: [{ event: to, bookingId: newBookingId() }],
      request: { requestId, ...wish },
      asker,
      expiresAt,
      replaces: { event, bookingId, size, status },
    },
  };
}
