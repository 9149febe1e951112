import type { FullhouseError } from '../../client';
import { newRequestId } from '../../client/request-ids';
import { NO_ANSWER } from '../hooks';
import { useKept } from '../session/kept';

export interface Once {
  send<Answer>(call: (requestId: string) => Promise<Answer>): Promise<Answer>;
  /** The id of a request that was sent, and has had no answer. */
  unanswered?: string;
  /** Says that its outcome is known, or no longer matters. */
  settle(): void;
}

/**
 * Gives each request an id, and the same one until the server has answered it, even after a reload.
 * So after a lost answer a repeat gets that answer, and a different request is refused: nothing happens twice.
 */
export function useOnce(subject: string): Once {
  const [{ unanswered }, change] = useKept<{ unanswered?: string }>(`request.${subject}`, () => ({}));
  const settle = (): void => change({ unanswered: '' });

  async function send<Answer>(call: (requestId: string) => Promise<Answer>): Promise<Answer> {
    const requestId = unanswered || newRequestId();
    change({ unanswered: requestId });
    try {
      const answer = await call(requestId);
      settle();
      return answer;
    } catch (error) {
      const { code, field } = error as FullhouseError;
      if (code === 'unavailable')
        throw new Error(`${NO_ANSWER} Press the same button again: it cannot happen twice.`, {
          cause: error,
        });
      settle();
      if (field !== 'requestId') throw error;
      throw new Error(
        'The earlier press, which got no answer, did arrive. Check what it did before you press again.',
        { cause: error },
      );
    }
  }
  return { send, unanswered: unanswered || undefined, settle };
}
