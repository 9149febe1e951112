import type { Rule } from '../../../policy/explain';
import type { Claim } from '../claim';
import { type Finder, placementBy } from '../placement';

function ruleFor({ source, own, named, areas, wheelchairs }: Claim): Rule {
  if (source === 'sold-elsewhere') return 'loaded';
  if (own && named!.every((seat) => own.has(seat))) return 'amended';
  if (areas) return 'standing';
  return wheelchairs > 0 ? 'wheelchair' : 'named-seats';
}

/** The seats that the request names. Whether it may have them is for the admission to say. */
export const named: Finder = (search) => placementBy(ruleFor(search.claim), search, search.claim.named);
