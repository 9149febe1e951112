import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Webhook, WebhookAttempt } from '../../api/operations/webhooks';
import { useAction } from '../hooks';
import { Badge, type Look } from '../parts/badge';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Notice, Problem } from '../parts/notice';
import { useSession } from '../session/session';
import { count, dateAndTime, listed } from '../words/words';

const LOOKS: Record<Webhook['status'], Look> = {
  active: ['good', 'check', 'Active'],
  retrying: ['warm', 'clock', 'Retrying'],
  failing: ['bad', 'warning', 'Failing'],
};

function Trouble({ status, lastFailure, nextAttemptAt }: Webhook): VNode | null {
  if (status === 'active') return null;
  return (
    <Notice tone={LOOKS[status][0]}>
      {lastFailure && (
        <p>
          The delivery of {dateAndTime(lastFailure.at)} failed: {lastFailure.problem}
        </p>
      )}
      {status === 'failing' && <b>Nothing more is sent until you resume it. Its changes are kept.</b>}
      {nextAttemptAt && <p>The next attempt is on {dateAndTime(nextAttemptAt)}.</p>}
    </Notice>
  );
}

function Tested({ delivered, status, problem, milliseconds }: WebhookAttempt): VNode {
  return (
    <Notice tone={delivered ? 'good' : 'bad'}>
      {delivered
        ? `The test arrived. The receiver answered ${status} in ${count(milliseconds)} ms.`
        : `The test did not arrive: ${problem}`}
    </Notice>
  );
}

interface Props {
  webhook: Webhook;
  onResumed(): void;
  onRemove(): void;
}

export function WebhookCard({ webhook, onResumed, onRemove }: Props): VNode {
  const { client } = useSession();
  const { run, isBusy, error } = useAction();
  const [attempt, setAttempt] = useState<WebhookAttempt>();
  const { webhookId, url, status, events, types, batch, backlog, delivered, lastDeliveredAt } = webhook;
  function step(work: () => Promise<void>): void {
    setAttempt(undefined);
    run(work);
  }
  const figures = {
    'Waiting to be sent': count(backlog),
    Delivered: count(delivered),
    'Last delivery': lastDeliveredAt ? dateAndTime(lastDeliveredAt) : 'None yet',
  };
  return (
    <Card title={url} class="webhook" aside={<Badge look={LOOKS[status]} />}>
      <small>
        {listed([
          events?.join(', ') ?? 'All events',
          types?.join(', ') ?? 'All types of change',
          batch && `Up to ${count(batch)} in a delivery`,
        ])}
      </small>
      <dl class="summary">
        {Object.entries(figures).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <Trouble {...webhook} />
      <div class="actions">
        <Button isOff={isBusy} onClick={() => step(() => client.testWebhook({ webhookId }).then(setAttempt))}>
          Send a test
        </Button>
        <Button onClick={onRemove}>Remove…</Button>
        {status !== 'active' && (
          <Button
            look="primary"
            isOff={isBusy}
            onClick={() => step(() => client.resumeWebhook({ webhookId }).then(onResumed))}
          >
            Resume now
          </Button>
        )}
      </div>
      {attempt && <Tested {...attempt} />}
      <Problem error={error} />
    </Card>
  );
}
