import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { KeyInfo } from '../../client';
import { unlessGone, useQuery, useTitle } from '../hooks';
import { Button } from '../parts/button';
import { Dialog } from '../parts/dialog';
import { Empty, Problem } from '../parts/notice';
import { useSession } from '../session/session';
import { capitalised, dateAndTime, listed } from '../words/words';
import { type MadeKey, NewKey, Secret } from './new-key';

const POLL_MS = 3000;

function KeyRow({ info, onRevoke }: { info: KeyInfo; onRevoke(): void }): VNode {
  const { name, keyId, role, events, allocations, presale, ownRequestIds, ratePerSecond, createdAt } = info;
  const isInUse = keyId === useSession().keyId;
  return (
    <tr>
      <th scope="row">
        <b>{name}</b>
        <small>{listed([`Made ${dateAndTime(createdAt)}`, isInUse && 'You are using it'])}</small>
      </th>
      <td>
        {capitalised(role)}
        <small>
          {listed([
            presale && 'Presale',
            allocations?.length && `Sells from ${allocations.join(', ')}`,
            !ownRequestIds && 'Shares request ids',
            ratePerSecond && `${ratePerSecond} calls a second`,
          ])}
        </small>
      </td>
      <td>{events?.join(', ') ?? 'All events'}</td>
      <td class="number corner">
        <Button label={`Revoke ${name}`} onClick={onRevoke}>
          Revoke…
        </Button>
      </td>
    </tr>
  );
}

export function KeysPage(): VNode {
  const { client, keyId, isConnected } = useSession();
  const [isMaking, setMaking] = useState(false);
  const [made, setMade] = useState<MadeKey>();
  const [revoking, setRevoking] = useState<KeyInfo>();
  const { data, error } = useQuery(() => client.listKeys(), [made, revoking], POLL_MS);
  useTitle('Keys');

  async function revoke({ keyId }: KeyInfo): Promise<void> {
    await client.revokeKey({ keyId }).catch(unlessGone);
    if (keyId === made?.keyId) setMade(undefined);
  }
  return (
    <div class="page narrow">
      <div class="page-head">
        <h1>Keys</h1>
        <Button look="primary" icon="plus" onClick={() => setMaking(true)}>
          New key
        </Button>
      </div>
      {isConnected && <Problem error={error} />}
      {made && <Secret key={made.keyId} made={made} onDone={() => setMade(undefined)} />}
      <div class="card listing">
        {data?.keys.length ? (
          <table>
            <thead>
              <tr>
                <th>Key</th>
                <th>Role</th>
                <th>Events</th>
                <td />
              </tr>
            </thead>
            <tbody>
              {data.keys.map((info) => (
                <KeyRow key={info.keyId} info={info} onRevoke={() => setRevoking(info)} />
              ))}
            </tbody>
          </table>
        ) : (
          <Empty>{data ? 'No keys have been made yet. Give each till and shop its own.' : 'Loading…'}</Empty>
        )}
      </div>
      {data?.keys.some(({ ownRequestIds }) => !ownRequestIds) && (
        <small>
          A program numbers its requests, so that one which is sent twice books once. Programs whose keys
          share request ids must not use the same numbers. Keys made on this page never share them.
        </small>
      )}
      {isMaking && <NewKey onMade={setMade} onClose={() => setMaking(false)} />}
      {revoking && (
        <Dialog
          title={`Revoke ${revoking.name}?`}
          verb="Revoke the key"
          isFinal
          act={() => revoke(revoking)}
          onClose={() => setRevoking(undefined)}
        >
          <p>
            {revoking.keyId === keyId ? 'You are using it, and will be' : 'Whoever uses it is'} signed out at
            once. Its bookings stay.
          </p>
        </Dialog>
      )}
    </div>
  );
}
