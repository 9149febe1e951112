import { z } from 'zod';
import { OPERATIONS } from '../../api/operations';
import { ofEvent } from '../../api/operations/fields';
import { type OperationName, type Route, ROUTES } from '../../api/routes';
import { FullhouseError } from '../../errors';
import { refuseVenueFile } from '../../event/event';
import { validate, validateInSlices } from '../../common/validate';
import { inSlices } from '../base/pace';

/** The import checks its archive itself, as it reads it. */
const importSchema = ofEvent.extend({ archive: z.unknown().optional() });

/** Checking was a tenth of a rush, and a compiled schema is several times quicker. */
const compiled: Partial<Record<OperationName, z.ZodObject>> = {};

export function checkInput(name: OperationName, input: unknown): object {
  return validate((compiled[name] ??= z.compile(OPERATIONS[name].input as z.ZodObject)), input, 'request');
}

/** Checks an input that may be large. A field inside an event is named as it is in that document. */
export async function checkInSlices(name: OperationName, input: unknown): Promise<object> {
  const { body }: Route = ROUTES[name];
  if (body === 'definition') refuseVenueFile((input as { definition?: unknown } | null)?.definition);
  try {
    const schema = body === 'archive' ? importSchema : OPERATIONS[name].input;
    return await inSlices(validateInSlices(schema, input, 'request'));
  } catch (error) {
    const { code, message, field } = error as FullhouseError;
    if (!body || !field?.startsWith(`${body}.`)) throw error;
    throw new FullhouseError(code, message.slice(body.length + 1), field.slice(body.length + 1));
  }
}
