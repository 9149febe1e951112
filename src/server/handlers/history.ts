import type { HISTORY_OPERATIONS } from '../../api/operations/history';
import { CHANGES_PER_READ, noSuchEvent } from '../../store/sale-store';
import { checkPosition } from '../feeds/change-feed';
import { viewNow } from '../feeds/view-feed';
import { type HandlersOf, type Parts, unbuilt } from './handlers';

export function historyHandlers({ backend, desks, archives }: Parts): HandlersOf<typeof HISTORY_OPERATIONS> {
  return {
    bookMany: unbuilt,
    getView: async ({ event }) => viewNow(backend, desks, await backend.sales.head(event)),
    async listChanges({ event, after = 0, limit = CHANGES_PER_READ }) {
      const { head, changes } = await backend.sales.catchUp(event, after, { limit });
      if (!head) throw noSuchEvent(event);
      checkPosition(after, head.tally.seq);
      return { changes, latest: head.tally.seq };
    },
    exportEvent: ({ event }) => archives.export(event),
    importEvent: ({ event, archive }) => archives.import(event, archive),
  };
}
