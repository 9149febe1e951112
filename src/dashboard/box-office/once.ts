import { useRef } from 'preact/hooks';
import type { FullhouseError } from '../../client';
import { newRequestId } from '../../client/request-ids';

type Send = <Request extends object>(
  request: Request,
  step: (request: Request & { requestId: string }) => Promise<unknown>,
) => Promise<void>;

/** Gives each request an id, and the same one again after a step that failed, so that no press acts twice. */
export function useOnce(): Send {
  const unfinished = useRef<{ body: string; requestId: string }>(undefined);
  return async (request, step) => {
    const body = JSON.stringify(request);
    if (unfinished.current?.body !== body) unfinished.current = { body, requestId: newRequestId() };
    await step({ ...request, requestId: unfinished.current.requestId }).catch((error: FullhouseError) => {
      if (error.code !== 'unavailable') throw error;
      throw new Error(
        `${error.message} This may or may not have gone through. Press the same button again: it cannot happen twice.`,
      );
    });
    unfinished.current = undefined;
  };
}
