import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { roleAllows, ROUTES } from '../api/routes';
import { connect, type ConnectionState, type FullhouseError } from '../client';
import { ADDRESSES, SERVER_URL, usePlace } from './addresses';
import { DEMO_KEY_NAME, OpenDemo } from './demo';
import { EditEvent } from './event-form/edit-event';
import { NewEvent } from './event-form/new-event';
import { EventPage } from './event/event-page';
import { useQuery } from './hooks';
import { KeysPage } from './keys/keys-page';
import { Badge } from './parts/badge';
import { Button } from './parts/button';
import { Empty, Notice } from './parts/notice';
import { EventList } from './season/event-list';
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
  const { page, event } = usePlace();
  const { may } = useSession();
  if (page === 'edit' && may('putEvent')) return <EditEvent key={event} event={event} />;
  if (event) return <EventPage key={event} event={event} page={page === 'box-office' ? page : 'live'} />;
  if (page === 'keys' && may('listKeys')) return <KeysPage />;
  if (page === 'new' && may('putEvent')) return <NewEvent />;
  return (
    <>
      {opensDemo && location.hash === '' && <OpenDemo />}
      <EventList />
    </>
  );
}

export function SignedIn({ secret, isFromLink, themeSwitch, onLeave }: Props): VNode {
  const client = useMemo(() => connect({ url: SERVER_URL, key: secret, retrySeconds: RETRY_SECONDS }), []);
  const [connection, setConnection] = useState<ConnectionState>('connecting');
  const [problem, setProblem] = useState<FullhouseError>();
  useLayoutEffect(() => {
    const listeners = [
      client.onConnection(setConnection),
      client.onProblem((found) => (found.code === 'unauthorized' ? onLeave(true) : setProblem(found))),
    ];
    return () => {
      for (const stop of listeners) stop();
      client.disconnect();
    };
  }, []);

  const { data: info, error } = useQuery(() => client.getSession(), []);
  const isConnected = connection === 'connected';
  const isRefused = connection === 'refused';
  const session = useMemo<Session | undefined>(
    () =>
      info && {
        client,
        keyId: info.keyId,
        isConnected,
        may: (operation) => roleAllows(info.role, ROUTES[operation].role),
        isStaff: roleAllows(info.role, 'staff'),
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
          {session?.may('listKeys') && <a href={ADDRESSES.keys}>Keys</a>}
        </nav>
        {isConnected ? (
          <Badge look={['good', 'signal', 'Connected']} isPlain />
        ) : (
          <Badge look={['warm', 'warning', problem ? 'Disconnected' : 'Connecting']} />
        )}
        {info && <span class="who">{`${info.name} · ${info.role}`}</span>}
        {themeSwitch}
        <Button look="quiet" icon="leave" label="Sign out" onClick={() => onLeave(false)} />
      </header>
      <main class={isConnected ? undefined : 'is-stale'}>
        {!isConnected && problem && (
          <Notice tone={isRefused ? 'bad' : 'warm'} isAlert>
            <b>{problem.message}</b> {session && 'This is the last that was known. '}
            {isRefused ? 'Reload the page once that is mended.' : 'The page keeps trying.'}
          </Notice>
        )}
        {session ? (
          <SessionContext.Provider value={session}>
            <Page opensDemo={isFromLink && info!.name === DEMO_KEY_NAME} />
          </SessionContext.Provider>
        ) : (
          (isConnected || !problem) && <Empty>{error?.message ?? 'Connecting…'}</Empty>
        )}
      </main>
    </>
  );
}
