import type { CheckedInputOf, OPERATIONS, OutputOf } from '../../api/operations';
import type { OperationName } from '../../api/routes';
import type { BuyerTokens } from '../access/buyer-tokens';
import type { Caller } from '../access/caller';
import type { KeyRing } from '../access/key-ring';
import type { Archives } from '../archives';
import type { Backend } from '../base/backend';
import type { Desks } from '../desk/desks';
import type { EventAdmin } from '../events/event-admin';
import type { Coordinator } from '../joint/coordinator';
import type { WebhookAdmin } from '../webhooks/webhook-admin';

/** What some operations do, once their caller and their input have been checked. */
export type HandlersOf<Some> = {
  [Name in keyof Some & OperationName]: (
    input: CheckedInputOf<Name>,
    caller: Caller,
  ) => Promise<OutputOf<Name>>;
};

/** `Service` sends the requests of `bookMany` through `book`. */
export type Handlers = Omit<HandlersOf<typeof OPERATIONS>, 'bookMany'>;

export interface Parts {
  backend: Backend;
  desks: Desks;
  coordinator: Coordinator;
  events: EventAdmin;
  archives: Archives;
  keys: KeyRing;
  buyerTokens: BuyerTokens;
  webhooks: WebhookAdmin;
}
