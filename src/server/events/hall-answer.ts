import type { HallLayout } from '../../api/models';
import { jsonChunks } from '../../common/json-pieces';
import { PackedJson, type PackedStart, packStart } from '../base/packed-json';

/** By a hall's runs, which stay the same object for as long as the event is loaded and unedited. */
const packedSeats = new WeakMap<HallLayout['runs'], Promise<PackedStart>>();

function* seatChunks({ runs, tables }: HallLayout): Generator<string> {
  yield '{"runs":';
  yield* jsonChunks(runs);
  yield ',"tables":';
  yield* jsonChunks(tables);
  yield ',';
}

/** A stadium's seats are megabytes that never change, and every buyer asks for them. An area's free places do change. */
export async function hallAnswer(layout: HallLayout): Promise<PackedJson> {
  const { runs, tables, ...rest } = layout;
  const seats = packedSeats.get(runs) ?? packStart(seatChunks(layout));
  packedSeats.set(runs, seats);
  return new PackedJson(await seats, JSON.stringify(rest).slice('{'.length));
}
