// The calls that start and stop a socket's feeds.
import { watchSeatsSchema } from '../../api/operations/buyers';
import { ofEvent, watchSchema } from '../../api/operations/fields';
import { FEED_CALLS, type FeedCallName } from '../../api/routes';
import { validate } from '../../common/validate';
import { FullhouseError } from '../../errors';
import { permitRoute } from '../access/permit';
import type { ChangeFeed } from '../feeds/change-feed';
import type { SeatFeed } from '../feeds/seat-feed';
import type { ClientSocket } from '../feeds/subscribers';
import type { ViewFeed } from '../feeds/view-feed';
import { acknowledge } from './answers';
import { LongInput } from './decoder';
import type { Lane } from './lanes';

export type Feeds = { changes: ChangeFeed; views: ViewFeed; seats: SeatFeed };

function isFeedCall(name: string): name is FeedCallName {
  return Object.hasOwn(FEED_CALLS, name);
}

export async function follow(
  { changes, views, seats }: Feeds,
  lane: Lane,
  socket: ClientSocket,
  name: string,
  input: unknown,
  answer: (result: unknown) => void,
): Promise<void> {
  if (!isFeedCall(name)) throw new FullhouseError('not-found', `There is no operation ${name.slice(0, 64)}.`);
  const { caller } = socket.data;
  permitRoute(caller, FEED_CALLS[name]);
  if (input instanceof LongInput) throw new FullhouseError('limit', `The message is too large for ${name}.`);

  const permitted = <Input extends { event: string }>(checked: Input): Input => {
    permitRoute(caller, FEED_CALLS[name], checked.event);
    return checked;
  };
  const startInTurn = (start: () => Promise<unknown>): Promise<void> =>
    lane.run(caller, async () => acknowledge(socket, answer, await start()));

  if (name === 'watch') {
    const { event, after, token } = permitted(validate(watchSchema, input, 'request'));
    return startInTurn(() => changes.watch(socket, event, after, token));
  }
  if (name === 'watchSeats') {
    // Its picture is shared, so it is light enough to need no turn.
    const { event, ...party } = permitted(validate(watchSeatsSchema, input, 'request'));
    return answer(await seats.watch(socket, event, party));
  }
  const { event } = permitted(validate(ofEvent, input, 'request'));
  if (name === 'watchView') return startInTurn(() => views.watch(socket, event));
  const feed = { unwatch: changes, unwatchView: views, unwatchSeats: seats }[name];
  feed.subscribers.remove(event, socket);
  answer({});
}
