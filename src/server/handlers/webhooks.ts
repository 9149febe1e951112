import type { WEBHOOK_OPERATIONS } from '../../api/operations/webhooks';
import type { HandlersOf, Parts } from './handlers';

export function webhookHandlers({ webhooks }: Parts): HandlersOf<typeof WEBHOOK_OPERATIONS> {
  return {
    createWebhook: (settings) => webhooks.create(settings),
    listWebhooks: async () => ({ webhooks: await webhooks.list() }),
    deleteWebhook: ({ webhookId }) => webhooks.delete(webhookId),
    testWebhook: ({ webhookId }) => webhooks.test(webhookId),
    resumeWebhook: ({ webhookId }) => webhooks.resume(webhookId),
  };
}
