import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EventSummary, FullhouseError } from '../../client';
import { ADDRESSES } from '../addresses';
import { BROWSER_ZONE, daysLater, wallTime } from '../clock';
import { Button } from '../parts/button';
import { Dialog } from '../parts/dialog';
import { Check, refuseHalfTyped, Select, TextField } from '../parts/fields';
import { useSession } from '../session';
import { counted } from '../words';

const REPEATS = Array.from({ length: 60 }, (_, index) => index + 1);

export function CopyDialog({ event, onClose }: { event: EventSummary; onClose(): void }): VNode {
  const { client } = useSession();
  const zone = event.zone ?? BROWSER_ZONE;
  const original = wallTime(event.performanceAt, zone);
  const hasLooseWindow = !original && Boolean(event.opensAt ?? event.closesAt);
  const [times, setTimes] = useState([original && daysLater(original, 1)]);
  const [everyDays, setEveryDays] = useState(0);
  const [repeats, setRepeats] = useState(4);
  const [keepBlocks, setKeepBlocks] = useState(true);
  const performances = REPEATS.slice(0, everyDays ? repeats : 1).flatMap((nth) =>
    times.filter(Boolean).map((time) => daysLater(time, (nth - 1) * everyDays)),
  );

  async function copy(): Promise<void> {
    refuseHalfTyped();
    const copies = performances.map((performance) => ({
      performance,
      // With no performance to measure from, the window cannot move, so the copy sells until its own.
      sale: hasLooseWindow ? { zone, opens: new Date().toISOString(), closes: performance } : { zone },
    }));
    const { events } = await client
      .copyEvent({ event: event.id, copies, keepBlocks })
      .catch((error: FullhouseError) => {
        const [path, at] = /^copies\[(\d+)]\S*: /.exec(error.message) ?? [];
        throw path
          ? new Error(error.message.replace(path, `${performances[+at].replace('T', ' ')}: `))
          : error;
      });
    location.assign(events.length === 1 ? ADDRESSES.live(events[0].id) : ADDRESSES.events);
  }
  return (
    <Dialog
      title="Copy the event"
      verb={
        performances.length > 1 ? `Make ${counted(performances.length, 'copy', 'copies')}` : 'Make the copy'
      }
      isOff={performances.length === 0}
      act={copy}
      {...{ onClose }}
    >
      <p>
        Each copy has the same hall and settings, and no bookings.{' '}
        {hasLooseWindow
          ? 'It sells from now until its performance.'
          : 'Any sale window moves with the performance.'}{' '}
        Times are in {zone}.
      </p>
      {times.map((time, index) => (
        <div key={index} class="removable">
          <TextField
            name={`Performance ${index + 1}`}
            label={times.length > 1 ? `Performance ${index + 1}` : 'Performance'}
            type="datetime-local"
            value={time}
            onChange={(typed) => setTimes(times.with(index, typed))}
          />
          {times.length > 1 && (
            <Button
              look="quiet"
              icon="cross"
              label={`Remove performance ${index + 1}`}
              onClick={() => setTimes(times.toSpliced(index, 1))}
            />
          )}
        </div>
      ))}
      <Button icon="plus" onClick={() => setTimes([...times, times.at(-1)! && daysLater(times.at(-1)!, 1)])}>
        Add a date
      </Button>
      <div class="fields">
        <Select
          label="Repeat"
          value={everyDays}
          onChange={setEveryDays}
          options={[
            [0, 'No'],
            [1, 'Every day'],
            [7, 'Every week'],
          ]}
        />
        {everyDays > 0 && (
          <Select
            label="For"
            value={repeats}
            onChange={setRepeats}
            options={REPEATS.slice(1).map((nth) => [nth, counted(nth, everyDays === 1 ? 'day' : 'week')])}
          />
        )}
      </div>
      {event.totals.blocked > 0 && (
        <Check
          label={`Block the same ${counted(event.totals.blocked, 'seat')}`}
          value={keepBlocks}
          onChange={setKeepBlocks}
        />
      )}
    </Dialog>
  );
}
