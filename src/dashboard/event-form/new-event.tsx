import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { EventInput, FullhouseError } from '../../client';
import { fieldError } from '../../errors';
import { ADDRESSES } from '../addresses';
import { useTitle } from '../hooks';
import { keep } from '../session/kept';
import { Button } from '../parts/button';
import { useSession } from '../session/session';
import { EventForm } from './event-form';

const KEPT_AS = 'new-event';

export function NewEvent(): VNode {
  const { client } = useSession();
  const [fresh, setFresh] = useState(0);
  const unanswered = useRef<string>(undefined);
  useTitle('New event');

  async function create(definition: EventInput): Promise<void> {
    const event = definition.id;
    // Checked first, since an id that is empty or malformed makes no address to send the event to.
    await client.checkEvent({ definition });
    await client.putEvent({ event, definition, createOnly: true }).catch(async (error: FullhouseError) => {
      if (error.code === 'unavailable') unanswered.current = JSON.stringify(definition);
      if (error.code === 'forbidden') throw fieldError('id', error.message);
      if (error.field !== 'createOnly') throw error;
      // The earlier press made it, though its answer was lost.
      if (unanswered.current === JSON.stringify(definition)) return;
      throw fieldError('id', `is taken by the event “${(await client.getEvent({ event })).name}”`);
    });
    location.assign(ADDRESSES.live(event));
  }
  function clear(): void {
    keep(KEPT_AS);
    setFresh(fresh + 1);
  }
  return (
    <div class="page wide">
      <div class="page-head">
        <h1>New event</h1>
        <Button onClick={clear}>Clear the form</Button>
      </div>
      <EventForm key={fresh} keptAs={KEPT_AS} save={create} />
    </div>
  );
}
