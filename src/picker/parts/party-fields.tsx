import type { VNode } from 'preact';
import { useContext, useMemo } from 'preact/hooks';
import type { Floor } from '../../map/floor';
import { categoriesOf, tintOf } from '../look';
import type { Session } from '../state/session';
import type { TextName } from '../texts';
import { WordingContext } from '../wording';
import { Button } from './button';

interface StepperProps {
  names: [label: TextName, fewer: TextName, more: TextName];
  value: number;
  least: number;
  most: number;
  onChange(value: number): void;
}

function Stepper({ names: [label, fewer, more], value, least, most, onChange }: StepperProps): VNode {
  const { say } = useContext(WordingContext);
  function onTyped({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    const kept = Math.max(least, Math.min(most, Math.round(input.valueAsNumber) || least));
    input.value = String(kept);
    onChange(kept);
  }
  // As a function of `value` alone, so that a new picture of the seats does not undo what is being typed.
  const input = useMemo(
    () => (
      <input
        id={label}
        type="number"
        inputMode="numeric"
        min={least}
        max={most}
        value={value}
        onChange={onTyped}
      />
    ),
    [value, least, most],
  );
  return (
    <div class="field">
      <label for={label}>{say(label)}</label>
      <div class="stepper">
        <Button icon="minus" label={say(fewer)} isOff={value <= least} onPress={() => onChange(value - 1)} />
        {input}
        <Button icon="plus" label={say(more)} isOff={value >= most} onPress={() => onChange(value + 1)} />
      </div>
    </div>
  );
}

function Categories({ session, floor }: { session: Session; floor: Floor }): VNode {
  const wording = useContext(WordingContext);
  return (
    <div class="field categories" role="radiogroup" aria-labelledby="category">
      <span id="category">{wording.say('category')}</span>
      <div class="chips">
        {[undefined, ...floor.layout.categories].map((category) => (
          <label class="chip" key={category ?? ''}>
            <input
              type="radio"
              name="category"
              checked={category === session.state.party.category}
              onChange={() => session.changeParty({ category })}
            />
            {category && <i class="dot" style={{ color: `var(--tint-${tintOf(floor, category)})` }} />}
            {category ?? wording.say('anyCategory')} {category && <b>{wording.priceOf(category)}</b>}
          </label>
        ))}
      </div>
    </div>
  );
}

export function PartyFields({ session, floor }: { session: Session; floor: Floor }): VNode {
  const { party, limits } = session.state;
  const hasWheelchairPlaces = useMemo(() => floor.seats.some(({ wheelchair }) => wheelchair), [floor]);
  return (
    <>
      <Stepper
        names={['people', 'fewerPeople', 'morePeople']}
        value={party.size}
        least={1}
        most={limits!.maxSize}
        onChange={(size) => session.changeParty({ size })}
      />
      {hasWheelchairPlaces && (
        <Stepper
          names={['wheelchairs', 'fewerWheelchairs', 'moreWheelchairs']}
          value={party.wheelchairs ?? 0}
          least={0}
          most={party.size}
          onChange={(wheelchairs) => session.changeParty({ wheelchairs })}
        />
      )}
      {categoriesOf(floor).length > 1 && <Categories session={session} floor={floor} />}
    </>
  );
}
