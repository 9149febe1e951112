import type { RefObject, VNode } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { PAINTS, type Palette, readPalette } from '../look';
import type { Seats } from '../state/link';
import { offerOf } from '../state/offer';
import type { Session } from '../state/session';
import type { Say } from '../texts';
import { WordingContext } from '../wording';
import { Button } from './button';
import { Notice } from './notice';
import { PartyFields } from './party-fields';
import { PlaceList } from './place-list';
import { SeatMap } from './seat-map';
import { Ticket } from './ticket';

/** A sample of each colour that the canvas needs. Each has a transition, which tells when the page changes it. */
function Samples({ onRead }: { onRead(palette: Palette): void }): VNode {
  const samples = useRef<HTMLDivElement>(null);
  const read = (): void => onRead(readPalette(samples.current!));
  useLayoutEffect(() => {
    // In a hidden tab or dialog nothing has a transition, so the colours are also read whenever it is shown.
    const shown = new ResizeObserver(read);
    shown.observe(samples.current!);
    return () => shown.disconnect();
  }, []);
  return (
    <div ref={samples} class="unseen samples" onTransitionEnd={read}>
      {PAINTS.map((name) => (
        <i key={name} style={{ color: `var(--${name})` }} />
      ))}
    </div>
  );
}

/** Where the focused button goes away, as Release does, the focus moves to the ticket rather than out of the picker. */
function useKeptFocus(section: RefObject<HTMLElement | null>): void {
  const root = section.current?.getRootNode() as ShadowRoot | undefined;
  const focused = root?.activeElement;
  useLayoutEffect(() => {
    if (focused && !focused.isConnected)
      root.querySelector<HTMLElement>('.ticket')?.focus({ preventScroll: true });
  });
}

/** What the buyer should do next, where anything is on offer. */
function promptFor(seats: Seats, isFar: boolean, say: Say): string | undefined {
  const { starts, areas } = offerOf(seats);
  if (starts.length === 0) return areas.length > 0 ? say('promptStanding') : undefined;
  return isFar ? say('promptSection') : say('prompt', { count: seats.party.size });
}

function Hall({ session, palette }: { session: Session; palette: Palette }): VNode {
  const { say } = useContext(WordingContext);
  const { problem } = session.state;
  const seats = session.state.seats!;
  const [pointed, setPointed] = useState<number[]>();
  const [isFar, setFar] = useState(false);
  const canPick = seats.status === 'open' && !problem;
  return (
    <>
      <div class="party">
        <PartyFields session={session} floor={seats.floor} />
        <Button class="primary best" icon="star" isOff={!canPick} onPress={() => session.hold()}>
          {say('best')}
        </Button>
      </div>
      <div class="hall">
        <SeatMap {...{ session, seats, palette, canPick, pointed }} onDistance={setFar} />
        <div class="side">
          <Ticket
            session={session}
            floor={seats.floor}
            prompt={canPick ? promptFor(seats, isFar, say) : undefined}
          />
          {canPick && <PlaceList session={session} seats={seats} onPoint={setPointed} />}
        </div>
      </div>
    </>
  );
}

interface Props {
  /** There is none until the element has its event and its buyer token. */
  session?: Session;
  isDisabled: boolean;
  setUpProblem?: string;
}

export function Picker({ session, isDisabled, setUpProblem }: Props): VNode {
  const { say } = useContext(WordingContext);
  const [palette, setPalette] = useState<Palette>();
  const section = useRef<HTMLElement>(null);
  useKeptFocus(section);
  return (
    <section ref={section} role="group" aria-label={say('title')} tabIndex={-1} inert={isDisabled}>
      <Samples onRead={setPalette} />
      <Notice session={session} setUpProblem={setUpProblem} />
      {session?.state.isKnown && session.state.seats && palette && (
        <Hall session={session} palette={palette} />
      )}
    </section>
  );
}
