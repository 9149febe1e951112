import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { SentEvent } from '../../api/models';
import type { Client, EventInput, FullhouseError, Warning } from '../../client';
import { ADDRESSES } from '../addresses';
import { ZoneContext } from '../event-context';
import { useQuery, useTitle } from '../hooks';
import { keep } from '../session/kept';
import { Card } from '../parts/card';
import { Empty, Warnings } from '../parts/notice';
import { FIELD_LABELS } from '../words/plain-words';
import { useSession } from '../session/session';
import { type Change, changesBetween } from './changes';
import { draftOf } from './draft';
import type { Stored } from './stored';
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

interface Outcome {
  isChanged: boolean;
  changes: Change[];
  warnings: Warning[];
}

/**
 * Compares the event before and after. The server's own account will not do: after a lost answer the edit is
 * sent again, and that second one changes nothing.
 */
function outcomeOf(before: Stored, after: Stored, sent: SentEvent): Outcome {
  const changes = changesBetween(draftOf(before), draftOf(after));
  if (JSON.stringify(before.definition.venue) !== JSON.stringify(after.definition.venue))
    changes.unshift([
      FIELD_LABELS.venue,
      sent.edits.find(({ field }) => field === 'venue')?.description ?? 'Changed',
    ]);
  return { isChanged: sent.revision !== before.summary.revision, changes, warnings: sent.warnings ?? [] };
}

function Saved({ event, isChanged, changes, warnings }: Outcome & { event: string }): VNode {
  const back = useRef<HTMLAnchorElement>(null);
  useLayoutEffect(() => back.current!.focus(), []);
  return (
    <Card title={isChanged ? 'Saved' : 'Nothing was changed'} class="saved">
      <dl id="edits">
        {changes.map(([label, description]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{description}</dd>
          </div>
        ))}
      </dl>
      <Warnings warnings={warnings} />
      <a ref={back} aria-describedby="edits" class="button primary" href={ADDRESSES.live(event)}>
        Back to the event
      </a>
    </Card>
  );
}

export function EditEvent({ event }: { event: string }): VNode {
  const { client } = useSession();
  const [conflicts, setConflicts] = useState(0);
  const [outcome, setOutcome] = useState<Outcome>();
  const { data: stored, error } = useQuery(() => load(client, event), [conflicts]);
  const title = `Edit ${stored?.definition.name ?? event}`;
  const keptAs = `edit.${event}`;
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
    setOutcome(outcomeOf(stored!, await load(client, event), sent));
  }
  return (
    <div class="page wide">
      <div class="page-head">
        <h1>{title}</h1>
        {!outcome && (
          <a class="button" href={ADDRESSES.live(event)} onClick={() => keep(keptAs)}>
            Leave without saving
          </a>
        )}
      </div>
      {outcome ? (
        <ZoneContext.Provider value={draftOf(stored).zone}>
          <Saved event={event} {...outcome} />
        </ZoneContext.Provider>
      ) : stored ? (
        <EventForm stored={stored} keptAs={keptAs} save={save} />
      ) : (
        <Empty>{error?.message ?? 'Loading…'}</Empty>
      )}
    </div>
  );
}
