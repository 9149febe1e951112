// The finders for a party with wheelchairs.
import { type Finder, placementBy } from '../placement';
import { WheelchairParty } from './wheelchair-party';

/** A place for each who needs one, and the companions beside them. */
export const wheelchairLine: Finder = (search) => {
  if (search.claim.wheelchairs === 0) return undefined;
  return placementBy('wheelchair', search, new WheelchairParty(search).bestLine());
};

/** The companions get the nearest seats, with no need for `split`. */
export const wheelchairParts: Finder = (search) => {
  if (search.claim.wheelchairs === 0) return undefined;
  return placementBy('wheelchair', search, new WheelchairParty(search).inParts());
};
