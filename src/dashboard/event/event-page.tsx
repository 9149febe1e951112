import type { VNode } from 'preact';
import { ADDRESSES } from '../addresses';
import { BoxOffice } from '../box-office/box-office';
import { isDemo } from '../../event/demo';
import { NextDemo } from '../demo';
import { FloorContext, ZoneContext } from '../event-context';
import { useTick, useTitle } from '../hooks';
import { LiveView } from '../live/live-view';
import { StatusBadge } from '../parts/badge';
import { Meter } from '../parts/meter';
import { Empty, Notice, Warnings } from '../parts/notice';
import { describeError } from '../words/plain-words';
import { useSession } from '../session/session';
import {
  counted,
  listed,
  nextMoment,
  percent,
  performanceTime,
  POLICY_WORDS,
  timeOfDay,
} from '../words/words';
import { Controls } from './controls';
import { type LiveEvent, useLiveEvent } from './live-event';

function Facts({ view: { event }, floor, nowMs }: LiveEvent): VNode {
  useTick(500);
  const { seats, policy, planning } = event;
  const { gap, distance, seatChoice } = floor?.layout ?? {};
  const facts = [
    performanceTime(event),
    counted(seats, 'seat'),
    gap ? `Gap of ${gap}` : floor && !distance && 'No gap',
    distance && `${distance.metres.toLocaleString()} m apart`,
    `${POLICY_WORDS[policy]} policy`,
    seatChoice === 'guided' && 'Guided choice',
    nextMoment(event, nowMs()),
  ];
  return (
    <div class="facts">
      <span>{listed(facts)}</span>
      {planning && (
        <span
          class="planning"
          role="progressbar"
          aria-label="Planning"
          aria-valuenow={Math.round(100 * planning.fraction)}
        >
          <Meter whole={1} solid={planning.fraction} />
          {`${event.plans > 0 ? 'Planning again' : 'Planning'}: ${planning.stage}, ${percent(planning.fraction, 1)}`}
        </span>
      )}
    </div>
  );
}

export function EventPage({ event, page }: { event: string; page: 'live' | 'box-office' }): VNode {
  const { may, isConnected } = useSession();
  const { live, error, isSilent } = useLiveEvent(event);
  useTitle(live?.view.event.name ?? event);
  const hasEnded = Boolean(error) || live?.view.event.status === 'closed';
  const nextDemo = isDemo(event) && hasEnded && <NextDemo after={event} isGone={Boolean(error)} />;
  const silence = isSilent && isConnected && !error && (
    <Notice tone="warm" isAlert staysInSight>
      <b>No news from the server{live && ` since ${timeOfDay(live.view.now)}`}.</b> It may have lost Redis;
      the page catches up by itself.
    </Notice>
  );
  if (!live) {
    return (
      <div class="page narrow">
        {nextDemo}
        {silence}
        <Empty>
          {error ? describeError(error) : 'Loading…'} {error && <a href={ADDRESSES.events}>See all events</a>}
        </Empty>
      </div>
    );
  }

  const { view } = live;
  const tabs = [
    ['live', ADDRESSES.live(event), 'Live'],
    ['box-office', ADDRESSES.boxOffice(event), may('book') ? 'Box office' : 'Bookings'],
  ];
  return (
    <ZoneContext.Provider value={view.event.zone}>
      <FloorContext.Provider value={live.floor}>
        <div class={`page ${isSilent ? 'is-stale' : ''}`}>
          <div class="page-head">
            <div>
              <div class="title">
                <h1>{view.event.name}</h1>
                <StatusBadge {...view.event} />
              </div>
              <Facts {...live} />
            </div>
            <div class="actions">
              <nav class="tabs" aria-label="Views of the event">
                {tabs.map(([name, address, text]) => (
                  <a key={name} href={address} aria-current={name === page ? 'page' : undefined}>
                    {text}
                  </a>
                ))}
              </nav>
              <Controls {...live} />
            </div>
          </div>
          {nextDemo}
          {silence}
          <Warnings warnings={view.warnings} />
          {page === 'live' ? (
            <LiveView {...live} />
          ) : live.floor ? (
            <BoxOffice {...live} floor={live.floor} />
          ) : (
            <Empty>Loading the hall…</Empty>
          )}
        </div>
      </FloorContext.Provider>
    </ZoneContext.Provider>
  );
}
