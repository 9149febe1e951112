import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EventSummary } from '../../client';
import { ADDRESSES } from '../addresses';
import { useAction } from '../hooks';
import { Button } from '../parts/button';
import { Menu } from '../parts/menu';
import { Problem } from '../parts/notice';
import { Question } from '../parts/question';
import { useSession } from '../session';

function download(name: string, type: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The browser needs the address until it has begun to save.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** What an operator can do to the sale as a whole. */
export function Controls({ event: { id: event, name, status, totals } }: { event: EventSummary }): VNode {
  const { client, may } = useSession();
  const { run, isBusy, error, dismiss } = useAction();
  const [asking, setAsking] = useState<'close' | 'delete'>();
  const isPaused = status === 'paused';
  const canPause = isPaused || status === 'open' || status === 'scheduled';
  const canDelete = status === 'closed' || totals.sold + totals.held === 0;

  const saveCsv = async (): Promise<void> =>
    download(`${event}-bookings.csv`, 'text/csv', await client.bookingsCsv({ event }));
  const saveExport = async (): Promise<void> =>
    download(`${event}.json`, 'application/json', JSON.stringify(await client.exportEvent({ event })));
  const remove = (): Promise<void> =>
    client.deleteEvent({ event }).then(() => location.assign(ADDRESSES.events));

  return (
    <>
      {may('pause') && canPause && (
        <Button
          icon={isPaused ? 'play' : 'pause'}
          isOff={isBusy}
          onClick={() => run(() => client[isPaused ? 'resume' : 'pause']({ event }))}
        >
          {isPaused ? 'Resume' : 'Pause'}
        </Button>
      )}
      <Menu label="More">
        <Button look="quiet" icon="download" onClick={() => run(saveCsv)}>
          Bookings as CSV
        </Button>
        {may('exportEvent') && (
          <Button look="quiet" icon="download" onClick={() => run(saveExport)}>
            Export the event
          </Button>
        )}
        {may('close') && status !== 'closed' && (
          <Button look="quiet" icon="stop" onClick={() => setAsking('close')}>
            Close the sale…
          </Button>
        )}
        {may('deleteEvent') && canDelete && (
          <Button look="quiet" icon="bin" onClick={() => setAsking('delete')}>
            Delete the event…
          </Button>
        )}
      </Menu>
      <Problem error={error} />
      {error && <Button look="quiet" icon="cross" label="Dismiss the error" onClick={dismiss} />}
      {asking === 'close' && (
        <Question
          title="Close the sale?"
          verb="Close the sale"
          act={() => client.close({ event })}
          onClose={() => setAsking(undefined)}
        >
          {name} will take no more requests, and cannot be opened again. Its bookings stay.
        </Question>
      )}
      {asking === 'delete' && (
        <Question
          title="Delete the event?"
          verb="Delete the event"
          act={remove}
          onClose={() => setAsking(undefined)}
        >
          {name} and all its bookings will be gone for good. Export it first to keep a copy.
        </Question>
      )}
    </>
  );
}
