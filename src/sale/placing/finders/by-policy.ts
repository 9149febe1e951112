// The finder for ordinary groups on general sale: the policy chooses a line in a row, or a table.
import type { TableChoice } from '../../../policy/tables/table-policy';
import type { Ask } from '../../../policy/verdict';
import { categoryIndexOf, seatsIn } from '../../seats';
import { askOf } from '../claim';
import { explanationBy, type Finder, isForPolicy, isRefusal, type Outcome, type Search } from '../placement';
import { chairsAt, chooseTable } from './tables';

function inRow({ event, policy, nowMs }: Search, ask: Ask): Outcome | undefined {
  if (event.hall.rowSeats === 0) return undefined;
  const verdict = policy!.decide(ask, nowMs);
  const { explanation } = verdict;
  if (verdict.outcome === 'reject')
    return verdict.reason === 'reserved' ? { reason: 'reserved', explanation } : undefined;
  const slotSize = verdict.outcome === 'upgrade' ? verdict.slotSize : undefined;
  return { seats: seatsIn({ first: verdict.first, size: ask.size }), explanation, slotSize, isWeighed: true };
}

function atTable(search: Search, { table, explanation, slotSize, isAccepted }: TableChoice): Outcome {
  if (!isAccepted) return { reason: 'reserved', explanation };
  return { seats: chairsAt(search, table), explanation, slotSize, isWeighed: true };
}

/** Categories are tried in their order. Within one, a table comes first if no later party would use it better. */
function prefersTable({ event }: Search, choice: TableChoice, row: Outcome): boolean {
  if (isRefusal(row) === choice.isAccepted) return choice.isAccepted;
  const isWanted = choice.isAccepted && !choice.explanation.forced;
  const isCheaper = (choice.explanation.cost ?? 0) < (row.explanation?.cost ?? 0);
  if (isRefusal(row) || row.explanation.forced) return isWanted || isCheaper;
  const tableCategory = categoryIndexOf(event, choice.table.first);
  const rowCategory = categoryIndexOf(event, row.seats[0]);
  return tableCategory === rowCategory ? choice.isBestUse : isWanted && tableCategory < rowCategory;
}

/** It weighs a new group as it looks, and so may refuse it. */
export const chosenByPolicy: Finder = (search) => {
  if (!isForPolicy(search)) return undefined;
  const { claim } = search;
  // A party that moves is weighed by the admission, which allows for the room that it gives up.
  const isMoving = claim.own !== undefined && claim.isWeighed;
  const ask = askOf(isMoving ? { ...claim, isWeighed: false } : claim);
  const row = inRow(search, ask);
  const choice = chooseTable(search, ask);
  const outcome = choice && (!row || prefersTable(search, choice, row)) ? atTable(search, choice) : row;
  if (isMoving && outcome && !isRefusal(outcome) && outcome.explanation.forced)
    return { seats: outcome.seats, explanation: explanationBy('amended', search) };
  return outcome;
};
