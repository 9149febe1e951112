import type { VNode } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { Floor } from '../../map/floor';
import type { Booking } from '../../sale/schema';
import type { Session } from '../state/session';
import { WordingContext } from '../wording';
import { Button, Icon } from './button';

/** A minute's warning, but less for a short hold, down to the 20 seconds that WCAG asks for. */
const [LEAST_WARNING_SECONDS, MOST_WARNING_SECONDS] = [20, 60];

function clockOf(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const twoDigits = (value: number): string => String(value % 60).padStart(2, '0');
  const start = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes)}`;
  return `${start}:${twoDigits(seconds)}`;
}

function Places({ booking, floor }: { booking: Booking; floor: Floor }): VNode {
  const wording = useContext(WordingContext);
  const details = [
    wording.say('partyOf', { count: booking.size }),
    wording.categoryAndPrice(booking.category),
  ];
  return (
    <>
      {wording.places(floor, booking.seats).map((place) => (
        <p class="place" key={place}>
          {place.split(/(?<=, )/).map((part) => (
            <span key={part}>{part}</span>
          ))}
        </p>
      ))}
      <p class="quiet">{details.filter(Boolean).join(' · ')}</p>
    </>
  );
}

function Countdown({ session, hold }: { session: Session; hold: Booking }): VNode {
  const { say } = useContext(WordingContext);
  const [, setTick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTick(Date.now()), 250);
    return () => clearInterval(timer);
  }, []);

  const { holdSeconds, expiresAt: tokenExpiresAt } = session.state.limits!;
  const seconds = Math.max(0, Math.round((Date.parse(hold.expiresAt!) - session.nowMs()) / 1000));
  const isEnding =
    seconds <= Math.max(LEAST_WARNING_SECONDS, Math.min(MOST_WARNING_SECONDS, holdSeconds / 2));
  const isRenewable = hold.expiresAt! < tokenExpiresAt;
  return (
    <div class={`countdown ${isEnding ? 'is-ending' : ''}`}>
      <div class="bar" style={{ '--left': Math.min(1, seconds / holdSeconds) }} />
      <p role="alert">{isEnding && say(isRenewable ? 'endingSoon' : 'endingForGood')}</p>
      <span role="timer">
        <Icon name="clock" />
        {say('timeLeft', { time: clockOf(seconds) })}
      </span>
      <Button class={isEnding ? 'primary' : ''} isOff={!isRenewable} onPress={() => session.renew()}>
        {say('renew')}
      </Button>
      <Button onPress={() => session.release()}>{say('release')}</Button>
    </div>
  );
}

interface Props {
  session: Session;
  floor: Floor;
  /** What the buyer should do next, where seats can be picked. */
  prompt?: string;
}

/** The buyer's seats, and what has become of them. */
export function Ticket({ session, floor, prompt }: Props): VNode {
  const { say } = useContext(WordingContext);
  const { hold, ended, news, isChanging } = session.state;
  const booking = hold ?? (ended?.status === 'confirmed' ? ended : undefined);
  const hasRunOut = ended?.status === 'expired';
  const title = isChanging ? 'holding' : hold ? 'held' : booking ? 'booked' : 'promptTitle';
  return (
    <div class={`ticket ${booking ? 'has-seats' : ''}`} tabIndex={-1}>
      <div role="status">
        <p class="heading">
          {booking && <Icon name="tick" />}
          {say(title)}
        </p>
        {booking && <Places booking={booking} floor={floor} />}
        {!booking && ended && <p class="news">{say(hasRunOut ? 'ranOut' : 'released')}</p>}
        {!booking && !hasRunOut && <p class="quiet">{prompt}</p>}
        {news.length > 0 && <p class="news">{news.map((name) => say(name)).join(' ')}</p>}
      </div>
      {hold && <Countdown session={session} hold={hold} />}
      {hasRunOut && prompt && <Button onPress={() => session.holdExactly(ended)}>{say('holdAgain')}</Button>}
    </div>
  );
}
