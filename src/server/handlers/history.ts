import type { HISTORY_OPERATIONS } from '../../api/operations/history';
import { changesAfter } from '../feeds/change-feed';
import { viewNow } from '../feeds/view-feed';
import { JsonText, standingFor } from '../base/json-text';
import { type HandlersOf, type Parts } from './handlers';

export function historyHandlers({
  backend,
  desks,
  archives,
}: Parts): HandlersOf<Omit<typeof HISTORY_OPERATIONS, 'bookMany'>> {
  return {
    getView: async ({ event }) => viewNow(backend, desks, await backend.sales.head(event)),
    async listChanges({ event, after = 0, token, limit }) {
      const { head, json, historyToken } = await changesAfter(backend, event, after, {
        historyToken: token,
        limit,
      });
      return standingFor(
        new JsonText(`{"changes":[${json}],"latest":${head.tally.seq},"token":"${historyToken}"}`),
      );
    },
    exportEvent: async ({ event }) => standingFor(await archives.export(event)),
    async importEvent({ event, archive }) {
      const summary = await archives.import(event, archive);
      // The first load reads the whole history and leaves a snapshot. No buyer should be the one to wait for that.
      await desks.of(event).wake();
      return summary;
    },
  };
}
