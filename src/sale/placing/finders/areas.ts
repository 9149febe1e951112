// The finder for standing places.
import type { Area } from '../../../venue/furniture';
import { inHallOrder } from '../../seats';
import { askOf, isWithin } from '../claim';
import { explanationBy, type Finder, type Refusal, type Search } from '../placement';

/** The places that the party has there already, and then the open ones with the lowest numbers. */
function placesIn({ event, seating, claim, vacancy }: Search, area: Area): number[] | undefined {
  const { size, own = [] } = claim;
  const kept = [...own].filter((place) => event.hall.areaOf(place) === area && isWithin(event, claim, place));
  const places = new Set(kept.slice(0, size));
  // Blocked places are in no index. Only a house sale that finds too few on sale has to look through the area.
  const candidates =
    vacancy.candidates ?? (vacancy.isOnSale ? seating.freePlaces(area, size) : placesOf(area));
  for (const place of candidates) {
    if (places.size >= size) break;
    if (event.hall.areaOf(place) === area && vacancy.isOpen(place)) places.add(place);
  }
  return places.size === size ? inHallOrder(places) : undefined;
}

function* placesOf({ first, capacity }: Area): Generator<number> {
  for (let place = first; place < first + capacity; place++) yield place;
}

/** The first of the claim's areas that has room and accepts the party. */
export const standingPlaces: Finder = (search) => {
  const { event, policy, claim, vacancy, nowMs } = search;
  // A party that moves or grows is weighed by the admission, and one above `maxGroup` is not weighed at all.
  const isWeighedHere = vacancy.isOnSale && !claim.own && claim.size <= event.maxGroup;
  let refusal: Refusal | undefined;
  for (const area of claim.areas!) {
    const seats = placesIn(search, area);
    if (!seats) continue;
    const verdict = isWeighedHere ? policy?.areas?.weigh(area, askOf(claim), nowMs) : undefined;
    if (!verdict) return { seats, explanation: explanationBy('standing', search) };
    if (verdict.isAccepted) return { seats, explanation: verdict.explanation, isWeighed: true };
    refusal ??= { reason: 'reserved', explanation: verdict.explanation };
  }
  return refusal;
};
