import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Client, EventSummary, FullhouseError } from '../../client';
import { ADDRESSES } from '../addresses';
import { BROWSER_ZONE, daysLater, hasLikelyYear, wallTime } from '../words/clock';
import { Button } from '../parts/button';
import { Dialog } from '../parts/dialog';
import { Check, refuseHalfTyped, Select, TextField } from '../parts/fields';
import { problemOf } from '../words/plain-words';
import { goToList } from '../season/filters';
import { useSession } from '../session/session';
import { counted, shownTime } from '../words/words';

const REPEATS = Array.from({ length: 60 }, (_, index) => index + 1);

/** A copy in the past cannot sell, and one at a time that the show has already would sell its seats twice. */
async function refuseMistakes(client: Client, original: EventSummary, performances: string[]): Promise<void> {
  const zone = original.zone ?? BROWSER_ZONE;
  const now = wallTime(new Date().toISOString(), zone);
  const { events } = await client.listEvents({ search: original.name, from: new Date().toISOString() });
  const sameShow = events.filter(({ name, seats }) => name === original.name && seats === original.seats);
  const taken = new Set(sameShow.map(({ performanceAt }) => wallTime(performanceAt, zone)));
  for (const time of performances) {
    if (!hasLikelyYear(time)) throw new Error(`Check the year of ${time}.`);
    if (time <= now) throw new Error(`${shownTime(time)} has passed.`);
    if (taken.has(time)) throw new Error(`${original.name} has a performance on ${shownTime(time)} already.`);
    taken.add(time);
  }
}

export function CopyDialog({ event, onClose }: { event: EventSummary; onClose(): void }): VNode {
  const { client, announce } = useSession();
  const zone = event.zone ?? BROWSER_ZONE;
  const original = wallTime(event.performanceAt, zone);
  const hasLooseWindow = !original && Boolean(event.opensAt ?? event.closesAt);
  const [times, setTimes] = useState([original && daysLater(original, 1)]);
  const [everyDays, setEveryDays] = useState(0);
  const [repeats, setRepeats] = useState(4);
  const [opens, setOpens] = useState('');
  const [keepBlocks, setKeepBlocks] = useState(true);
  const performances = REPEATS.slice(0, everyDays ? repeats : 1).flatMap((nth) =>
    times.filter(Boolean).map((time) => daysLater(time, (nth - 1) * everyDays)),
  );

  async function copy(): Promise<void> {
    refuseHalfTyped();
    await refuseMistakes(client, event, performances);
    if (opens && !hasLikelyYear(opens)) throw new Error(`Check the year of ${opens}.`);
    if (performances.some((performance) => performance <= opens))
      throw new Error('The sale should open before the first performance.');
    const copies = performances.map((performance) => ({
      performance,
      // With no performance to measure from, the window cannot move, so the copy sells until its own.
      sale: {
        zone,
        ...(hasLooseWindow && { opens: new Date().toISOString(), closes: performance }),
        ...(opens && { opens }),
      },
    }));
    const { events } = await client
      .copyEvent({ event: event.id, copies, keepBlocks })
      .catch((error: FullhouseError) => {
        const [, at] = /^copies\[(\d+)]/.exec(error.field ?? '') ?? [];
        throw at ? new Error(`${shownTime(performances[Number(at)])}: ${problemOf(error, zone)}`) : error;
      });
    announce(`Made ${counted(events.length, 'copy', 'copies')} of ${event.name}.`);
    if (events.length === 1) location.assign(ADDRESSES.live(events[0].id));
    else goToList({ search: event.name, from: performances.toSorted()[0].slice(0, 10) });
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
      <TextField
        name="All go on sale"
        label="All go on sale"
        type="datetime-local"
        hint="Fill this in to open the sale of every copy at one time."
        value={opens}
        onChange={setOpens}
      />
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
