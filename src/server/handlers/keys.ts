import type { KEY_OPERATIONS } from '../../api/operations/keys';
import type { HandlersOf, Parts } from './handlers';

export function keyHandlers({ keys }: Parts): HandlersOf<typeof KEY_OPERATIONS> {
  return {
    getSession: async (_, caller) => caller.info,
    listKeys: async () => ({ keys: await keys.list() }),
    createKey: (settings) => keys.create(settings),
    revokeKey: ({ keyId }) => keys.revoke(keyId),
  };
}
