import type { z } from 'zod';
import type { OperationName } from '../routes';
import { BOOKING_OPERATIONS } from './bookings';
import { BUYER_OPERATIONS } from './buyers';
import { EVENT_OPERATIONS } from './events';
import type { Operations } from './fields';
import { HISTORY_OPERATIONS } from './history';
import { KEY_OPERATIONS } from './keys';
import { PERFORMANCE_OPERATIONS } from './performances';
import { WEBHOOK_OPERATIONS } from './webhooks';

/** What each operation takes and gives. Validation, OpenAPI and the client's types all come from here. */
export const OPERATIONS = {
  ...BOOKING_OPERATIONS,
  ...BUYER_OPERATIONS,
  ...EVENT_OPERATIONS,
  ...HISTORY_OPERATIONS,
  ...KEY_OPERATIONS,
  ...PERFORMANCE_OPERATIONS,
  ...WEBHOOK_OPERATIONS,
} satisfies Record<OperationName, Operations[string]>;

export type InputOf<Name extends OperationName> = z.input<(typeof OPERATIONS)[Name]['input']>;
export type CheckedInputOf<Name extends OperationName> = z.output<(typeof OPERATIONS)[Name]['input']>;
export type OutputOf<Name extends OperationName> = z.output<(typeof OPERATIONS)[Name]['output']>;
