// The same request id always gets the same answer.
import { FullhouseError } from '../../errors';
import { labelKey } from '../../venue/hall';
import type { SeatLabel } from '../../venue/schema';
import type { Answer } from '../schema';
import type { Transaction } from '../state/transaction';

type Asked = Pick<Answer, 'request' | 'scope'>;

/** No request id holds a line break, so a key's own ids can never meet another's. */
export function requestKey({ request, scope }: Asked): string {
  return scope === undefined ? request.requestId : `${scope}\n${request.requestId}`;
}

/** The same for two requests that ask for the same thing, however they spell it. */
export function fingerprint(request: { requestId: string; seats?: SeatLabel[]; near?: SeatLabel }): string {
  const { seats, near } = request;
  const fields = Object.entries<unknown>({
    ...request,
    seats: seats?.map(labelKey).sort(),
    near: near && labelKey(near),
  });
  const given = fields.filter(([, value]) => value !== undefined && value !== false && value !== 0);
  return JSON.stringify(given.sort(([one], [other]) => (one < other ? -1 : 1)));
}

/** The earlier answer to a request, which has one of these `types`, or else the change that `answer` adds. */
export function answerOnce<Type extends Answer['type']>(
  transaction: Transaction,
  asked: Asked,
  types: readonly Type[],
  answer: () => Extract<Answer, { type: Type }>,
): Extract<Answer, { type: Type }> {
  const key = requestKey(asked);
  const earlier = transaction.answered.get(key) ?? transaction.newRequests.get(key);
  if (earlier) {
    const isSame =
      types.includes(earlier.type as Type) && fingerprint(earlier.request) === fingerprint(asked.request);
    if (isSame) return earlier as Extract<Answer, { type: Type }>;
    const { requestId } = asked.request;
    throw new FullhouseError(
      'conflict',
      `Request ${requestId} was already made with a different body.`,
      'requestId',
    );
  }
  // Noted before the checks: a request that was valid when first answered keeps its answer.
  transaction.newRequests.set(key, undefined);
  const change = answer();
  transaction.newRequests.set(key, change);
  return change;
}
