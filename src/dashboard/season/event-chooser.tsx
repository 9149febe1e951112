import type { VNode } from 'preact';
import type { EventSummary } from '../../client';
import { useQuery, useThrottled } from '../hooks';
import { Check, TextField } from '../parts/fields';
import { Problem } from '../parts/notice';
import { useSession } from '../session';
import { counted, listed, performanceTime } from '../words';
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

interface Props {
  label: string;
  value: EventChoice;
  onChange(choice: EventChoice): void;
}

/** Finds events by name, to be ticked, so that only events that exist can be chosen. With none, all are meant. */
export function EventChooser({ label, value, onChange }: Props): VNode {
  const { client } = useSession();
  const { chosen } = value;
  const search = useThrottled(value.search.trim(), TYPING_MS);
  const { data: found, error } = useQuery(async () => {
    if (!search) return undefined;
    return (await client.listEvents({ ...queryOf({ ...UPCOMING, search }), limit: MOST_LISTED })).events;
  }, [search]);

  const has = (events: EventSummary[], { id }: EventSummary): boolean =>
    events.some((each) => each.id === id);
  const toggle = (event: EventSummary): void =>
    onChange({
      ...value,
      chosen: has(chosen, event) ? chosen.filter(({ id }) => id !== event.id) : [...chosen, event],
    });
  const shown = [...(found ?? []), ...chosen.filter((event) => !has(found ?? [], event))];
  return (
    <>
      <TextField
        label={label}
        type="search"
        placeholder={chosen.length > 0 ? 'Find another' : 'All events'}
        hint={
          chosen.length > 0
            ? `${counted(chosen.length, 'event')} ticked.`
            : 'Type a name, then tick the events.'
        }
        error={found?.length === 0 ? 'No coming event has that name.' : undefined}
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
    </>
  );
}
