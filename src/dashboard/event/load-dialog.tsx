import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { OutputOf } from '../../api/operations';
import { useQuery } from '../hooks';
import { Dialog } from '../parts/dialog';
import { Field } from '../parts/fields';
import { Notice } from '../parts/notice';
import { useSession } from '../session';
import { capitalised, counted } from '../words';

type Load = OutputOf<'loadBookings'>;

function Preview({ bookings, seats, repeated, tooNear, guesses }: Load): VNode {
  const remarks = [
    ...(repeated > 0 ? [`Loaded before, and left alone: ${counted(repeated, 'booking')}`] : []),
    ...(tooNear > 0 ? [`Nearer to others than this event allows: ${counted(tooNear, 'booking')}`] : []),
    ...guesses.map(capitalised),
  ];
  return (
    <Notice tone={tooNear > 0 ? 'warm' : 'accent'}>
      <b>
        {counted(seats, 'seat')} in {counted(bookings, 'new booking')}
      </b>
      <ul>
        {remarks.map((remark) => (
          <li key={remark}>{remark}</li>
        ))}
      </ul>
    </Notice>
  );
}

/** Shows what a file would book before it books anything. */
export function LoadDialog({ event, onClose }: { event: string; onClose(): void }): VNode {
  const { client } = useSession();
  const [file, setFile] = useState<File>();
  const load = async (dryRun?: true): Promise<Load | undefined> =>
    file && client.loadBookings({ event, file: new Uint8Array(await file.arrayBuffer()), dryRun });
  const { data, error, isLoading } = useQuery(() => load(true), [file]);
  return (
    <Dialog
      title="Load sold seats"
      verb="Book these seats"
      isOff={isLoading || !data?.bookings}
      act={load}
      onClose={onClose}
    >
      <p>Books the seats that were sold elsewhere. If one of them cannot be booked, none is.</p>
      <Field
        label="File of sold seats"
        hint="CSV or xlsx with a line per seat: its row and number, and any section, order and customer."
        error={isLoading ? undefined : error?.message}
      >
        {(control) => (
          <input
            {...control}
            type="file"
            onChange={({ currentTarget }) => setFile(currentTarget.files?.[0])}
          />
        )}
      </Field>
      {data && !isLoading && <Preview {...data} />}
    </Dialog>
  );
}
