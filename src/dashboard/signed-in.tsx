import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { roleAllows, ROUTES } from '../api/routes';
import { connect, type ConnectionState } from '../client';
import { ADDRESSES, usePlace } from './addresses';
import { DEMO_KEY_NAME, OpenDemo } from './demo';
import { EventList } from './event-list';
import { EventPage } from './event/event-page';
import { useQuery } from './hooks';
import { NewEvent } from './new-event/new-event';
import { Badge } from './parts/badge';
import { Button } from './parts/button';
import { Empty, Notice } from './parts/notice';
import { type Session, SessionContext, useSession } from './session';

/** Someone is waiting at the counter, so a call gives up sooner than a program's would. */
const RETRY_SECONDS = 8;

interface Props {
  secret: string;
  isFromLink: boolean;
  themeSwitch: VNode;
  onLeave(wasRefused: boolean): void;
}

function Page({ opensDemo }: { opensDemo: boolean }): VNode {
  const place = usePlace();
  const { may } = useSession();
  if ('event' in place) return <EventPage key={place.event} {...place} />;
  if (place.page === 'new' && may('putEvent')) return <NewEvent />;
  return (
    <>
      {opensDemo && location.hash === '' && <OpenDemo />}
      <EventList />
    </>
  );
}

export function SignedIn({ secret, isFromLink, themeSwitch, onLeave }: Props): VNode {
  const client = useMemo(
    () => connect({ url: location.origin, key: secret, retrySeconds: RETRY_SECONDS }),
    [],
  );
  const [connection, setConnection] = useState<ConnectionState>('connecting');
  useLayoutEffect(() => {
    const stopListening = client.onConnection((state) =>
      state === 'refused' ? onLeave(true) : setConnection(state),
    );
    return () => {
      stopListening();
      client.disconnect();
    };
  }, []);

  const { data: info, error } = useQuery(() => client.getSession(), []);
  const isConnected = connection === 'connected';
  const session = useMemo<Session | undefined>(
    () =>
      info && {
        client,
        isConnected,
        may: (operation) => roleAllows(info.role, ROUTES[operation].role),
        mayOverride: roleAllows(info.role, 'admin'),
      },
    [info, isConnected],
  );

  return (
    <>
      <header class="top-bar">
        <a class="brand" href={ADDRESSES.events}>
          <img src="icon.svg" alt="" />
          Fullhouse
        </a>
        <nav aria-label="Main">
          <a href={ADDRESSES.events}>Events</a>
          {session?.may('putEvent') && <a href={ADDRESSES.newEvent}>New event</a>}
        </nav>
        {isConnected ? (
          <Badge look={['good', 'signal', 'Connected']} isPlain />
        ) : (
          <Badge look={['warm', 'warning', info ? 'Disconnected' : 'Connecting']} />
        )}
        {info && <span class="who">{`${info.name} · ${info.role}`}</span>}
        {themeSwitch}
        <Button look="quiet" icon="leave" label="Sign out" onClick={() => onLeave(false)} />
      </header>
      <main class={isConnected ? undefined : 'is-stale'}>
        {session && !isConnected && (
          <Notice tone="warm" isAlert>
            <b>The server cannot be reached.</b> This is the last that was known; the page catches up by
            itself.
          </Notice>
        )}
        {session ? (
          <SessionContext.Provider value={session}>
            <Page opensDemo={isFromLink && info!.name === DEMO_KEY_NAME} />
          </SessionContext.Provider>
        ) : (
          <Empty>{error?.message ?? 'Connecting…'}</Empty>
        )}
      </main>
    </>
  );
}
