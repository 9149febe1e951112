import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Client, EventInput, FullhouseError } from '../../client';
import { fieldError } from '../../errors';
import { ADDRESSES } from '../addresses';
import { useAction, useQuery, useThrottled, useTitle } from '../hooks';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Form, TextField } from '../parts/fields';
import { Problem } from '../parts/notice';
import { useSession } from '../session';
import { capitalised } from '../words';
import { blankDraft, definitionOf, type Editing, idOf } from './draft';
import { HallFields } from './hall-fields';
import { type HallSource, readHall } from './hall-source';
import { ForecastFields, RuleFields, WindowFields } from './sale-fields';
import { Understood } from './understood';

const TYPING_MS = 400;
/** The fields of an event that have a place in the form for their errors. */
const PLACED = /^(id|name|venue|gap|demand\.(expected|mix)|sale\.(opens|closes|zone))\b/;

/** An error without the name of its field, which its place in the form gives; a row or size at fault stays. */
function complaint({ field, message }: Error & { field?: string }): string {
  const [, position] = /^(?:venue\.(?:rows|grid)|demand\.mix)\[(\d+)]$/.exec(field ?? '') ?? [];
  const problem = message.replace(`${field}: `, '');
  if (position) return `${field!.startsWith('venue') ? 'Row' : 'Size'} ${Number(position) + 1} ${problem}`;
  return capitalised(problem);
}

/** Sending an event also edits one, so an id that is taken is refused first. */
async function create(client: Client, definition: EventInput): Promise<void> {
  const event = definition.id;
  await client.checkEvent({ definition });
  const existing = await client.getEvent({ event }).catch((error: FullhouseError) => {
    if (error.code !== 'not-found')
      throw error.code === 'forbidden' ? fieldError('id', error.message) : error;
  });
  if (existing) throw fieldError('id', `is taken by the event “${existing.name}”`);
  await client.putEvent({ event, definition });
}

export function NewEvent(): VNode {
  const { client } = useSession();
  const [draft, setDraft] = useState(() => blankDraft(Intl.DateTimeFormat().resolvedOptions().timeZone));
  const [source, setSource] = useState<HallSource>({ kind: 'file', options: {}, rows: '' });
  const settled = useThrottled(source, TYPING_MS);
  const hall = useQuery(() => readHall(client, settled), [settled]);
  const isReading = hall.isLoading || settled !== source;
  const { run, isBusy, error } = useAction();
  useTitle('New event');
  useLayoutEffect(() => document.querySelector<HTMLElement>('[aria-invalid=true]')?.focus(), [error]);

  async function submit(): Promise<void> {
    const halfTyped = [...document.querySelectorAll<HTMLInputElement>('[type=datetime-local]')].findIndex(
      ({ validity }) => validity.badInput,
    );
    // The browser gives a date without a time as no date at all, which would open the sale at once.
    if (halfTyped >= 0)
      throw fieldError(halfTyped ? 'sale.closes' : 'sale.opens', 'should have a date and a time');
    const read = isReading ? await readHall(client, source) : hall.data;
    if (!read) throw fieldError('venue', 'the event needs a hall');
    const definition = definitionOf(draft, read.venue);
    await create(client, definition);
    location.assign(ADDRESSES.live(definition.id));
  }

  const place = PLACED.exec((error as FullhouseError | undefined)?.field ?? '')?.[0];
  const editing: Editing = {
    draft,
    change: (changed) => setDraft((before) => ({ ...before, ...changed })),
    errorAt: (field) => (field === place ? complaint(error!) : undefined),
  };
  const { change, errorAt } = editing;
  const hallError =
    hall.error && !isReading ? complaint(hall.error) : hall.data ? undefined : errorAt('venue');
  return (
    <div class="page wide">
      <div class="page-head">
        <h1>New event</h1>
      </div>
      <Form class="new-event" onSubmit={() => run(submit)}>
        <div class="stack">
          <Card title="Event">
            <div class="fields wide">
              <TextField
                label="Name"
                value={draft.name}
                error={errorAt('name')}
                onChange={(name) => change({ name })}
              />
              <TextField
                label="Id"
                hint="Names it in addresses and the API"
                value={draft.id ?? idOf(draft)}
                error={errorAt('id')}
                onChange={(id) => change({ id })}
              />
            </div>
          </Card>
          <HallFields source={source} hall={hall.data} error={hallError} onChange={setSource} />
        </div>
        <Understood hall={hall.data} isLoading={isReading} />
        <div class="stack">
          <RuleFields {...editing} />
          <ForecastFields {...editing} />
          <WindowFields {...editing} />
          <Problem error={place ? undefined : error} />
          <Button look="primary" isSubmit isOff={isBusy}>
            {draft.opens ? 'Schedule the sale' : 'Open the sale'}
          </Button>
        </div>
      </Form>
    </div>
  );
}
