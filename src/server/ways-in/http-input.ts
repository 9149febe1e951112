import express, { type Request, type RequestHandler } from 'express';
import { OPERATIONS } from '../../api/operations';
import { type OperationName, type Route, ROUTES } from '../../api/routes';
import { fieldError, FullhouseError } from '../../errors';
import { BODY_BYTES } from '../settings';

/** Reads a route's body whatever content type it claims: `curl -d` claims the wrong one. */
export function bodyReader({ body }: Route): RequestHandler {
  const options = { limit: BODY_BYTES[body ?? 'ordinary'], type: (): boolean => true };
  return body === 'file' ? express.raw(options) : express.json(options);
}

/** What Express and its body readers throw at a bad request, in the API's own terms. */
export function explainHttpError(error: unknown): unknown {
  const { type, status, limit, message } = error as {
    type?: string;
    status?: number;
    limit: number;
    message: string;
  };
  if (type === 'entity.too.large')
    return new FullhouseError('limit', `The body is larger than the limit of ${limit / 2 ** 20} MB.`);
  if (type === 'entity.parse.failed')
    return new FullhouseError('invalid', `The body should be a JSON object: ${message}`);
  return status !== undefined && status < 500 ? new FullhouseError('invalid', message) : error;
}

/** A query holds only text, so a field that does not take text is read as JSON. */
function queryOf(name: OperationName, { query }: Request): Record<string, unknown> {
  const { shape } = OPERATIONS[name].input as {
    shape: Record<string, { unwrap?(): { type: string } } | undefined>;
  };
  const entries = Object.entries(query).map(([field, text]) => {
    const type = Object.hasOwn(shape, field) ? shape[field]?.unwrap?.().type : undefined;
    if (type === undefined || type === 'string') return [field, text];
    try {
      return [field, JSON.parse(String(text))];
    } catch {
      throw fieldError(field, `should be ${type === 'number' ? 'a number' : 'JSON'}`);
    }
  });
  return Object.fromEntries(entries);
}

/** Gathers a request's path, query and body into the one object that a socket would send. */
export function inputOf(name: OperationName, request: Request): Record<string, unknown> {
  const route: Route = ROUTES[name];
  const body = route.body ? { [route.body]: request.body } : (request.body ?? {});
  if (Array.isArray(body))
    throw new FullhouseError('invalid', 'The body should be a JSON object, not a list.');
  const input = { ...queryOf(name, request), ...body };
  const clash = Object.keys(request.params).find(
    (field) => field in input && input[field] !== request.params[field],
  );
  if (clash) throw fieldError(clash, 'should be the same as in the address');
  return { ...input, ...request.params };
}
