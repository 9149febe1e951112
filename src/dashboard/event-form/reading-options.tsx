import type { VNode } from 'preact';
import type { SeatMapOptions } from '../../files/seat-map-options';
import { MANIFEST_COLUMNS } from '../../files/column-meanings';
import { Check, Select, TextField } from '../parts/fields';
import { ListField } from '../parts/list-field';
import { GUESSED, NONE, TableOptions } from '../parts/table-options';
import { OPTION_LABELS } from '../words/plain-words';
import { toggled } from '../toggled';
import { byName, capitalised } from '../words/words';
import type { HallEditing } from './hall-source';

type Names = Record<string, string>;

interface KeptProps {
  label: string;
  /** Those in the hall as last read, which lacks the ones left out. */
  present?: string[];
  omitted?: (string | number)[];
  onChange(omitted: string[]): void;
}

function Kept({ label, present = [], omitted = [], onChange }: KeptProps): VNode {
  const left = omitted.map(String);
  const names = [...new Set([...present, ...left])].sort(byName);
  return (
    <fieldset class="kept" hidden={names.length < 2 && left.length === 0}>
      <legend>{label}</legend>
      <div>
        {names.map((name) => (
          <Check
            key={name}
            label={name}
            value={!left.includes(name)}
            onChange={() => onChange(toggled(left, name))}
          />
        ))}
      </div>
    </fieldset>
  );
}

/** With one entry set, or gone where its text is empty. */
function edited(names: Names | undefined, name: string, text: string): Names | undefined {
  const entries = Object.entries({ ...names, [name]: text }).filter(([, each]) => each);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

type Focal = SeatMapOptions['focal'];

function seatNamed(names: string[] = []): Focal {
  const [seat, row, section] = names.toReversed();
  return row ? { section, row, seat } : undefined;
}

function namesOfSeat(focal: Focal): string[] {
  return focal && 'row' in focal ? [focal.section, focal.row, focal.seat].filter(Boolean).map(String) : [];
}

function FurnitureOptions({
  options,
  onChange,
}: {
  options: SeatMapOptions;
  onChange(changed: SeatMapOptions): void;
}): VNode {
  const { tablesAs, sofaSeats, standing } = options;
  return (
    <div class="fields">
      <Select
        label={OPTION_LABELS.tablesAs}
        value={tablesAs ?? ''}
        onChange={(chosen) => onChange({ tablesAs: chosen || undefined })}
        options={[
          ['', GUESSED],
          ['whole', 'Whole, to one party'],
          ['shared', 'Shared by parties'],
          ['rows', 'Rows of seats'],
        ]}
      />
      <Select
        label={OPTION_LABELS.sofaSeats}
        value={sofaSeats ?? 0}
        onChange={(chosen) => onChange({ sofaSeats: chosen || undefined })}
        options={[0, 1, 2, 3, 4].map((seats) => [seats, seats ? String(seats) : GUESSED])}
      />
      <ListField
        label={OPTION_LABELS.standing}
        placeholder={GUESSED}
        hint={`Their names, or “${NONE}”.`}
        value={standing?.length === 0 ? [NONE] : standing?.map(String)}
        onChange={(names) => onChange({ standing: names?.filter((name) => name !== NONE) })}
      />
    </div>
  );
}

export function ReadingOptions({ source, hall, onChange }: HallEditing): VNode {
  const { options } = source;
  const change = (changed: SeatMapOptions): void =>
    onChange({ ...source, options: { ...options, ...changed } });
  const omit = (changed: SeatMapOptions['omit']): void => change({ omit: { ...options.omit, ...changed } });
  return (
    <details class="fold">
      <summary>Correct how it is read, rename or leave out</summary>
      <div class="fields">
        <Select
          label={OPTION_LABELS.front}
          value={options.front ?? ''}
          onChange={(front) => change({ front: front || undefined })}
          options={(['', 'top', 'bottom', 'left', 'right'] as const).map((side) => [
            side,
            capitalised(side) || GUESSED,
          ])}
        />
        <Select
          label={OPTION_LABELS.numbering}
          value={options.joins ? 'joined' : (options.numbering ?? '')}
          onChange={(numbering) =>
            change(
              numbering === 'joined'
                ? { numbering: 'odd-even', joins: [{}] }
                : { numbering: numbering || undefined, joins: undefined },
            )
          }
          options={[
            ['', GUESSED],
            ['consecutive', '1, 2, 3'],
            ['odd-even', 'Odd and even sides'],
            ['joined', '4, 2, 1, 3, with no aisle'],
          ]}
        />
        <ListField
          label={OPTION_LABELS.breaks}
          placeholder="None"
          hint="Such as 4, 12: in every row."
          value={options.breaks?.map(({ after }) => String(after))}
          onChange={(seats) => change({ breaks: seats?.map((after) => ({ after })) })}
        />
        <ListField
          label={OPTION_LABELS.focal}
          placeholder={GUESSED}
          hint="Such as F, 10 or Stalls, F, 10."
          value={namesOfSeat(options.focal)}
          onChange={(names) => change({ focal: seatNamed(names) })}
        />
      </div>
      <FurnitureOptions options={options} onChange={change} />
      <TableOptions meanings={MANIFEST_COLUMNS} options={options} onChange={change} />
      <Check
        label="Leave out every other row"
        value={options.omit?.everyOtherRow ?? false}
        onChange={(everyOtherRow) => omit({ everyOtherRow })}
      />
      <Kept
        label="Categories on sale"
        present={hall?.categories}
        omitted={options.omit?.categories}
        onChange={(categories) => omit({ categories })}
      />
      {hall?.categories?.length ? (
        <fieldset>
          <legend>{OPTION_LABELS.renameCategories}</legend>
          <div class="fields wide">
            {hall.categories.map((category) => (
              <TextField
                key={category}
                label={`Rename ${category}`}
                value={options.renameCategories?.[category] ?? ''}
                onChange={(name) =>
                  change({ renameCategories: edited(options.renameCategories, category, name) })
                }
              />
            ))}
          </div>
        </fieldset>
      ) : null}
      <Kept
        label="Sections on sale"
        present={hall?.floor.sections}
        omitted={options.omit?.sections}
        onChange={(sections) => omit({ sections })}
      />
    </details>
  );
}
