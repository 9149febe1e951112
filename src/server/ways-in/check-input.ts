import { OPERATIONS } from '../../api/operations';
import { type OperationName, type Route, ROUTES } from '../../api/routes';
import { FullhouseError } from '../../errors';
import { refuseVenueFile } from '../../event/event';
import { checkFormat } from '../../format';
import { validate } from '../../validate';

/** Checks a call's input. A field inside an event or an export is named as it is in that document. */
export function checkInput(name: OperationName, input: unknown): object {
  const { body }: Route = ROUTES[name];
  if (!body) return validate(OPERATIONS[name].input, input, 'request');

  const { definition, archive } = (input ?? {}) as { definition?: unknown; archive?: { format?: unknown } };
  refuseVenueFile(definition);
  checkFormat(archive?.format, 'This export');
  try {
    return validate(OPERATIONS[name].input, input, 'request');
  } catch (error) {
    const { code, message, field } = error as FullhouseError;
    if (!field?.startsWith(`${body}.`)) throw error;
    throw new FullhouseError(code, message.slice(body.length + 1), field.slice(body.length + 1));
  }
}
