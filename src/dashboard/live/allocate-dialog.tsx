import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EventSummary } from '../../client';
import { fieldError } from '../../errors';
import { BROWSER_ZONE, hasLikelyYear } from '../words/clock';
import type { Allocation } from '../event/allocations';
import { Dialog } from '../parts/dialog';
import { refuseHalfTyped, TextField } from '../parts/fields';
import { OTHER_LABELS } from '../words/plain-words';
import { counted } from '../words/words';

export interface Allocating {
  allocation: string;
  until?: string;
}

interface Props {
  event: EventSummary;
  seats: number;
  allocations: Allocation[];
  allocate(settings: Allocating): Promise<void>;
  onClose(): void;
}

export function AllocateDialog({ event, seats, allocations, allocate, onClose }: Props): VNode {
  const [typed, setTyped] = useState('');
  const [until, setUntil] = useState('');
  const allocation = typed.trim();
  const zone = event.zone ?? BROWSER_ZONE;
  const exists = allocations.some(({ name }) => name === allocation);

  async function send(): Promise<void> {
    refuseHalfTyped();
    if (until && !hasLikelyYear(until)) throw fieldError('until', 'needs all four digits of the year');
    await allocate({ allocation, until: until ? `${until}[${zone}]` : undefined });
  }
  return (
    <Dialog
      title="Keep seats for someone"
      verb={`${exists ? 'Add' : 'Allocate'} ${counted(seats, 'seat')}`}
      isOff={!allocation}
      act={send}
      onClose={onClose}
    >
      <p>Only staff, and keys that have the allocation, can sell these seats.</p>
      <TextField
        label={OTHER_LABELS.allocation}
        placeholder="Such as Press"
        hint={exists ? 'It exists already, and these seats join it.' : 'Its name, which keys refer to.'}
        list="allocations"
        value={typed}
        onChange={setTyped}
      />
      <datalist id="allocations">
        {allocations.map(({ name }) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <TextField
        label={OTHER_LABELS.until}
        name="until"
        type="datetime-local"
        hint={`What is left then goes on general sale. Times are in ${zone}. Empty: ${exists ? 'as it is' : 'until you release it'}.`}
        value={until}
        onChange={setUntil}
      />
    </Dialog>
  );
}
