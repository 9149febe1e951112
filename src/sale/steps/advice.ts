// What a refused buyer could ask for instead.
import { LIMITS } from '../../limits';
import { type Claim, claimOf, mayBeLarge, type Wish } from '../placing/claim';
import { FreeSeats } from '../placing/free-seats';
import { place } from '../placing/place';
import { isRefusal } from '../placing/placement';
import type { Advice, BookingRequest, Decision, RejectReason } from '../schema';
import { isGeneralSale } from '../state/booking';
import type { Sale } from '../state/sale';
import type { Transaction } from '../state/transaction';
import type { Asker } from './asker';
import { book } from './book';
import { whyCannotWait } from './waiting';

/** So many sizes are tried either way, and so many other categories and areas. Raising them makes a refusal slower. */
const MOST_SIZES = 3;
const MOST_CATEGORIES = 4;

/** The others are refusals of everyone alike, which no change of the request would help. */
const ABOUT_THE_REQUEST: (RejectReason | undefined)[] = ['no-room', 'reserved', 'too-large'];

function adviceFor(
  sale: Sale,
  request: BookingRequest,
  reason: RejectReason,
  nowMs: number,
): Advice | undefined {
  const { event, ledger } = sale;
  const { size, category, section, wheelchairs = 0, split, buyer } = request;
  const { areas: asked } = claimOf(sale, request);
  const area = asked?.length === 1 ? asked[0].name : undefined;
  const wish: Wish = { size, category, section, area, wheelchairs, split, override: request.override };
  const free = new FreeSeats(sale);
  const claimWith = (changed: Partial<Wish>): Claim => claimOf(sale, { ...wish, ...changed });
  const mayFit = (claim: Claim): boolean =>
    (mayBeLarge(claim) || claim.size <= event.maxGroup) && free.mayHold(claim);
  const wouldWork = (claim: Claim): boolean => {
    const isNewDemand =
      claim.isNewDemand && !ledger.buyers.isCounted({ buyer, size: claim.size }, event.demand, nowMs);
    return !isRefusal(place(sale, { ...claim, isNewDemand }, nowMs));
  };
  const firstThatWorks = (sizes: number[]): number[] => {
    const claims = sizes.map((each) => claimWith({ size: each, split: false })).filter(mayFit);
    const found = claims.slice(0, MOST_SIZES).find(wouldWork);
    return found ? [found.size] : [];
  };

  const everySize = event.values.map((_, index) => index + 1).filter((each) => each >= wheelchairs);
  const mostStanding = free.mostStanding(claimWith({}));
  const largeSizes = mostStanding > event.maxGroup ? [mostStanding] : [];
  const smaller = [...everySize, ...largeSizes].filter((each) => each < size).reverse();
  const larger = reason === 'reserved' ? everySize.filter((each) => each > size) : [];
  const sizes = [...firstThatWorks(smaller), ...firstThatWorks(larger)];
  const categories = (category === undefined || area !== undefined ? [] : event.categories)
    .filter(({ name }) => name !== category && mayFit(claimWith({ category: name })))
    .slice(0, MOST_CATEGORIES)
    .flatMap(({ name }) => (wouldWork(claimWith({ category: name })) ? [name] : []));
  const inArea = (name: string): Claim => claimOf(sale, { size, area: name, override: request.override });
  const areas = (wheelchairs > 0 || size > LIMITS.party ? [] : event.hall.areas)
    .filter((other) => !asked?.includes(other) && mayFit(inArea(other.name)))
    .slice(0, MOST_CATEGORIES)
    .flatMap(({ name }) => (wouldWork(inArea(name)) ? [name] : []));
  // Any free seats in rows will do for the parts of a party, but a table may ask for a least size.
  const fitsInParts = (): boolean =>
    free.holdInParts(claimWith({})) &&
    (event.hall.tables.length === 0 || wouldWork(claimWith({ split: true })));
  const couldPart = !split && !asked && reason !== 'reserved' && wheelchairs === 0 && size <= LIMITS.party;
  const advice: Advice = {
    sizes: sizes.length > 0 ? sizes : undefined,
    split: (couldPart && fitsInParts()) || undefined,
    categories: categories.length > 0 ? categories : undefined,
    areas: areas.length > 0 ? areas : undefined,
    wait: (size <= LIMITS.party && !whyCannotWait(sale, wish, nowMs)) || undefined,
  };
  return Object.values(advice).some(Boolean) ? advice : undefined;
}

/** Like `book`, but a refusal says what would work. A simulation has no use for that, and saves the time. */
export function bookOrAdvise(transaction: Transaction, request: BookingRequest, asker: Asker = {}): Decision {
  const { sale, nowMs, changes } = transaction;
  const before = changes.length;
  const decision = book(transaction, request, asker);
  const isNew = changes.length > before;
  // A pick that was lost or is not on offer is helped by other seats, and its `alternatives` name those.
  const isAboutSeats =
    request.seats !== undefined && (decision.reason === 'no-room' || decision.alternatives?.length);
  if (!isNew || !ABOUT_THE_REQUEST.includes(decision.reason) || !isGeneralSale(request) || isAboutSeats)
    return decision;
  // It is worked out after the refusal, since that is evidence too, and is stored with it.
  const replaced =
    asker.replacesHold && request.buyer !== undefined ? sale.ledger.holdsOf(request.buyer) : [];
  decision.instead = sale.asIfEnded(replaced, () => adviceFor(sale, request, decision.reason!, nowMs));
  return decision;
}
