import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Webhook } from '../../api/operations/webhooks';
import { unlessGone, useQuery, useTitle } from '../hooks';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Copyable } from '../parts/copyable';
import { Dialog } from '../parts/dialog';
import { Empty, Problem } from '../parts/notice';
import { useSession } from '../session/session';
import { counted } from '../words/words';
import { type MadeWebhook, NewWebhook } from './new-webhook';
import { WebhookCard } from './webhook-card';

const POLL_MS = 2000;

export function WebhooksPage(): VNode {
  const { client, isConnected } = useSession();
  const [isAdding, setAdding] = useState(false);
  const [made, setMade] = useState<MadeWebhook>();
  const [removing, setRemoving] = useState<Webhook>();
  const [resumptions, setResumptions] = useState(0);
  const { data, error } = useQuery(() => client.listWebhooks(), [made, removing, resumptions], POLL_MS);
  useTitle('Webhooks');

  async function remove({ webhookId }: Webhook): Promise<void> {
    await client.deleteWebhook({ webhookId }).catch(unlessGone);
    if (webhookId === made?.webhookId) setMade(undefined);
  }
  return (
    <div class="page narrow">
      <div class="page-head">
        <h1>Webhooks</h1>
        <Button look="primary" icon="plus" onClick={() => setAdding(true)}>
          New webhook
        </Button>
      </div>
      {isConnected && <Problem error={error} />}
      {made && (
        <Card
          title="The new webhook's secret"
          aside={<Button onClick={() => setMade(undefined)}>Done</Button>}
        >
          <p role="status">
            Copy it now: it is shown only this once. The receiver checks signatures with it.
          </p>
          <Copyable label="Secret" text={made.secret} />
        </Card>
      )}
      {data?.webhooks.map((webhook) => (
        <WebhookCard
          key={webhook.webhookId}
          webhook={webhook}
          onResumed={() => setResumptions(resumptions + 1)}
          onRemove={() => setRemoving(webhook)}
        />
      ))}
      {!data?.webhooks.length && (
        <div class="card">
          <Empty>
            {data
              ? 'There are no webhooks yet. A webhook tells your shop of each change, such as a hold that ran out.'
              : 'Loading…'}
          </Empty>
        </div>
      )}
      {isAdding && <NewWebhook onMade={setMade} onClose={() => setAdding(false)} />}
      {removing && (
        <Dialog
          title="Remove the webhook?"
          verb="Remove it"
          isFinal
          act={() => remove(removing)}
          onClose={() => setRemoving(undefined)}
        >
          <p>
            Nothing more will be sent to {removing.url}
            {removing.backlog > 0
              ? `, not even the ${counted(removing.backlog, 'change')} still waiting.`
              : '.'}
          </p>
        </Dialog>
      )}
    </div>
  );
}
