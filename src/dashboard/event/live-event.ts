import { useEffect, useState } from 'preact/hooks';
import type { EventView } from '../../client';
import { useQuery } from '../hooks';
import { Floor } from '../../map/floor';
import { useSession } from '../session/session';

/** The server sends even an unchanged view every two seconds, so a longer silence means trouble behind it. */
const SILENCE_MS = 8000;

export interface LiveEvent {
  view: EventView;
  /** Missing until the hall that the view's seats belong to has loaded. */
  floor?: Floor;
  /** The time on the server's clock, whatever the browser's says. */
  nowMs(): number;
}

/** Each view replaces the last whole, so a reconnection can neither miss a change nor count one twice. */
export function useLiveEvent(event: string): { live?: LiveEvent; error?: Error; isSilent: boolean } {
  const { client } = useSession();
  const [received, setReceived] = useState<{ view: EventView; atMs: number }>();
  const [ending, setEnding] = useState<Error>();
  const [isSilent, setSilent] = useState(false);

  useEffect(
    () =>
      client.watchView({
        event,
        onView: (view) => setReceived({ view, atMs: performance.now() }),
        onError: setEnding,
      }),
    [],
  );
  useEffect(() => {
    setSilent(false);
    const timer = setTimeout(() => setSilent(true), SILENCE_MS);
    return () => clearTimeout(timer);
  }, [received]);

  const summary = received?.view.event;
  const hall = useQuery(
    async () => summary && new Floor(await client.getHall({ event })),
    [summary?.createdAt, summary?.revision],
  );
  if (!received || ending) return { error: ending, isSilent };
  const { view, atMs } = received;
  const isMatched = hall.data?.seats.length === view.seats.length;
  const nowMs = (): number => Date.parse(view.now) + performance.now() - atMs;
  return { live: { view, floor: isMatched ? hall.data : undefined, nowMs }, isSilent };
}
