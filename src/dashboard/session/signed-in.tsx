import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { roleAllows, ROUTES } from '../../api/routes';
import { connect, type ConnectionState, type FullhouseError } from '../../client';
import type { Access } from './access';
import { ADDRESSES, SERVER_URL, usePlace } from '../addresses';
import { DEMO_KEY_NAME, OpenDemo } from '../demo';
import { EditEvent } from '../event-form/edit-event';
import { NewEvent } from '../event-form/new-event';
import { EventPage } from '../event/event-page';
import { useLatest, useQuery } from '../hooks';
import { KeysPage } from '../keys/keys-page';
import { Announcement } from '../parts/announcement';
import { Badge } from '../parts/badge';
import { Button } from '../parts/button';
import { Empty, Notice } from '../parts/notice';
import { CustomerSearch } from '../season/customer-search';
import { EventList } from '../season/event-list';
import { type Session, SessionContext, useSession } from './session';
import { WebhooksPage } from '../webhooks/webhooks-page';

/** Someone is waiting at the counter, so a call gives up sooner than a program's would. */
const RETRY_SECONDS = 8;

const WRONG_LINK = "That link's key is unknown or was revoked. You are still signed in as before.";

function Page({ opensDemo }: { opensDemo: boolean }): VNode {
  const { page, event } = usePlace();
  const { may } = useSession();
  if (page === 'edit' && may('putEvent')) return <EditEvent key={event} event={event} />;
  if (event) return <EventPage key={event} event={event} page={page === 'box-office' ? page : 'live'} />;
  if (page === 'customers') return <CustomerSearch />;
  if (page === 'keys' && may('listKeys')) return <KeysPage />;
  if (page === 'webhooks' && may('listWebhooks')) return <WebhooksPage />;
  if (page === 'newEvent' && may('putEvent')) return <NewEvent />;
  return (
    <>
      {opensDemo && location.hash === '' && <OpenDemo />}
      <EventList />
    </>
  );
}

export function SignedIn({ access, themeSwitch }: { access: Access; themeSwitch: VNode }): VNode {
  const client = useMemo(
    () => connect({ url: SERVER_URL, key: access.key!, retrySeconds: RETRY_SECONDS }),
    [],
  );
  const [connection, setConnection] = useState<ConnectionState>('connecting');
  const [problem, setProblem] = useState<FullhouseError>();
  const [announced, announce] = useState(access.wasRefused ? WRONG_LINK : '');
  const onRefused = useLatest(access.onRefused);
  useLayoutEffect(() => {
    const listeners = [
      client.onConnection(setConnection),
      client.onProblem((found) => (found.code === 'unauthorized' ? onRefused() : setProblem(found))),
    ];
    return () => {
      for (const stop of listeners) stop();
      client.disconnect();
    };
  }, []);

  const { data: info, error } = useQuery(() => client.getSession(), []);
  useLayoutEffect(() => info && access.onAccepted(), [info]);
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
        maySellFrom: (name) => roleAllows(info.role, 'staff') || Boolean(info.allocations?.includes(name)),
        announce,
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
          {session?.may('listWebhooks') && <a href={ADDRESSES.webhooks}>Webhooks</a>}
        </nav>
        {isConnected ? (
          <Badge look={['good', 'signal', 'Connected']} isPlain />
        ) : (
          <Badge look={['warm', 'warning', problem ? 'Disconnected' : 'Connecting']} />
        )}
        {info && <span class="who">{`${info.name} · ${info.role}`}</span>}
        {themeSwitch}
        <Button look="quiet" icon="leave" label="Sign out" onClick={access.signOut} />
      </header>
      <main class={isConnected ? undefined : 'is-stale'}>
        {!isConnected && problem && (
          <Notice tone={isRefused ? 'bad' : 'warm'} isAlert staysInSight>
            <b>{problem.message}</b> {session && 'This is the last that was known. '}
            {isRefused ? 'Reload the page once that is mended.' : 'The page keeps trying.'}
          </Notice>
        )}
        {session ? (
          <SessionContext.Provider value={session}>
            <Page opensDemo={Boolean(access.isFromLink) && info!.name === DEMO_KEY_NAME} />
          </SessionContext.Provider>
        ) : (
          (isConnected || !problem) && <Empty>{error?.message ?? 'Connecting…'}</Empty>
        )}
        {announced && <Announcement text={announced} onEnd={() => announce('')} />}
      </main>
    </>
  );
}
