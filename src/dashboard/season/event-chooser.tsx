import type { VNode } from 'preact';
import type { EventSummary } from '../../client';
import { type Query, useQuery, useThrottled } from '../hooks';
import { Button } from '../parts/button';
import { Check, TextField } from '../parts/fields';
import { Problem } from '../parts/notice';
import { useSession } from '../session/session';
import { counted, listed, performanceTime } from '../words/words';
import { queryOf, UPCOMING } from './filters';

const MOST_LISTED = 100;
const TYPING_MS = 250;

export interface EventChoice {
  search: string;
  chosen: EventSummary[];
}

export const NO_EVENTS: EventChoice = { search: '', chosen: [] };

/** With none chosen, no list. */
export function idsOf({ chosen }: EventChoice): string[] | undefined {
  return chosen.length > 0 ? chosen.map(({ id }) => id) : undefined;
}

/** A name was typed and nothing ticked, which must not pass for "all events". */
export const isHalfChosen = ({ search, chosen }: EventChoice): boolean =>
  search.trim() !== '' && chosen.length === 0;

export const nameAndTime = (event: EventSummary): string =>
  listed([event.name, performanceTime(event) ?? event.id]);

/** The events to come that have the name being typed, earliest first. With nothing typed, no list. */
export function useComingEvents(typed: string, except?: string): Query<EventSummary[] | undefined> {
  const { client } = useSession();
  const search = useThrottled(typed.trim(), TYPING_MS);
  return useQuery(async () => {
    if (!search) return undefined;
    const { events } = await client.listEvents({ ...queryOf({ ...UPCOMING, search }), limit: MOST_LISTED });
    return events.filter(({ id }) => id !== except);
  }, [search]);
}

interface Props {
  label: string;
  /** Says what choosing none means. */
  placeholder?: string;
  /** The id of an event that is not offered. */
  except?: string;
  value: EventChoice;
  onChange(choice: EventChoice): void;
}

/** Finds events by name, to be ticked, so that only events that exist can be chosen. */
export function EventChooser({ label, placeholder = 'All events', except, value, onChange }: Props): VNode {
  const { chosen } = value;
  const { data: found, error } = useComingEvents(value.search, except);

  const has = (events: EventSummary[], { id }: EventSummary): boolean =>
    events.some((each) => each.id === id);
  const toggle = (event: EventSummary): void =>
    onChange({
      ...value,
      chosen: has(chosen, event) ? chosen.filter(({ id }) => id !== event.id) : [...chosen, event],
    });
  const shown = [...(found ?? []), ...chosen.filter((event) => !has(found ?? [], event))];
  const areAllTicked = chosen.length === shown.length;
  return (
    <>
      <TextField
        label={label}
        type="search"
        placeholder={chosen.length > 0 ? 'Find another' : placeholder}
        hint={
          chosen.length > 0
            ? `${counted(chosen.length, 'event')} ticked.`
            : 'Type a name, then tick the events.'
        }
        error={found?.length === 0 ? `No ${except ? 'other ' : ''}coming event has that name.` : undefined}
        value={value.search}
        onChange={(search) => onChange({ ...value, search })}
      />
      <Problem error={error} />
      <div class="checks" hidden={shown.length === 0}>
        {shown.map((event) => (
          <Check
            key={event.id}
            label={nameAndTime(event)}
            value={has(chosen, event)}
            onChange={() => toggle(event)}
          />
        ))}
      </div>
      {shown.length > 1 && (
        <Button onClick={() => onChange({ ...value, chosen: areAllTicked ? [] : shown })}>
          {areAllTicked ? 'Tick none' : `Tick all ${shown.length}`}
        </Button>
      )}
    </>
  );
}
