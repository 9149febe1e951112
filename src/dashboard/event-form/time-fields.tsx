import type { VNode } from 'preact';
import { Card } from '../parts/card';
import type { Editing } from './draft';
import { DraftField } from './draft-field';

const ZONES = Intl.supportedValuesOf('timeZone').map((zone) => <option key={zone} value={zone} />);

export function TimeFields(editing: Editing): VNode {
  const moment = { of: editing, type: 'datetime-local' } as const;
  return (
    <Card title="Times">
      <div class="fields wide">
        <DraftField {...moment} name="performance" />
        <DraftField of={editing} name="zone" list="zones" />
        <DraftField {...moment} name="opens" hint="Empty: as soon as it is planned" />
        <DraftField {...moment} name="closes" hint="Empty: when you close it" />
        <DraftField
          {...moment}
          name="presale"
          hint="Before the sale, for keys that have the presale. Empty: none"
        />
      </div>
      <datalist id="zones">{ZONES}</datalist>
    </Card>
  );
}
