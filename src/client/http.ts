import type { Route } from '../api/routes';
import { FullhouseError } from '../errors';
import { unwrap } from './failures';

/** One attempt at a call whose body is too large for a socket message. */
export async function upload<Output>(url: string, key: string, route: Route, input: object): Promise<Output> {
  const { event = '', options, [route.body!]: body } = input as Record<string, unknown>;
  const address = new URL(route.path.replace(':event', encodeURIComponent(String(event))), url);
  if (options) address.searchParams.set('options', JSON.stringify(options));
  const isFile = route.body === 'file';
  const answer: unknown = await fetch(address, {
    method: route.method,
    headers: {
      authorization: `Bearer ${key}`,
      'content-type': isFile ? 'application/octet-stream' : 'application/json',
    },
    body: isFile ? (body as Uint8Array<ArrayBuffer>) : JSON.stringify(body),
  })
    .then((reply) => reply.json())
    .catch(() => {
      throw new FullhouseError('unavailable', `No answer came from the server at ${url}.`);
    });
  return unwrap(answer);
}
