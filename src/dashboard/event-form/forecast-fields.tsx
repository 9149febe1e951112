import type { VNode } from 'preact';
import { Card } from '../parts/card';
import { Check, Remark, Select } from '../parts/fields';
import { FIELD_LABELS } from '../words/plain-words';
import type { Editing } from './draft';
import { DraftField } from './draft-field';

const CURVES: [name: string, weights?: number[]][] = [
  ['Evenly'],
  ['Most at the opening', [8, 4, 2, 1, 1, 1, 1, 1]],
  ['Most near the close', [1, 1, 1, 1, 1, 2, 4, 8]],
  ['A rush at each end', [6, 2, 1, 1, 1, 1, 2, 6]],
];

function Curve({ draft: { curve }, change }: Editing): VNode {
  const known = CURVES.find(([, weights]) => String(weights) === String(curve));
  const curves: typeof CURVES = known ? CURVES : [...CURVES, ['As the event has it', curve]];
  return (
    <Select
      label={FIELD_LABELS['demand.curve']}
      hint="Over the sale window, so give it a closing time."
      value={curves.indexOf(known ?? curves.at(-1)!)}
      onChange={(index) => change({ curve: curves[index][1] })}
      options={curves.map(([name], index) => [index, name])}
    />
  );
}

function Mix({ draft, change, errorAt }: Editing): VNode {
  const error = errorAt('demand.mix');
  return (
    <fieldset class="mix">
      <legend>{FIELD_LABELS['demand.mix']}</legend>
      <div>
        {draft.mix.slice(0, draft.maxGroup).map((weight, index) => (
          <label key={index}>
            {index + 1}
            <input
              name="demand.mix"
              inputMode="decimal"
              aria-label={`Share of size ${index + 1}`}
              aria-describedby="mix-remark"
              aria-invalid={Boolean(error)}
              value={weight}
              onInput={({ currentTarget }) => change({ mix: draft.mix.with(index, currentTarget.value) })}
            />
          </label>
        ))}
      </div>
      <Remark id="mix-remark" error={error} hint="Per cent or any other weights; they need not add up." />
    </fieldset>
  );
}

export function ForecastFields({ canKeep, ...editing }: Editing & { canKeep: boolean }): VNode {
  const { draft, change } = editing;
  const hasForecast = !draft.keepsForecast && draft.expected.trim() !== '';
  const share = { of: editing, isNumeric: true, placeholder: 'Learned' };
  return (
    <Card title="Forecast">
      {canKeep && (
        <Check
          label="Keep the event's own forecast, which this form cannot show"
          value={draft.keepsForecast}
          onChange={(keepsForecast) => change({ keepsForecast })}
        />
      )}
      {!draft.keepsForecast && (
        <div class="fields wide">
          <DraftField
            of={editing}
            name="expected"
            isNumeric
            placeholder="Unknown"
            hint="Groups, not people. With none, the sale learns as it goes."
          />
          {hasForecast && <Curve {...editing} />}
        </div>
      )}
      {hasForecast && <Mix {...editing} />}
      <div class="fields wide">
        <DraftField {...share} name="abandonShare" hint="Per cent of holds." />
        <DraftField {...share} name="cancelShare" hint="Per cent of bookings." />
      </div>
    </Card>
  );
}
