import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { LIMITS } from '../../limits';
import { lookOfSize, type AvailableSize } from '../available-size';
import { Button } from '../parts/button';
import { Check, Choice, Field, Select } from '../parts/fields';
import { Icon } from '../parts/icon';
import { useSession } from '../session';
import { describeSeats, listed, people } from '../words';
import { maySplit, type Wish, type Wishing } from './wish';

const upTo = (last: number): number[] => Array.from({ length: last + 1 }, (_, number) => number);

function SizeOption({ size, forSize }: { size: number; forSize?: AvailableSize }): VNode {
  const [tone, icon, word] = forSize ? lookOfSize(forSize) : [];
  return (
    <>
      <b>{size}</b>
      {icon && (
        <span class={tone} role="img" aria-label={word} title={word}>
          <Icon name={icon} />
        </span>
      )}
    </>
  );
}

/** Who is coming, and what kind of seats they want. */
export function PartyFields({
  floor,
  wish,
  change,
  bySize = [],
}: Wishing & { bySize?: AvailableSize[] }): VNode {
  const { maxGroup, categories } = floor.layout;
  const isLarge = wish.size > maxGroup;
  const ask = (changed: Partial<Wish>): void => change({ ...changed, picked: [] });
  const resize = (size: number): void => ask({ size, wheelchairs: Math.min(size, wish.wheelchairs) });
  const area = (label: string, name: 'category' | 'section', names: string[]): VNode | false =>
    names.length > 1 && (
      <Select
        label={label}
        value={wish[name]}
        onChange={(value) => ask({ [name]: value })}
        options={['', ...names.filter(Boolean)].map((each) => [each, each || 'Any'])}
      />
    );
  return (
    <>
      <Choice
        label="People"
        class="size-choice"
        value={Math.min(wish.size, maxGroup + 1)}
        onChange={resize}
        options={upTo(maxGroup + 1)
          .slice(1)
          .map((size) => [
            size,
            size > maxGroup ? (
              'More'
            ) : (
              <SizeOption size={size} forSize={bySize.find((forSize) => forSize.size === size)} />
            ),
          ])}
      />
      <div class="fields party">
        {isLarge && <LargeSize size={wish.size} least={maxGroup + 1} onChange={resize} />}
        {area('Category', 'category', categories)}
        {area('Section', 'section', floor.sections)}
        {floor.wheelchairPlaces > 0 && (
          <Select
            label="Wheelchairs"
            value={wish.wheelchairs}
            onChange={(wheelchairs) => ask({ wheelchairs })}
            options={upTo(Math.min(wish.size, floor.wheelchairPlaces)).map((number) => [
              number,
              String(number || 'None'),
            ])}
          />
        )}
      </div>
      {!isLarge && (
        <Check
          label="May sit in several parts"
          value={maySplit(floor, wish)}
          onChange={(split) => ask({ split })}
        />
      )}
    </>
  );
}

/** Keeps what is typed to itself until it is a size, since 60 begins as 6. */
function LargeSize({
  size,
  least,
  onChange,
}: {
  size: number;
  least: number;
  onChange(size: number): void;
}): VNode {
  const [typed, setTyped] = useState<string>();
  return (
    <Field label="How many">
      {(control) => (
        <input
          {...control}
          type="number"
          min={least}
          max={LIMITS.party}
          value={typed ?? size}
          onInput={({ currentTarget: { value, validity } }) => {
            setTyped(value);
            if (value && validity.valid) onChange(Number(value));
          }}
          onBlur={() => setTyped(undefined)}
          onKeyDown={(event) =>
            event.key === 'Enter' && !event.currentTarget.reportValidity() && event.preventDefault()
          }
          required
        />
      )}
    </Field>
  );
}

/** The seats that were picked on the map, or else `children`. */
export function Picked({ floor, wish, change, children }: Wishing & { children: ComponentChildren }): VNode {
  const isPicking = wish.picked.length > 0;
  return (
    <div class="offer" role="status">
      <div class="preview">
        {isPicking ? (
          <>
            <small>{listed(['Picked on the map', people(wish.picked.length)])}</small>
            <b>{describeSeats(floor.labelsOf(wish.picked))}</b>
          </>
        ) : (
          children
        )}
      </div>
      {isPicking && (
        <Button
          look="quiet"
          icon="cross"
          label="Clear the picked seats"
          onClick={() => change({ picked: [] })}
        />
      )}
    </div>
  );
}

export function StaffFields({ wish, change }: Wishing): VNode | null {
  if (!useSession().isStaff) return null;
  return (
    <fieldset class="staff">
      <legend>Staff only</legend>
      <Check
        label="House sale: any time, blocked seats too"
        value={wish.house}
        onChange={(house) => change({ house })}
      />
      <Check
        label="Use room that is kept for others"
        value={wish.override}
        onChange={(override) => change({ override })}
      />
    </fieldset>
  );
}
