import type { VNode } from 'preact';
import { lookOfSize, type AvailableSize } from '../../words/available-size';
import { Check, Choice, Select, TextField } from '../../parts/fields';
import { Icon } from '../../parts/icon';
import { useSession } from '../../session/session';
import { sizeIn } from './mismatch';
import { maySplit, NOTHING_PICKED, resized, standingIn, type Wish, type Wishing } from './wish';

const upTo = (last: number): number[] => Array.from({ length: last + 1 }, (_, number) => number);

export function focusOnSize(): void {
  document.querySelector<HTMLElement>('.size-choice :checked')?.focus();
}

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

/** The kind of seats that a party wants. */
function SeatFields({ floor, wish, change, allocations = [] }: Wishing): VNode {
  const { categories } = floor.layout;
  const ask = (changed: Partial<Wish>): void => change({ ...changed, ...NOTHING_PICKED });
  const part = (label: string, name: 'category' | 'section', names: string[]): VNode | false =>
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
      {part('Category', 'category', categories)}
      {part('Section', 'section', floor.sections)}
      {allocations.length > 0 && (
        <Select
          label="Sell from"
          value={wish.allocation}
          onChange={(allocation) => ask({ allocation })}
          options={[['', 'General sale'], ...allocations.map(({ name }): [string, string] => [name, name])]}
        />
      )}
      {floor.wheelchairPlaces + wish.wheelchairs > 0 && (
        <Select
          label="Wheelchairs"
          value={wish.wheelchairs}
          onChange={(wheelchairs) => ask({ wheelchairs })}
          options={upTo(Math.max(wish.wheelchairs, Math.min(wish.size, floor.wheelchairPlaces))).map(
            (number) => [number, String(number || 'None')],
          )}
        />
      )}
    </>
  );
}

/** Who is coming, and what kind of seats they want. */
export function PartyFields(props: Wishing & { bySize?: AvailableSize[] }): VNode {
  const { floor, wish, change, bySize = [] } = props;
  const { maxGroup } = floor.layout;
  const places = floor.areas.map(({ name }): [string, string] => [name, `${name} (standing)`]);
  if (floor.seats.length > 0) places.unshift(['', 'Seated']);
  const ask = (changed: Partial<Wish>): void => change({ ...changed, ...NOTHING_PICKED });
  const resize = ({ size, typedSize }: Pick<Wish, 'size' | 'typedSize'>): void =>
    ask({ size, typedSize, wheelchairs: Math.min(size, wish.wheelchairs) });
  return (
    <>
      <Choice
        label="People"
        class="size-choice"
        value={wish.typedSize === null ? wish.size : maxGroup + 1}
        onChange={(size) => resize(resized(floor, size))}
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
        {wish.typedSize !== null && (
          <TextField
            label="How many"
            isNumeric
            value={wish.typedSize}
            onChange={(typedSize) => resize({ typedSize, size: sizeIn(typedSize) ?? wish.size })}
          />
        )}
        {places.length > 1 && (
          <Select
            label="Where"
            value={wish.area}
            onChange={(area) => change(standingIn(area))}
            options={places}
          />
        )}
        {!wish.area && <SeatFields {...props} />}
      </div>
      {wish.size <= maxGroup && !wish.area && (
        <Check
          label="May sit in several parts"
          value={maySplit(floor, wish)}
          onChange={(split) => ask({ split })}
        />
      )}
    </>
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
