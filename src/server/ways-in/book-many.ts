import { z } from 'zod';
import { failureOf } from '../../api/failures';
import type { OutputOf } from '../../api/operations';
import { ofEvent } from '../../api/operations/fields';
import { ROUTES } from '../../api/routes';
import { fieldError } from '../../errors';
import { LIMITS } from '../../limits';
import { validate } from '../../common/validate';
import type { Caller } from '../access/caller';
import { permit } from '../access/permit';

/** What it needs of the `Service`. */
interface Calls {
  call(name: 'book', caller: Caller, input: unknown): Promise<OutputOf<'book'>>;
  admit<Result>(caller: Caller, work: () => Promise<Result>): Promise<Result>;
}

const envelopeSchema = ofEvent.extend({ requests: z.array(z.unknown()).min(1).max(LIMITS.batch) });

function checkEnvelope(caller: Caller, input: unknown): z.output<typeof envelopeSchema> {
  permit(caller, ROUTES.bookMany.role);
  const envelope = validate(envelopeSchema, input, 'request');
  permit(caller, ROUTES.bookMany.role, envelope.event);
  return envelope;
}

/** Each request is a call of `book`: checked, permitted, counted and answered alone. They meet again at the desk. */
export async function bookMany(
  service: Calls,
  caller: Caller,
  input: unknown,
): Promise<OutputOf<'bookMany'>> {
  let envelope;
  try {
    envelope = checkEnvelope(caller, input);
  } catch (error) {
    // A batch that is refused whole counts as one call.
    return service.admit(caller, () => Promise.reject(error));
  }
  const { event, requests } = envelope;
  const book = (request: unknown, index: number): Promise<OutputOf<'book'>> => {
    const refuse = (path: string, problem: string): Promise<never> =>
      service.admit(caller, () => Promise.reject(fieldError(path, problem)));
    if (typeof request !== 'object' || !request || Array.isArray(request))
      return refuse(`requests[${index}]`, 'should be an object with named fields');
    if ('event' in request && (request.event ?? event) !== event)
      return refuse('event', 'should be left out, or be that of the batch');
    // Adding a field after a spread would cost more than all the checks.
    return service.call('book', caller, 'event' in request ? { ...request, event } : { event, ...request });
  };
  return {
    results: await Promise.all(requests.map((request, index) => book(request, index).catch(failureOf))),
  };
}
