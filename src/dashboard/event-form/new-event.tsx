import type { VNode } from 'preact';
import type { EventInput, FullhouseError } from '../../client';
import { fieldError } from '../../errors';
import { ADDRESSES } from '../addresses';
import { useTitle } from '../hooks';
import { useSession } from '../session';
import { EventForm } from './event-form';

export function NewEvent(): VNode {
  const { client } = useSession();
  useTitle('New event');

  async function create(definition: EventInput): Promise<void> {
    const event = definition.id;
    // Checked first, since an id that is empty or malformed makes no address to send the event to.
    await client.checkEvent({ definition });
    await client.putEvent({ event, definition, createOnly: true }).catch(async (error: FullhouseError) => {
      if (error.code === 'forbidden') throw fieldError('id', error.message);
      if (error.field !== 'createOnly') throw error;
      throw fieldError('id', `is taken by the event “${(await client.getEvent({ event })).name}”`);
    });
    location.assign(ADDRESSES.live(event));
  }
  return (
    <div class="page wide">
      <div class="page-head">
        <h1>New event</h1>
      </div>
      <EventForm save={create} />
    </div>
  );
}
