import { z } from 'zod';
import { idSchema } from '../../sale/schema';
import { keyInfoSchema, keySettingsSchema } from '../models';
import { nothing, type Operations } from './fields';

export const KEY_OPERATIONS = {
  getSession: { summary: 'See what your key may do', input: nothing, output: keyInfoSchema },
  listKeys: {
    summary: 'List the keys, without their secrets',
    input: nothing,
    output: z.object({ keys: z.array(keyInfoSchema) }),
  },
  createKey: {
    summary: 'Make a key; its secret is shown this once',
    input: keySettingsSchema,
    output: keyInfoSchema.extend({ key: z.string() }),
  },
  revokeKey: {
    summary: 'Revoke a key and close its sockets',
    input: z.strictObject({ keyId: idSchema }),
    output: keyInfoSchema,
  },
} satisfies Operations;
