import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { OutputOf } from '../../api/operations';
import type { Change } from '../../client';
import { Dialog } from '../parts/dialog';
import { Check, Select, TextField } from '../parts/fields';
import { type EventChoice, EventChooser, idsOf, isHalfChosen, NO_EVENTS } from '../season/event-chooser';
import { useSession } from '../session/session';
import { toggled } from '../toggled';
import { count } from '../words/words';

export type MadeWebhook = OutputOf<'createWebhook'>;

const BATCHES = [10, 100, 1000];

/** Each type is shown by its own name too, since the receiver's program sees that. */
const TYPES: Record<Change['type'], string> = {
  decided: 'A request was seated or refused',
  confirmed: 'A hold was confirmed',
  extended: 'A hold was extended',
  expired: 'A hold ran out',
  released: 'A hold was given up',
  cancelled: 'A booking was cancelled',
  amended: "A booking's seats changed",
  'amendment-refused': 'A change of seats was refused',
  swapped: 'Two parties swapped seats',
  waiting: 'A group joined the waiting list',
  'waiting-moved': 'A waiting group was moved',
  left: 'A group left the waiting list',
  blocked: 'Seats were blocked',
  unblocked: 'Seats were unblocked',
  relabelled: 'Seats were renamed',
  paused: 'A sale was paused',
  resumed: 'A sale was resumed',
  closed: 'A sale was closed',
  reopened: 'A sale was reopened',
  updated: 'An event was edited',
};

export function NewWebhook({ onMade, onClose }: { onMade(made: MadeWebhook): void; onClose(): void }): VNode {
  const { client } = useSession();
  const [url, setUrl] = useState('');
  const [events, setEvents] = useState<EventChoice>(NO_EVENTS);
  const [types, setTypes] = useState<Change['type'][]>();
  const [batch, setBatch] = useState(0);
  const add = (): Promise<void> =>
    client
      .createWebhook({ url: url.trim(), events: idsOf(events), types, batch: batch || undefined })
      .then(onMade);
  return (
    <Dialog
      title="New webhook"
      verb="Add the webhook"
      isOff={!url.trim() || isHalfChosen(events) || types?.length === 0}
      act={add}
      onClose={onClose}
    >
      <TextField label="Address" placeholder="https://shop.example/hooks" value={url} onChange={setUrl} />
      <EventChooser label="Only for these events" value={events} onChange={setEvents} />
      <Select
        label="Changes in one delivery"
        hint="One at a time cannot keep up with a rush. The receiver must be written for batches."
        value={batch}
        onChange={setBatch}
        options={[[0, 'One'], ...BATCHES.map((most): [number, string] => [most, `Up to ${count(most)}`])]}
      />
      <Check
        label="Only some types of change"
        value={Boolean(types)}
        onChange={(isOn) => setTypes(isOn ? [] : undefined)}
      />
      {types && (
        <fieldset class="checks">
          <legend>The types to send</legend>
          {(Object.keys(TYPES) as Change['type'][]).map((type) => (
            <Check
              key={type}
              label={`${TYPES[type]} (${type})`}
              value={types.includes(type)}
              onChange={() => setTypes(toggled(types, type))}
            />
          ))}
        </fieldset>
      )}
    </Dialog>
  );
}
