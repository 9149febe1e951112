import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EventSummary } from '../../client';
import type { Floor } from '../../map/floor';
import { Dialog } from '../parts/dialog';
import { Choice, Select, TextField } from '../parts/fields';
import { useSession } from '../session/session';
import { capitalised } from '../words/words';

const KINDS = ['category', 'section', 'row', 'seat'] as const;
type Kind = (typeof KINDS)[number];

/** What must be chosen to name one of each kind, widest first. */
const PATHS: Record<Kind, Kind[]> = {
  category: ['category'],
  section: ['section'],
  row: ['section', 'row'],
  seat: ['section', 'row', 'seat'],
};

interface Props {
  event: EventSummary;
  floor: Floor;
  onClose(): void;
}

export function RelabelDialog({ event, floor, onClose }: Props): VNode {
  const { client, announce } = useSession();
  const [kind, setKind] = useState<Kind>(floor.layout.categories.some(Boolean) ? 'category' : 'row');
  const [wanted, setWanted] = useState<Partial<Record<Kind, string>>>({});
  const [typed, setTyped] = useState('');

  const chosen = { category: '', section: '', row: '', seat: '' };
  // A table or a standing area is renamed as a row, but the places of an area have no names of their own.
  const areas = floor.areas.map(({ name, section, category }) => ({
    category,
    section,
    row: name,
    seat: '',
  }));
  let seats = kind === 'seat' ? floor.seats : [...floor.seats, ...areas];
  const steps = PATHS[kind].map((step) => {
    const names = [...new Set(seats.map((seat) => seat[step] ?? ''))];
    chosen[step] = names.find((name) => name === wanted[step]) ?? names[0];
    seats = seats.filter((seat) => (seat[step] ?? '') === chosen[step]);
    return { step, names };
  });

  const { section, row, seat } = chosen;
  const rename = { from: chosen[kind], to: typed.trim() };
  const renaming = {
    category: { categories: [rename] },
    section: { sections: [rename] },
    row: { rows: [{ ...rename, section }] },
    seat: { seats: [{ from: { section, row, seat }, to: { section, row, seat: rename.to } }] },
  }[kind];
  async function send(): Promise<void> {
    await client.relabel({ event: event.id, ...renaming });
    announce(`The ${kind} is now called ${rename.to}.`);
  }
  return (
    <Dialog title="Rename part of the hall" verb="Rename" isOff={!rename.to} act={send} onClose={onClose}>
      <p>Bookings keep their seats, and take the new name.</p>
      <Choice
        label="Rename a"
        value={kind}
        onChange={setKind}
        options={KINDS.map((each) => [each, capitalised(each)])}
      />
      <div class="fields">
        {steps
          .filter(({ step, names }) => step === kind || names.length > 1)
          .map(({ step, names }) => (
            <Select
              key={step}
              label={capitalised(step)}
              value={chosen[step]}
              onChange={(name) => setWanted({ ...wanted, [step]: name })}
              options={names.map((name) => [name, name || 'Unnamed'])}
            />
          ))}
      </div>
      <TextField label="New name" value={typed} onChange={setTyped} />
    </Dialog>
  );
}
