import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { OutputOf } from '../../api/operations';
import { SOLD_SEATS_COLUMNS } from '../../files/column-meanings';
import type { SoldSeatsOptions } from '../../files/sales/sold-seats-options';
import { useQuery, useThrottled } from '../hooks';
import { Dialog } from '../parts/dialog';
import { FileField } from '../parts/file-field';
import { ListField } from '../parts/list-field';
import { Notice } from '../parts/notice';
import { TableOptions } from '../parts/table-options';
import { describeError, inPlainWords, OPTION_LABELS } from '../words/plain-words';
import { useSession } from '../session/session';
import { capitalised, counted } from '../words/words';

const TYPING_MS = 400;

type Load = OutputOf<'loadBookings'>;

function Preview({ bookings, seats, repeated, tooNear, guesses }: Load): VNode {
  const remarks = [
    ...(repeated > 0 ? [`Loaded before, and left alone: ${counted(repeated, 'booking')}`] : []),
    ...(tooNear > 0 ? [`Nearer to others than this event allows: ${counted(tooNear, 'booking')}`] : []),
    ...guesses.map((guess) => capitalised(inPlainWords(guess))),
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
  const { client, announce } = useSession();
  const [file, setFile] = useState<File>();
  const [options, setOptions] = useState<SoldSeatsOptions>({});
  const settled = useThrottled(options, TYPING_MS);
  const load = async (dryRun?: true): Promise<Load | undefined> =>
    file &&
    client.loadBookings({ event, file: new Uint8Array(await file.arrayBuffer()), options: settled, dryRun });
  const { data, error, isLoading } = useQuery(() => load(true), [file, settled]);
  const isReading = isLoading || settled !== options;

  async function book(): Promise<void> {
    await load();
    // After a lost answer the load is sent again, and then counts its own bookings as loaded before.
    announce(`Loaded ${counted(data!.seats, 'seat')} in ${counted(data!.bookings, 'booking')}.`);
  }
  const change = (changed: SoldSeatsOptions): void => setOptions({ ...options, ...changed });
  return (
    <Dialog
      title="Load sold seats"
      verb="Book these seats"
      isOff={isReading || !data?.bookings}
      act={book}
      onClose={onClose}
    >
      <p>Books the seats that were sold elsewhere. If one of them cannot be booked, none is.</p>
      <FileField
        label="File of sold seats"
        hint="CSV or xlsx with a line per seat: its row and number, and any section, order and customer."
        error={error && !isReading ? describeError(error) : undefined}
        onChange={setFile}
      />
      {data && <Preview {...data} />}
      {file && (
        <details class="fold">
          <summary>Correct how it is read</summary>
          <TableOptions meanings={SOLD_SEATS_COLUMNS} options={options} onChange={change} />
          <ListField
            label={OPTION_LABELS.cancelled}
            hint="Such as Refunded, with commas between."
            value={options.cancelled}
            onChange={(cancelled) => change({ cancelled })}
          />
        </details>
      )}
    </Dialog>
  );
}
