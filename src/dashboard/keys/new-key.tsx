import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ROLES } from '../../api/routes';
import type { KeyInfo, Role } from '../../client';
import { SERVER_URL } from '../addresses';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Copyable } from '../parts/copyable';
import { Dialog } from '../parts/dialog';
import { Check, Select, TextField } from '../parts/fields';
import { ListField } from '../parts/list-field';
import { OTHER_LABELS } from '../words/plain-words';
import { type EventChoice, EventChooser, idsOf, isHalfChosen, NO_EVENTS } from '../season/event-chooser';
import { useSession } from '../session/session';
import { capitalised } from '../words/words';

export type MadeKey = KeyInfo & { key: string };

const POWERS: Record<Role, string> = {
  viewer: 'Sees events and bookings, and changes nothing.',
  sales: 'Sells, changes and cancels bookings.',
  staff: 'Sells, and may make house sales and use room that is kept for others.',
  admin: 'May do everything, to events and keys too.',
};

export function NewKey({ onMade, onClose }: { onMade(made: MadeKey): void; onClose(): void }): VNode {
  const { client } = useSession();
  const [name, setName] = useState('');
  const [role, setRole] = useState<Role>('sales');
  const [events, setEvents] = useState<EventChoice>(NO_EVENTS);
  const [allocations, setAllocations] = useState<string[]>();
  const [presale, setPresale] = useState(false);
  const make = (): Promise<void> =>
    client
      .createKey({
        name: name.trim(),
        role,
        events: idsOf(events),
        ownRequestIds: true,
        allocations: role === 'sales' ? allocations : undefined,
        presale: (role !== 'viewer' && presale) || undefined,
      })
      .then(onMade);
  return (
    <Dialog
      title="New key"
      verb="Make the key"
      isOff={!name.trim() || isHalfChosen(events)}
      act={make}
      onClose={onClose}
    >
      <TextField label="Name" placeholder="Such as Till 2" value={name} onChange={setName} />
      <Select
        label="Role"
        hint={POWERS[role]}
        value={role}
        onChange={setRole}
        options={ROLES.map((each) => [each, capitalised(each)])}
      />
      <EventChooser label="Only for these events" value={events} onChange={setEvents} />
      {role === 'sales' && (
        <ListField
          label={OTHER_LABELS.allocations}
          placeholder="None"
          hint="The names of those that it may sell from, with commas between."
          value={allocations}
          onChange={setAllocations}
        />
      )}
      {role !== 'viewer' && <Check label="May sell during a presale" value={presale} onChange={setPresale} />}
    </Dialog>
  );
}

export function Secret({ made: { name, key }, onDone }: { made: MadeKey; onDone(): void }): VNode {
  return (
    <Card title={`The key for ${name}`} aside={<Button onClick={onDone}>Done</Button>}>
      <p role="status">Copy it now: it is shown only this once.</p>
      <Copyable label="Key" text={key} />
      <Copyable label="Sign-in link" text={`${SERVER_URL}#key=${encodeURIComponent(key)}`} />
    </Card>
  );
}
