// The one way to place a party: each finder that suits the claim is asked in turn, and the admission checks what it finds.
import type { Rule } from '../../policy/explain';
import { admit } from './admission';
import { allocationOf, type Claim } from './claim';
import { anyLine, anyParts } from './finders/any-seats';
import { standingPlaces } from './finders/areas';
import { chosenByPolicy } from './finders/by-policy';
import { givingBack } from './finders/give-back';
import { growingAtTable, growingInPlace, isInParts, withAnotherPart, withinOwnSection } from './finders/grow';
import { named } from './finders/named';
import { nearestFitting, nearestOnOffer } from './finders/near';
import { anyTable } from './finders/tables';
import { wheelchairLine, wheelchairParts } from './finders/wheelchairs';
import type { HallState } from './hall-state';
import { explanationBy, type Finder, isRefusal, type Outcome, type Search } from './placement';
import { vacanciesFor } from './vacancy';

const IN_ONE_LINE: Finder[] = [wheelchairLine, chosenByPolicy, anyLine, anyTable];
const IN_PARTS: Finder[] = [wheelchairParts, anyParts];
/** A party is parted only for want of a line or a table that fits. */
const ANYWHERE: Finder[] = [...IN_ONE_LINE, ...IN_PARTS];
const STAYING: Finder[] = [growingInPlace, growingAtTable];
const MOVING_WHOLE: Finder[] = [withinOwnSection(IN_ONE_LINE), ...IN_ONE_LINE];

/** In order of preference. A finder that does not suit the claim finds nothing. */
function findersFor(state: HallState, claim: Claim): Finder[] {
  if (claim.named) return [named];
  if (claim.areas) return [standingPlaces];
  if (claim.near !== undefined) return [nearestOnOffer, nearestFitting, ...ANYWHERE];
  if (!claim.own || claim.size <= claim.own.size) return ANYWHERE;
  if (isInParts(state, claim.own)) return [...STAYING, withAnotherPart, ...MOVING_WHOLE, ...IN_PARTS];
  return [...STAYING, ...MOVING_WHOLE, withAnotherPart, ...IN_PARTS];
}

/** The rule that a refusal for want of room names. */
function lastRuleFor(claim: Claim): Rule {
  if (claim.named) return 'named-seats';
  if (claim.areas) return 'standing';
  if (claim.wheelchairs > 0) return 'wheelchair';
  if (allocationOf(claim)) return 'allocation';
  if (claim.split) return 'split';
  return claim.source === 'house' ? 'house' : 'no-room';
}

export function searchesFor(state: HallState, claim: Claim, nowMs: number): Search[] {
  const { event, seating, policy, allocations } = state;
  return vacanciesFor(state, claim).map((vacancy) => ({
    event,
    seating,
    policy,
    allocations,
    claim,
    vacancy,
    nowMs,
  }));
}

/** A refusal ends the search, so that no later finder is a way round the policy. */
function firstAdmitted(searches: Search[], finders: Finder[]): Outcome | undefined {
  for (const search of searches) {
    for (const find of finders) {
      const found = find(search);
      if (!found) continue;
      const outcome = isRefusal(found) ? found : admit(search, found);
      if (outcome) return outcome;
    }
  }
  return undefined;
}

/**
 * Decides a claim, and changes nothing. The caller checks that the sale is open. For a party that has seats, the caller
 * also empties them meanwhile, with `Sale.without`.
 */
export function place(state: HallState, claim: Claim, nowMs: number): Outcome {
  const searches = searchesFor(state, claim, nowMs);
  const outcome = firstAdmitted(searches, findersFor(state, claim));
  return outcome ?? { reason: 'no-room', explanation: explanationBy(lastRuleFor(claim), searches[0]) };
}

/** Places a party on some of the seats that it has, if its claim can be met so. That needs no open sale. */
export function withinOwnSeats(state: HallState, claim: Claim, nowMs: number): Outcome | undefined {
  const needsOthers = claim.near !== undefined || claim.named?.some((seat) => !claim.own!.has(seat));
  if (needsOthers) return undefined;
  return firstAdmitted(searchesFor(state, claim, nowMs).slice(0, 1), [claim.named ? named : givingBack]);
}
