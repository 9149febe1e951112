import { createHash } from 'node:crypto';
import { claimOf } from '../../src/sale/placing/claim';
import { place } from '../../src/sale/placing/place';
import { loadInSlices } from '../../src/sale/steps/load';
import { redefineInSlices, relabelInSlices } from '../../src/sale/steps/manage';
import { Seating } from '../../src/venue/seating';
import { seatsOf } from '../support/halls';
import { allAtOnce } from '../support/slices';

const load = allAtOnce(loadInSlices);
export const redefine = allAtOnce(redefineInSlices);
export const relabel = allAtOnce(relabelInSlices);

export const digest = (text: string) => createHash('sha256').update(text).digest('hex');

/** The seats that a party would get with no policy, by index; nothing if it is refused. */
export function seatsFound(event, wish, seating = new Seating(event)): number[] | undefined {
  const outcome = place({ event, seating }, claimOf({ event, seating }, wish), 0);
  return 'seats' in outcome ? outcome.seats : undefined;
}

/** A step that loads orders, each given by its seats, such as `A1 A2`, or whole. */
export const loading =
  (...orders: (string | object)[]) =>
  (transaction) =>
    load(
      transaction,
      orders.map((order, at) => ({
        line: at + 2,
        ...(typeof order === 'string' ? { seats: seatsOf(order) } : order),
      })) as any,
      { digest },
    );

export const failure = (code, field?) => expect.objectContaining({ code, ...(field && { field }) });
