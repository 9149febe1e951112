import type { VNode } from 'preact';
import { LIMITS } from '../../limits';
import { Card } from '../parts/card';
import { Check, Select } from '../parts/fields';
import { people, POLICY_WORDS } from '../words';
import type { Draft, Editing } from './draft';
import { DraftField } from './draft-field';

const SIZES = Array.from({ length: LIMITS.groupSize }, (_, index) => index + 1);

export function SeatingFields(editing: Editing): VNode {
  const { draft, change } = editing;
  const numeric = { of: editing, isNumeric: true };
  return (
    <Card title="Seating">
      <div class="fields wide">
        <Select
          label="Largest group"
          hint="A larger party is seated in parts."
          value={draft.maxGroup}
          onChange={(maxGroup) => change({ maxGroup })}
          options={SIZES.map((size) => [size, people(size)])}
        />
        <DraftField
          {...numeric}
          name="companionSeats"
          label="Companion seats"
          placeholder="1"
          hint="Kept for each wheelchair place."
        />
        <DraftField {...numeric} name="gap" label="Gap" hint="Empty seats between groups in a row." />
        <DraftField
          {...numeric}
          name="metres"
          label="Distance"
          placeholder="None"
          hint="Metres between groups, across rows and aisles too."
        />
        {draft.metres.trim() && (
          <>
            <DraftField
              {...numeric}
              name="seatWidth"
              label="Seat width"
              placeholder="0.6"
              hint="Metres from a seat to its neighbour."
            />
            <DraftField
              {...numeric}
              name="rowDepth"
              label="Row depth"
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
          label="Policy"
          value={draft.policy}
          onChange={(policy) => change({ policy })}
          options={Object.entries(POLICY_WORDS) as [Draft['policy'], string][]}
        />
        <Select
          label="Buyers may pick"
          value={draft.seatChoice}
          onChange={(seatChoice) => change({ seatChoice })}
          options={[
            ['free', 'Any free seats'],
            ['guided', 'Only seats on offer'],
          ]}
        />
        <DraftField
          {...numeric}
          name="offerMinutes"
          label="Waiting list's offer time"
          placeholder="15"
          hint="Minutes that seats are held for a waiting group."
        />
        {draft.seatChoice === 'guided' && (
          <DraftField
            {...numeric}
            name="seatFreedom"
            label="Freedom of choice"
            placeholder="The usual"
            hint="People that a pick may cost the hall. More offers more places."
          />
        )}
        {!draft.neverRefuse && (
          <DraftField
            {...numeric}
            name="neverRefuseUntil"
            label="Refuse nobody until"
            placeholder="0"
            hint="Per cent of the seats taken."
          />
        )}
      </div>
      <Check
        label="Never refuse a group that fits"
        value={draft.neverRefuse}
        onChange={(neverRefuse) => change({ neverRefuse })}
      />
    </Card>
  );
}
