import {
  type BUYER_OPERATIONS,
  DEFAULT_HOLD_SECONDS,
  DEFAULT_TOKEN_SECONDS,
} from '../../api/operations/buyers';
import { claimOf } from '../../sale/placing/claim';
import type { HandlersOf, Parts } from './handlers';

export function buyerTokenHandlers({
  backend,
  desks,
  buyerTokens,
}: Parts): HandlersOf<typeof BUYER_OPERATIONS> {
  return {
    async createBuyerToken(
      { seconds = DEFAULT_TOKEN_SECONDS, holdSeconds = DEFAULT_HOLD_SECONDS, ...limits },
      caller,
    ) {
      const { event, allocation } = limits;
      // A wrong event or allocation should fail at the shop, and not later in a buyer's browser.
      if (allocation === undefined) await backend.sales.head(event);
      else await desks.of(event).read(({ sale }) => claimOf(sale, { size: 1, allocation }));

      const expiresMs = Date.now() + Math.ceil(1000 * seconds);
      const token = await buyerTokens.issue(caller, { ...limits, holdSeconds, expiresMs });
      return { token, expiresAt: new Date(expiresMs).toISOString() };
    },
  };
}
