import { gzipSync } from 'node:zlib';
import { type Party, PICTURE_MARKS, type SeatPicture } from '../../api/seat-feed';
import { groupBy } from '../../common/lists';
import { FullhouseError } from '../../errors';
import { KEPT } from '../../event/categories';
import { ON_OFFER } from '../../policy/offers/offer-letters';
import type { Wish } from '../../sale/placing/claim';
import type { AllocatedSeats } from '../../sale/state/allocations';
import type { Sale } from '../../sale/state/sale';
import { areasOnOffer, startsOnOffer } from '../../sale/views/offer';
import { BLOCKED } from '../../venue/seating';
import { lastingAllocation } from '../access/buyer-caller';
import type { Copy } from '../desk/copy';

/** All that a picture depends on, besides the sale. Pickers with the same viewpoint are sent the same bytes. */
export interface Viewpoint extends Party {
  allocation?: string;
  presale?: boolean;
}

const [TAKEN, FREE, KEPT_FREE, START] = (['taken', 'free', 'kept', 'start'] as const).map((mark) =>
  PICTURE_MARKS[mark].charCodeAt(0),
);

/** An edit may have taken away the party's category. Nothing is on offer then, and the new edition tells why. */
function offerTo(sale: Sale, wish: Wish, nowMs: number, presale?: boolean): Uint8Array {
  try {
    return startsOnOffer(sale, wish, nowMs, { asker: { presale }, marksAllChairs: true });
  } catch (error) {
    if (error instanceof FullhouseError) return new Uint8Array(sale.event.hall.seats.length);
    throw error;
  }
}

/** To a buyer from an allocation, only what is left of it is free. */
function freeTo({ seating }: Sale, allocated?: AllocatedSeats): (seat: number) => boolean {
  if (!allocated) return (seat) => seating.isFree(seat);
  return (seat) => seating.occupancy[seat] === BLOCKED && allocated.members.has(seat);
}

export function pictureOf(copy: Copy, viewpoint: Viewpoint): SeatPicture {
  const { sale, head } = copy;
  const { event } = sale;
  const { hall } = event;
  const { size, category, wheelchairs, presale } = viewpoint;
  const nowMs = copy.nowMs();
  const allocation = lastingAllocation(sale, viewpoint);
  const allocated = allocation === undefined ? undefined : sale.allocations.find(allocation);
  const isFree = freeTo(sale, allocated);
  const wish = { size, category, wheelchairs, allocation };
  const marks = offerTo(sale, wish, nowMs, presale);
  for (let seat = 0; seat < marks.length; seat++) {
    if (marks[seat] === ON_OFFER) marks[seat] = START;
    else if (!isFree(seat)) marks[seat] = TAKEN;
    else marks[seat] = event.categoryOf[seat] === KEPT ? KEPT_FREE : FREE;
  }
  const allocatedByArea = allocated && groupBy(allocated.seats.filter(isFree), (place) => hall.areaOf(place));
  const opensMs = (presale ? event.window.presaleMs : undefined) ?? event.window.opensMs;
  return {
    event: head.id,
    edition: `${head.instance}:${head.revision}`,
    party: { size, category, wheelchairs },
    status: sale.status(nowMs, presale),
    opensAt: opensMs === undefined ? undefined : new Date(opensMs).toISOString(),
    seats: gzipSync(marks, { level: 3 }).toString('base64'),
    areas: areasOnOffer(sale, wish, nowMs, { asker: { presale } }).map(({ free, isOnOffer }, index) => ({
      free: allocatedByArea ? (allocatedByArea.get(hall.areas[index])?.length ?? 0) : free,
      isOnOffer,
    })),
    allocation,
  };
}
