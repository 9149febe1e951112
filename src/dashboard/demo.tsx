// `serve --demo` runs one sale after another; this leads a newcomer to the one that is on.
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { isDemo } from '../event/demo';
import { ADDRESSES } from './addresses';
import { useQuery } from './hooks';
import { Notice } from './parts/notice';
import { useSession } from './session/session';

export const DEMO_KEY_NAME = 'demo';
const POLL_MS = 1500;

function useRunningDemo(): string | undefined {
  const { client } = useSession();
  const { data } = useQuery(() => client.listEvents({ search: 'demo' }), [], POLL_MS);
  return data?.events.find(({ id, status }) => isDemo(id) && status !== 'closed')?.id;
}

/** Opens the running demo as soon as there is one. */
export function OpenDemo(): null {
  const running = useRunningDemo();
  useEffect(() => {
    if (running) location.replace(ADDRESSES.live(running));
  }, [running]);
  return null;
}

/** Offers the demo after this one, and goes there unasked once this one has been cleared away. */
export function NextDemo({ after, isGone }: { after: string; isGone: boolean }): VNode {
  const running = useRunningDemo();
  const next = running === after ? undefined : running;
  useEffect(() => {
    if (next && isGone) location.replace(ADDRESSES.live(next));
  }, [next, isGone]);
  return (
    <Notice tone="accent">
      This demo sale has ended.{' '}
      {next && <a href={ADDRESSES.live(next)}>Watch the next one, which has begun</a>}
    </Notice>
  );
}
