import { seatsIn } from '../../seats';
import { askOf } from '../claim';
import { explanationBy, type Finder, type Search } from '../placement';

/** The policy seats ordinary groups on the seats that are on general sale. */
export function isForPolicy({ event, policy, claim, vacancy }: Search): boolean {
  return Boolean(policy && vacancy.isOnSale) && claim.wheelchairs === 0 && claim.size <= event.maxGroup;
}

/** The line that the policy chooses. It weighs a new group as it looks, and so may refuse it. */
export const chosenByPolicy: Finder = (search) => {
  if (!isForPolicy(search)) return undefined;
  const { policy, claim, nowMs } = search;
  // A party that moves is weighed by the admission, which allows for the room that it gives up.
  const isMoving = claim.own !== undefined && claim.isWeighed;
  const verdict = policy!.decide(askOf(isMoving ? { ...claim, isWeighed: false } : claim), nowMs);
  const { explanation } = verdict;
  if (verdict.outcome === 'reject')
    return verdict.reason === 'reserved' ? { reason: 'reserved', explanation } : undefined;

  const seats = seatsIn({ first: verdict.first, size: claim.size });
  if (isMoving && explanation.forced) return { seats, explanation: explanationBy('amended', search) };
  const slotSize = verdict.outcome === 'upgrade' ? verdict.slotSize : undefined;
  return { seats, explanation, slotSize, isWeighed: true };
};
