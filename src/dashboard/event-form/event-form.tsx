import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { EventInput, FullhouseError } from '../../client';
import { fieldError } from '../../errors';
import { useAction, useQuery, useThrottled } from '../hooks';
import { keep, useKept } from '../session/kept';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Form, refuseHalfTyped, TextField } from '../parts/fields';
import { Problem } from '../parts/notice';
import { FIELD_LABELS, problemOf } from '../words/plain-words';
import { useSession } from '../session/session';
import { capitalised } from '../words/words';
import { definitionOf, type Draft, draftOf, type Editing, idOf, usualMaxGroup } from './draft';
import type { Stored } from './stored';
import { DraftField } from './draft-field';
import { ForecastFields } from './forecast-fields';
import { HallFields } from './hall-fields';
import { type HallSource, readHall, type ReadHall } from './hall-source';
import { SeatingFields, SellingFields } from './rule-fields';
import { TimeFields } from './time-fields';
import { Understood } from './understood';

const TYPING_MS = 400;
const NO_HALL = 'the event needs a hall';

/** An error without the name of its field, which its place in the form gives; a row or size at fault stays. */
function complaint(error: Error & { field?: string }): string {
  const { field } = error;
  const [, position] = /^(?:venue\.(?:rows|grid)|demand\.mix)\[(\d+)]$/.exec(field ?? '') ?? [];
  const problem = problemOf(error);
  if (position) return `${field!.startsWith('venue') ? 'Row' : 'Size'} ${Number(position) + 1} ${problem}`;
  return capitalised(problem);
}

/** The name of the control on show that an error is about, if there is one. */
function placeOf(error?: Error): string | undefined {
  const field = (error as FullhouseError | undefined)?.field ?? '';
  const names = [...document.querySelectorAll<HTMLInputElement>('form [name]')].map(({ name }) => name);
  return names.find((name) => field.startsWith(name) && !/\w/.test(field.charAt(name.length)));
}

interface Props {
  /** The event being edited. When a newer version replaces it, what was typed stays. */
  stored?: Stored;
  /** The name under which what is typed is kept until it is saved. */
  keptAs: string;
  save(definition: EventInput): Promise<void>;
}

export function EventForm({ stored, keptAs, save }: Props): VNode {
  const { client } = useSession();
  const [{ source, ...typed }, keepTyped] = useKept<Partial<Draft> & { source: HallSource }>(keptAs, () => ({
    source: { kind: stored ? 'kept' : 'file', options: {}, rows: '' },
  }));
  const settled = useThrottled(source, TYPING_MS);
  const kept = stored?.definition.venue;
  const hall = useQuery(() => readHall(client, settled, kept), [settled, kept]);
  const isReading = hall.isLoading || settled !== source;
  const { run, isBusy, error } = useAction();
  useLayoutEffect(() => document.querySelector<HTMLElement>('[aria-invalid=true]')?.focus(), [error]);
  const untouched = draftOf(stored);
  const draftFor = (read?: ReadHall): Draft => ({
    ...untouched,
    ...(read && !stored && { maxGroup: usualMaxGroup(read.floor.tables) }),
    ...typed,
  });
  const draft = draftFor(hall.data);

  async function submit(): Promise<void> {
    refuseHalfTyped();
    const read = isReading ? await readHall(client, source, kept) : hall.data;
    if (!read) throw fieldError('venue', NO_HALL);
    await save(definitionOf(draftFor(read), read.venue, stored));
    keep(keptAs);
  }

  const place = placeOf(error);
  const editing: Editing = {
    draft,
    change: keepTyped,
    errorAt: (field) => (field === place ? complaint(error!) : undefined),
  };
  const { change, errorAt } = editing;
  // The complaint that there is no hall goes once there is one.
  const isHallGiven = hall.data && error?.message.endsWith(NO_HALL);
  const hallError =
    hall.error && !isReading ? complaint(hall.error) : isHallGiven ? undefined : errorAt('venue');
  return (
    <Form class="event-form" onSubmit={() => run(submit)}>
      <div class="stack">
        <Card title="Event">
          <div class={stored ? 'fields' : 'fields wide'}>
            <DraftField of={editing} name="name" />
            {!stored && (
              <TextField
                name="id"
                label={FIELD_LABELS.id}
                hint="Names it in addresses and the API"
                value={draft.id ?? idOf(draft)}
                error={errorAt('id')}
                onChange={(id) => change({ id })}
              />
            )}
          </div>
        </Card>
        <HallFields
          source={source}
          hall={hall.data}
          kept={kept}
          error={hallError}
          onChange={(source) => keepTyped({ source })}
        />
      </div>
      <Understood hall={hall.data} isLoading={isReading} />
      <div class="stack">
        <TimeFields {...editing} />
        <SeatingFields {...editing} />
        <SellingFields {...editing} />
        <ForecastFields {...editing} canKeep={untouched.keepsForecast} />
        <Problem error={place ? undefined : error} />
        <Button look="primary" isSubmit isOff={isBusy}>
          {stored ? 'Save the changes' : draft.opens ? 'Schedule the sale' : 'Open the sale'}
        </Button>
      </div>
    </Form>
  );
}
