import type { Change } from '../sale/schema';
import type { Failure } from './models';
import type { EventView, Snapshot } from './sale-models';
import type { InputOf, OutputOf } from './operations';
import type { OperationName } from './routes';

type Call<Input, Output> = (input: Input, answer: (result: Output | Failure) => void) => void;

export type ClientEvents = { [Name in OperationName]: Call<InputOf<Name>, OutputOf<Name>> } & {
  /** Answers with a snapshot; `changes` follow from `after`, or else from the snapshot. */
  watch: Call<{ event: string; after?: number }, Snapshot>;
  unwatch: Call<{ event: string }, object>;
  /** Answers with the event's view; a `view` follows whenever it has changed. */
  watchView: Call<{ event: string }, EventView>;
  unwatchView: Call<{ event: string }, object>;
};

export interface ServerEvents {
  changes(page: { event: string; changes: Change[] }): void;
  view(view: EventView): void;
  /** The event is gone, and so is every watch of it. */
  deleted(notice: { event: string }): void;
}
