import type { VNode } from 'preact';
import { LIMITS } from '../../limits';
import { Card } from '../parts/card';
import { Check, Remark, Select, TextField } from '../parts/fields';
import { counted, POLICY_WORDS } from '../words';
import { CURVES, type Draft, type Editing } from './draft';

const SIZES = Array.from({ length: LIMITS.groupSize }, (_, index) => index + 1);
const ZONES = Intl.supportedValuesOf('timeZone').map((zone) => <option key={zone} value={zone} />);

export function RuleFields({ draft, change, errorAt }: Editing): VNode {
  return (
    <Card title="Seating">
      <div class="fields">
        <TextField
          label="Gap"
          isNumeric
          hint="Seats between groups"
          value={draft.gap}
          error={errorAt('gap')}
          onChange={(gap) => change({ gap })}
        />
        <Select
          label="Largest group"
          value={draft.maxGroup}
          onChange={(maxGroup) => change({ maxGroup })}
          options={SIZES.map((size) => [size, counted(size, 'person', 'people')])}
        />
        <Select
          label="Policy"
          value={draft.policy}
          onChange={(policy) => change({ policy })}
          options={Object.entries(POLICY_WORDS) as [Draft['policy'], string][]}
        />
      </div>
      <Check
        label="Never refuse a group that fits"
        value={draft.neverRefuse}
        onChange={(neverRefuse) => change({ neverRefuse })}
      />
    </Card>
  );
}

export function ForecastFields({ draft, change, errorAt }: Editing): VNode {
  const hasForecast = draft.expected.trim() !== '';
  const mixError = errorAt('demand.mix');
  return (
    <Card title="Forecast">
      <div class="fields">
        <TextField
          label="Expected requests"
          isNumeric
          placeholder="Unknown"
          hint="Groups, not people. With none, the sale learns as it goes."
          value={draft.expected}
          error={errorAt('demand.expected')}
          onChange={(expected) => change({ expected })}
        />
        {hasForecast && (
          <Select
            label="They come"
            hint="Over the sale window, so give it a closing time."
            value={draft.curve}
            onChange={(curve) => change({ curve })}
            options={Object.entries(CURVES).map(([curve, { name }]) => [curve as Draft['curve'], name])}
          />
        )}
      </div>
      {hasForecast && (
        <fieldset class="mix">
          <legend>Share of each group size</legend>
          <div>
            {draft.mix.slice(0, draft.maxGroup).map((weight, index) => (
              <label key={index}>
                {index + 1}
                <input
                  inputMode="decimal"
                  aria-label={`Share of size ${index + 1}`}
                  aria-describedby="mix-remark"
                  aria-invalid={Boolean(mixError)}
                  value={weight}
                  onInput={({ currentTarget }) => change({ mix: draft.mix.with(index, currentTarget.value) })}
                />
              </label>
            ))}
          </div>
          <Remark
            id="mix-remark"
            error={mixError}
            hint="Per cent or any other weights; they need not add up."
          />
        </fieldset>
      )}
    </Card>
  );
}

export function WindowFields({ draft, change, errorAt }: Editing): VNode {
  const moment = (end: 'opens' | 'closes', label: string, hint: string): VNode => (
    <TextField
      {...{ label, hint }}
      type="datetime-local"
      value={draft[end]}
      error={errorAt(`sale.${end}`)}
      onChange={(at) => change({ [end]: at })}
    />
  );
  return (
    <Card title="Sale window">
      <div class="fields wide">
        {moment('opens', 'Opens', 'Empty: as soon as it is planned')}
        {moment('closes', 'Closes', 'Empty: when you close it')}
        <TextField
          label="Time zone"
          list="zones"
          value={draft.zone}
          error={errorAt('sale.zone')}
          onChange={(zone) => change({ zone })}
        />
      </div>
      <datalist id="zones">{ZONES}</datalist>
    </Card>
  );
}
