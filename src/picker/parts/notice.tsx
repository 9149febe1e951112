import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { type FullhouseError, isPassing } from '../../errors';
import type { Seats } from '../state/link';
import { offerOf } from '../state/offer';
import type { Session } from '../state/session';
import type { TextName } from '../texts';
import { type Wording, WordingContext } from '../wording';
import { Button, Icon } from './button';

interface Message {
  text: string;
  /** For whoever builds the page. */
  detail?: string;
  actions?: Partial<Record<TextName, (() => void) | false>>;
}

function ofProblem(problem: FullhouseError, { say }: Wording): Message {
  if (isPassing(problem)) return { text: say('lost') };
  if (problem.code === 'unauthorized')
    return { text: say('expired'), actions: { reload: () => location.reload() } };
  return { text: say('unavailable'), detail: problem.message };
}

function ofStatus({ status, opensAt }: Seats, { say, locale }: Wording): Message {
  if (status === 'paused' || status === 'closed') return { text: say(status) };
  if (status !== 'scheduled' || !opensAt) return { text: say('notOpen') };
  const day = { weekday: 'long', day: 'numeric', month: 'long' } as const;
  const format = new Intl.DateTimeFormat(locale, {
    ...day,
    hour: 'numeric',
    minute: 'numeric',
    timeZoneName: 'short',
  });
  return { text: say('opensAt', { time: format.format(new Date(opensAt)) }) };
}

/** Where nothing is on offer, what else the party could do. */
function ofOffer(session: Session, seats: Seats, { say }: Wording): Message | undefined {
  const { hold, waiting } = session.state;
  const { size, category } = seats.party;
  const { starts, areas, free } = offerOf(seats);
  if (waiting) {
    const actions = { leaveWaiting: () => session.leaveWaitingList() };
    return { text: say('waiting', { count: waiting.size }), actions };
  }
  if (hold || starts.length > 0) return undefined;

  const mayWait = size <= seats.floor.layout.maxGroup && seats.allocation === undefined;
  const joinWaiting = mayWait && (() => session.joinWaitingList());
  if (areas.length > 0) {
    const hasAskedToStand = category !== undefined || seats.floor.seats.length === 0;
    const stand = (): void => session.holdInArea(areas[0]);
    return hasAskedToStand ? undefined : { text: say('onlyStanding'), actions: { stand, joinWaiting } };
  }
  if (free === 0) return { text: say('soldOut'), actions: { joinWaiting } };
  if (category !== undefined) {
    const showAll = (): void => session.changeParty({ category: undefined });
    return { text: say('noPlaceInCategory', { category }), actions: { showAll, joinWaiting } };
  }
  const sitApart = size > 1 && free >= size && (() => session.hold({ split: true }));
  return { text: say('noPlace', { count: size }), actions: { sitApart, joinWaiting } };
}

function messageOf(session: Session | undefined, wording: Wording): Message | undefined {
  if (session?.state.problem) return ofProblem(session.state.problem, wording);
  const seats = session?.state.seats;
  if (!session?.state.isKnown || !seats) return { text: wording.say('loading') };
  return seats.status === 'open' ? ofOffer(session, seats, wording) : ofStatus(seats, wording);
}

/** Why seats cannot be picked, where that is so. It is always in the page, so that screen readers hear it change. */
export function Notice({ session, setUpProblem }: { session?: Session; setUpProblem?: string }): VNode {
  const wording = useContext(WordingContext);
  const message = setUpProblem
    ? { text: wording.say('unavailable'), detail: setUpProblem }
    : messageOf(session, wording);
  const actions = Object.entries(message?.actions ?? {}) as [TextName, (() => void) | false][];
  return (
    <div class={message ? 'notice' : 'unseen'}>
      {message && <Icon name="info" />}
      <p role="status">
        {message?.text} {message?.detail && <small>{message.detail}</small>}
      </p>
      {actions.map(
        ([name, act]) =>
          act && (
            <Button key={name} onPress={act}>
              {wording.say(name)}
            </Button>
          ),
      )}
    </div>
  );
}
