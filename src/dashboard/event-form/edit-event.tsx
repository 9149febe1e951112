import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Edit } from '../../api/models';
import type { Client, EventInput, FullhouseError } from '../../client';
import { ADDRESSES } from '../addresses';
import { useQuery, useTitle } from '../hooks';
import { Card } from '../parts/card';
import { Empty } from '../parts/notice';
import { useSession } from '../session';
import type { Stored } from './draft';
import { EventForm } from './event-form';

/** The revision is read first: if an edit comes in between, saving is refused, and nothing is lost. */
async function load(client: Client, event: string): Promise<Stored> {
  const summary = await client.getEvent({ event });
  const [definition, { maxGroup }] = await Promise.all([
    client.getDefinition({ event }),
    client.getHall({ event }),
  ]);
  return { summary, definition, maxGroup };
}

function Saved({ event, edits }: { event: string; edits: Edit[] }): VNode {
  const back = useRef<HTMLAnchorElement>(null);
  useLayoutEffect(() => back.current!.focus(), []);
  return (
    <Card title={edits.length > 0 ? 'Saved' : 'Nothing was changed'} class="saved">
      <dl id="edits">
        {edits.map(({ field, description }) => (
          <div key={field}>
            <dt>{field}</dt>
            <dd>{description}</dd>
          </div>
        ))}
      </dl>
      <a ref={back} aria-describedby="edits" class="button primary" href={ADDRESSES.live(event)}>
        Back to the event
      </a>
    </Card>
  );
}

export function EditEvent({ event }: { event: string }): VNode {
  const { client } = useSession();
  const [conflicts, setConflicts] = useState(0);
  const [edits, setEdits] = useState<Edit[]>();
  const { data: stored, error } = useQuery(() => load(client, event), [conflicts]);
  const title = `Edit ${stored?.definition.name ?? event}`;
  useTitle(title);

  async function save(definition: EventInput): Promise<void> {
    const ifRevision = stored!.summary.revision;
    const sent = await client.putEvent({ event, definition, ifRevision }).catch((error: FullhouseError) => {
      if (error.field !== 'ifRevision') throw error;
      setConflicts(conflicts + 1);
      throw new Error(
        'Someone else has changed this event, so nothing was saved. The form now shows their version with your changes. Check it, and save again.',
      );
    });
    setEdits(sent.edits);
  }
  return (
    <div class="page wide">
      <div class="page-head">
        <h1>{title}</h1>
        {!edits && (
          <a class="button" href={ADDRESSES.live(event)}>
            Leave without saving
          </a>
        )}
      </div>
      {edits ? (
        <Saved event={event} edits={edits} />
      ) : stored ? (
        <EventForm stored={stored} save={save} />
      ) : (
        <Empty>{error?.message ?? 'Loading…'}</Empty>
      )}
    </div>
  );
}
