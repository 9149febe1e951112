// What the policies for tables and for standing areas have in common.
import type { Prospect } from '../demand/prospect';
import type { Explanation, Rule } from './explain';
import { isWithinMargin, marginFor, type Stakes } from './refusal-margin';
import { explanationOf } from './strategies/quote';
import type { Ask } from './verdict';

/** What they need to know of the rest of the sale. */
export interface FurnitureMarket {
  /** The demand that will follow a request. */
  demandAfter(ask: Ask, nowMs: number | undefined): Prospect;
  /** A category's share of that demand, or the share of so many of its free seats. */
  shareOf(category: number, seats?: number): number;
  /** From 0, where the rows of a category have room to spare for a party of this size, to 1, where they have none. */
  rowScarcity(category: number, size: number, nowMs: number | undefined): number;
  /** Whether the event has every party that fits seated, for now. */
  mustSeat(): boolean;
}

/** Accepts a party unless its room costs more than it is worth, by more than the price of a refusal. */
export function judgeCost(
  event: Stakes,
  market: FurnitureMarket,
  { size, override, rivals }: Ask,
  rule: Rule,
  cost: number,
): { explanation: Explanation; isAccepted: boolean } {
  const value = event.values[size - 1];
  const margin = marginFor(event, rivals !== undefined);
  const isWanted = isWithinMargin(event, size, cost, margin);
  const isAccepted = isWanted || Boolean(override) || market.mustSeat();
  const explanation = explanationOf({ rule, cost, isWanted }, value, margin);
  if (isAccepted && !isWanted) explanation.forced = true;
  return { explanation, isAccepted };
}
