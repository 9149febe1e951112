import type { VNode } from 'preact';
import { LIMITS } from '../../limits';
import { Card } from '../parts/card';
import { Check, Select } from '../parts/fields';
import { FIELD_LABELS } from '../words/plain-words';
import { people, POLICY_WORDS } from '../words/words';
import { type Draft, type Editing, SEAT_CHOICE_WORDS } from './draft';
import { DraftField } from './draft-field';

const SIZES = Array.from({ length: LIMITS.groupSize }, (_, index) => index + 1);

export function SeatingFields(editing: Editing): VNode {
  const { draft, change } = editing;
  const numeric = { of: editing, isNumeric: true };
  return (
    <Card title="Seating">
      <div class="fields wide">
        <Select
          label={FIELD_LABELS.maxGroup}
          hint="A larger party is seated in parts."
          value={draft.maxGroup}
          onChange={(maxGroup) => change({ maxGroup })}
          options={SIZES.map((size) => [size, people(size)])}
        />
        <DraftField
          {...numeric}
          name="companionSeats"
          placeholder="1"
          hint="Kept for each wheelchair place."
        />
        <DraftField {...numeric} name="gap" hint="Empty seats between groups in a row." />
        <DraftField
          {...numeric}
          name="metres"
          placeholder="None"
          hint="Metres between groups, across rows and aisles too."
        />
        {draft.metres.trim() && (
          <>
            <DraftField
              {...numeric}
              name="seatWidth"
              placeholder="0.6"
              hint="Metres from a seat to its neighbour."
            />
            <DraftField
              {...numeric}
              name="rowDepth"
              placeholder="1"
              hint="Metres from row to row, unless the map is to scale."
            />
          </>
        )}
      </div>
    </Card>
  );
}

export function SellingFields(editing: Editing): VNode {
  const { draft, change } = editing;
  const numeric = { of: editing, isNumeric: true };
  return (
    <Card title="Selling">
      <div class="fields wide">
        <Select
          label={FIELD_LABELS.policy}
          value={draft.policy}
          onChange={(policy) => change({ policy })}
          options={Object.entries(POLICY_WORDS) as [Draft['policy'], string][]}
        />
        <Select
          label={FIELD_LABELS.seatChoice}
          value={draft.seatChoice}
          onChange={(seatChoice) => change({ seatChoice })}
          options={Object.entries(SEAT_CHOICE_WORDS) as [Draft['seatChoice'], string][]}
        />
        <DraftField
          {...numeric}
          name="offerMinutes"
          placeholder="15"
          hint="Minutes that seats are held for a waiting group."
        />
        {draft.seatChoice === 'guided' && (
          <DraftField
            {...numeric}
            name="seatFreedom"
            placeholder="The usual"
            hint="How many people the hall may lose so that a buyer gets their first choice. Raising it offers more places."
          />
        )}
        {!draft.neverRefuse && (
          <DraftField
            {...numeric}
            name="minGainToRefuse"
            placeholder="The usual"
            hint="A group that fits is refused only if that should seat this many more people. Raising it refuses fewer groups, and seats slightly fewer people."
          />
        )}
        {!draft.neverRefuse && (
          <DraftField
            {...numeric}
            name="neverRefuseUntil"
            placeholder="0"
            hint="Per cent of the seats taken."
          />
        )}
      </div>
      <Check
        label={FIELD_LABELS.neverRefuse}
        value={draft.neverRefuse}
        onChange={(neverRefuse) => change({ neverRefuse })}
      />
    </Card>
  );
}
