// From an event to what the form shows of it, and back.
import type { EventInput } from '../../client';
import { generalMix } from '../../demand/general-mix';
import { LIMITS } from '../../limits';
import type { FIELD_LABELS } from '../words/plain-words';
import { idFrom } from './id-from';
import type { Stored } from './stored';
import { type Times, timeSettings, timesOf } from './times';
import { numberOf, shareOf, textOf } from './typed';

export interface Draft extends Times {
  name: string;
  /** Made from the name until the user types one. */
  id?: string;
  gap: string;
  metres: string;
  seatWidth: string;
  rowDepth: string;
  maxGroup: number;
  companionSeats: string;
  policy: NonNullable<EventInput['policy']>;
  seatChoice: NonNullable<EventInput['seatChoice']>;
  seatFreedom: string;
  minGainToRefuse: string;
  neverRefuse: boolean;
  neverRefuseUntil: string;
  offerMinutes: string;
  /** The event has a kind of forecast that the form cannot show. */
  keepsForecast: boolean;
  expected: string;
  /** A weight for every size there can be, so that none is lost when the largest group changes. */
  mix: string[];
  curve?: number[];
  abandonShare: string;
  cancelShare: string;
}

/** The field of the event that each value of the form goes to. */
export const PATHS = {
  name: 'name',
  performance: 'performance',
  presale: 'sale.presale',
  opens: 'sale.opens',
  closes: 'sale.closes',
  zone: 'sale.zone',
  gap: 'gap',
  metres: 'distance.metres',
  seatWidth: 'distance.seatWidth',
  rowDepth: 'distance.rowDepth',
  maxGroup: 'maxGroup',
  companionSeats: 'companionSeats',
  policy: 'policy',
  seatChoice: 'seatChoice',
  seatFreedom: 'seatFreedom',
  minGainToRefuse: 'minGainToRefuse',
  neverRefuse: 'neverRefuse',
  neverRefuseUntil: 'neverRefuseUntil',
  offerMinutes: 'waitingList.offerSeconds',
  expected: 'demand.expected',
  mix: 'demand.mix',
  curve: 'demand.curve',
  abandonShare: 'abandonShare',
  cancelShare: 'cancelShare',
} satisfies Partial<Record<keyof Draft, keyof typeof FIELD_LABELS>>;

export const SEAT_CHOICE_WORDS: Record<Draft['seatChoice'], string> = {
  free: 'Any free seats',
  guided: 'Only seats on offer',
};

/** What each part of the form is given. */
export interface Editing {
  draft: Draft;
  change(changed: Partial<Draft>): void;
  /** The complaint about a field of the event, or about anything inside it. */
  errorAt(field: string): string | undefined;
}

const USUAL_MAX_GROUP = 6;

/** Until the user chooses, a new event takes parties that fill its largest table. */
export function usualMaxGroup(tables: { seats: number; shared: boolean }[]): number {
  const sizes = new Set(tables.filter(({ shared }) => !shared).map(({ seats }) => seats));
  return Math.min(LIMITS.groupSize, Math.max(USUAL_MAX_GROUP, ...sizes));
}

function forecastOf(
  demand: EventInput['demand'],
): Pick<Draft, 'keepsForecast' | 'expected' | 'mix' | 'curve'> {
  const { expected, mix = [], curve, ...others } = demand ?? {};
  const isShown = expected !== undefined && Object.keys(others).length === 0 && !Array.isArray(mix[0]);
  const general = generalMix(LIMITS.groupSize).map((share) => Math.round(100 * share));
  const weights = isShown && mix.length > 0 ? general.map((_, index) => Number(mix[index] ?? 0)) : general;
  return {
    keepsForecast: demand !== undefined && !isShown,
    expected: textOf(expected),
    mix: weights.map((weight) => textOf(weight)),
    curve,
  };
}

/** With no event, a blank form. */
export function draftOf(stored?: Stored): Draft {
  const event: Partial<EventInput> = stored?.definition ?? {};
  return {
    name: event.name ?? '',
    id: event.id,
    ...timesOf(stored),
    gap: textOf(event.gap ?? 0),
    metres: textOf(event.distance?.metres),
    seatWidth: textOf(event.distance?.seatWidth),
    rowDepth: textOf(event.distance?.rowDepth),
    maxGroup: stored?.maxGroup ?? USUAL_MAX_GROUP,
    companionSeats: textOf(event.companionSeats),
    policy: event.policy ?? 'planned',
    seatChoice: event.seatChoice ?? 'free',
    seatFreedom: textOf(event.seatFreedom),
    minGainToRefuse: textOf(event.minGainToRefuse),
    neverRefuse: event.neverRefuse ?? false,
    neverRefuseUntil: textOf(event.neverRefuseUntil, 100),
    offerMinutes: textOf(event.waitingList?.offerSeconds, 1 / 60),
    ...forecastOf(event.demand),
    abandonShare: textOf(event.abandonShare, 100),
    cancelShare: textOf(event.cancelShare, 100),
  };
}

export const idOf = ({ id, name }: Draft): string => id?.trim() ?? idFrom(name);

function distanceOf(draft: Draft): EventInput['distance'] {
  const metres = numberOf(draft.metres, 'distance.metres');
  if (!metres) return undefined;
  return {
    metres,
    seatWidth: numberOf(draft.seatWidth, 'distance.seatWidth'),
    rowDepth: numberOf(draft.rowDepth, 'distance.rowDepth'),
  };
}

function demandOf({ expected: typed, mix, maxGroup, curve }: Draft): EventInput['demand'] {
  const expected = numberOf(typed, 'demand.expected');
  if (expected === undefined) return undefined;
  return {
    expected,
    mix: mix.slice(0, maxGroup).map((weight) => numberOf(weight, 'demand.mix') ?? 0),
    curve,
  };
}

/** In groups that only make sense together. */
function settingsOf(draft: Draft, stored?: Stored): Partial<EventInput>[] {
  const { name, maxGroup, policy, seatChoice, neverRefuse } = draft;
  const offerMinutes = numberOf(draft.offerMinutes, 'waitingList.offerSeconds');
  return [
    { name: name.trim() || undefined },
    { gap: numberOf(draft.gap, 'gap') },
    { distance: distanceOf(draft) },
    { maxGroup, demand: draft.keepsForecast ? stored?.definition.demand : demandOf(draft) },
    { companionSeats: numberOf(draft.companionSeats, 'companionSeats') },
    { policy },
    { seatChoice },
    { seatFreedom: numberOf(draft.seatFreedom, 'seatFreedom') },
    { minGainToRefuse: numberOf(draft.minGainToRefuse, 'minGainToRefuse') },
    { neverRefuse: neverRefuse || undefined },
    { neverRefuseUntil: shareOf(draft.neverRefuseUntil, 'neverRefuseUntil') },
    { waitingList: offerMinutes === undefined ? undefined : { offerSeconds: 60 * offerMinutes } },
    { abandonShare: shareOf(draft.abandonShare, 'abandonShare') },
    { cancelShare: shareOf(draft.cancelShare, 'cancelShare') },
  ];
}

/** An edit rewrites only the settings that were changed in the form. All else stays as it was sent. */
export function definitionOf(draft: Draft, venue: EventInput['venue'], stored?: Stored): EventInput {
  const before = stored && settingsOf(draftOf(stored), stored);
  const changed = settingsOf(draft, stored).filter(
    (group, index) => JSON.stringify(group) !== JSON.stringify(before?.[index]),
  );
  return Object.assign(
    { ...stored?.definition, id: idOf(draft), venue },
    timeSettings(draft, stored),
    ...changed,
  );
}
