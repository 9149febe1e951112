import type { OutputOf } from '../../api/operations';
import type { EventView } from '../../client';
import { useQuery, useThrottled } from '../hooks';
import { useSession } from '../session/session';

export type Allocation = OutputOf<'listAllocations'>['allocations'][number];

/** Each answer lists the allocations' seats, so a rush does not ask again at each change. */
const REFRESH_MS = 1000;

/** Missing until they have loaded. */
export function useAllocations({ event, seq }: EventView): Allocation[] | undefined {
  const { client } = useSession();
  const { data } = useQuery(
    () => client.listAllocations({ event: event.id }),
    [useThrottled(seq, REFRESH_MS)],
  );
  return data?.allocations;
}
