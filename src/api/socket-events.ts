import type { Change } from '../sale/schema';
import type { Failure } from './models';
import type { EventView, Snapshot } from './sale-models';
import type { InputOf, OutputOf } from './operations';
import type { OperationName } from './routes';
import type { BuyerState, Party, SeatPicture, SeatsAnswer } from './seat-feed';

type Call<Input, Output> = (input: Input, answer: (result: Output | Failure) => void) => void;

/** A token stands for the history up to some change. This one goes with the change that the watch starts after. */
export type WatchAnswer = Snapshot & { token: string };

export type ClientEvents = { [Name in OperationName]: Call<InputOf<Name>, OutputOf<Name>> } & {
  /** Answers with a snapshot; `changes` follow from `after`, or else from the snapshot. */
  watch: Call<{ event: string; after?: number; token?: string }, WatchAnswer>;
  unwatch: Call<{ event: string }, object>;
  /** Answers with the event's view; a `view` follows whenever it has changed. */
  watchView: Call<{ event: string }, EventView>;
  unwatchView: Call<{ event: string }, object>;
  /** Answers with the seats as that party finds them; `seats` follow, and for a buyer token `buyer`. */
  watchSeats: Call<{ event: string } & Party, SeatsAnswer>;
  unwatchSeats: Call<{ event: string }, object>;
};

export interface ServerEvents {
  /** `token` goes with any of these changes. */
  changes(page: { event: string; token: string; changes: Change[] }): void;
  view(view: EventView): void;
  seats(picture: SeatPicture): void;
  buyer(state: BuyerState): void;
  /**
   * The event is gone, and so is every watch of it. With `replaced`, only the history that was being followed is:
   * Redis lost changes which were sent. Views go on then, since each is whole.
   */
  deleted(notice: { event: string; replaced?: true }): void;
}
