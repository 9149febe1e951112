import type { OpenHolds } from '../../policy/prices/lapses';
import type { Hall } from '../../venue/hall';
import { partsOf } from '../seats';
import type { Ledger } from './ledger';

/** Shows a policy where the holds that the evidence counts lie. A hold in several parts is left out. */
export function openHoldsIn(ledger: Ledger, hall: Hall): OpenHolds {
  return (most) => {
    const { holding } = ledger.buyers;
    if (holding.size > most) return [];
    return [...holding.values()].flatMap(({ bookingId, heldMs, endsMs }) => {
      const booking = ledger.find(bookingId!);
      if (booking?.status !== 'held' || heldMs === undefined || endsMs === undefined) return [];
      const parts = partsOf(hall, booking.seats);
      return parts.length === 1 ? [{ ...parts[0], heldMs, endsMs }] : [];
    });
  };
}
