import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { OperationName } from '../../api/routes';
import { ADDRESSES } from '../addresses';
import { unlessGone, useAction } from '../hooks';
import { Button } from '../parts/button';
import { Dialog } from '../parts/dialog';
import { Icon, type IconName } from '../parts/icon';
import { Menu } from '../parts/menu';
import { Problem } from '../parts/notice';
import { useSession } from '../session/session';
import { CopyDialog } from './copy-dialog';
import type { LiveEvent } from './live-event';
import { LoadDialog } from './load-dialog';
import { RelabelDialog } from './relabel-dialog';

function download(name: string, type: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The browser needs the address until it has begun to save.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The dialog that asks before an operation. */
function Asking({
  operation,
  view,
  floor,
  onClose,
}: LiveEvent & { operation: OperationName; onClose(): void }): VNode | undefined {
  const { client } = useSession();
  const { id: event, name } = view.event;
  const remove = (): Promise<void> =>
    client
      .deleteEvent({ event })
      .catch(unlessGone)
      .then(() => location.assign(ADDRESSES.events));
  const question = (verb: string, act: () => Promise<unknown>, text: string, isFinal = true): VNode => (
    <Dialog title={`${verb}?`} {...{ verb, act, isFinal, onClose }}>
      <p>{text}</p>
    </Dialog>
  );
  switch (operation) {
    case 'copyEvent':
      return <CopyDialog event={view.event} onClose={onClose} />;
    case 'relabel':
      return floor && <RelabelDialog event={view.event} floor={floor} onClose={onClose} />;
    case 'loadBookings':
      return <LoadDialog event={event} onClose={onClose} />;
    case 'releaseWheelchairPlaces':
      return question(
        'Release the places',
        () => client.releaseWheelchairPlaces({ event }),
        'Unsold wheelchair places and their companion seats will go on sale to everyone.',
      );
    case 'close':
      return question(
        'Close the sale',
        () => client.close({ event }),
        `${name} will take no more requests. Its bookings stay.`,
      );
    case 'callOff':
      return question(
        'Call off the performance',
        () => client.callOff({ event }),
        `The sale of ${name} will close, and its holds and its waiting list will end. Its confirmed bookings stay, as the list for refunds.`,
      );
    case 'reopen':
      return question(
        'Reopen the sale',
        () => client.reopen({ event }),
        `${name} will take requests again, until its window ends.`,
        false,
      );
    default:
      return question(
        'Delete the event',
        remove,
        `${name} and all its bookings will be gone for good. To keep a copy, export it first; Import, on the list of events, brings it back.`,
      );
  }
}

/** What an operator can do to the sale as a whole. */
export function Controls(live: LiveEvent): VNode {
  const { id: event, status, calledOff, totals } = live.view.event;
  const { client, may } = useSession();
  const { run, isBusy, error, dismiss } = useAction();
  const [asking, setAsking] = useState<OperationName>();
  const isPaused = status === 'paused';
  const isClosed = status === 'closed';
  const canPause = isPaused || status === 'open' || status === 'scheduled';

  const saveCsv = async (): Promise<void> =>
    download(`${event}-bookings.csv`, 'text/csv', await client.bookingsCsv({ event }));
  const saveExport = async (): Promise<void> =>
    download(`${event}.json`, 'application/json', JSON.stringify(await client.exportEvent({ event })));
  const item = (
    operation: OperationName,
    icon: IconName,
    text: string,
    act?: () => Promise<void>,
  ): VNode | false =>
    may(operation) && (
      <Button look="quiet" icon={icon} onClick={() => (act ? run(act) : setAsking(operation))}>
        {text}
      </Button>
    );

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
        {may('putEvent') && (
          <a class="button quiet" href={ADDRESSES.edit(event)}>
            <Icon name="pen" />
            Edit the event
          </a>
        )}
        {item('copyEvent', 'copy', 'Copy to other dates…')}
        {item('relabel', 'tag', 'Rename rows or categories…')}
        {item('loadBookings', 'upload', 'Load sold seats…')}
        {Boolean(live.floor?.wheelchairPlaces) &&
          item('releaseWheelchairPlaces', 'unlock', 'Release wheelchair places…')}
        {item('bookingsCsv', 'download', 'Bookings as CSV', saveCsv)}
        {item('exportEvent', 'download', 'Export the event', saveExport)}
        {isClosed ? item('reopen', 'play', 'Reopen the sale…') : item('close', 'stop', 'Close the sale…')}
        {!calledOff && item('callOff', 'cross', 'Call off the performance…')}
        {(isClosed || totals.sold + totals.held === 0) && item('deleteEvent', 'bin', 'Delete the event…')}
      </Menu>
      <Problem error={error} />
      {error && <Button look="quiet" icon="cross" label="Dismiss the error" onClick={dismiss} />}
      {asking && <Asking {...live} operation={asking} onClose={() => setAsking(undefined)} />}
    </>
  );
}
