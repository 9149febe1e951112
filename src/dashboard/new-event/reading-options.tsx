import type { VNode } from 'preact';
import type { SeatMapOptions } from '../../files/seat-map-options';
import { Check, Select, TextField } from '../parts/fields';
import { capitalised } from '../words';
import type { HallEditing } from './hall-source';

const GUESSED = 'Tell from the file';
const NAMED_COLUMNS = ['section', 'row', 'seat', 'category'] as const;

interface KeptProps {
  label: string;
  /** Those in the hall as last read, which lacks the ones left out. */
  present?: string[];
  omitted?: (string | number)[];
  onChange(omitted: string[]): void;
}

function Kept({ label, present = [], omitted = [], onChange }: KeptProps): VNode {
  const left = omitted.map(String);
  const names = [...new Set([...present, ...left])].sort((a, b) =>
    a.localeCompare(b, undefined, { numeric: true }),
  );
  return (
    <fieldset class="kept" hidden={names.length < 2 && left.length === 0}>
      <legend>{label}</legend>
      <div>
        {names.map((name) => (
          <Check
            key={name}
            label={name}
            value={!left.includes(name)}
            onChange={(isKept) => onChange(isKept ? left.filter((each) => each !== name) : [...left, name])}
          />
        ))}
      </div>
    </fieldset>
  );
}

export function ReadingOptions({ source, hall, onChange }: HallEditing): VNode {
  const { options } = source;
  const change = (changed: SeatMapOptions): void =>
    onChange({ ...source, options: { ...options, ...changed } });
  const omit = (changed: SeatMapOptions['omit']): void => change({ omit: { ...options.omit, ...changed } });
  function nameColumn(column: string, header: string): void {
    const named = Object.entries({ ...options.columns, [column]: header }).filter(([, name]) => name);
    change({ columns: named.length > 0 ? Object.fromEntries(named) : undefined });
  }
  return (
    <details class="fold">
      <summary>Correct how it is read, or leave seats out</summary>
      <div class="fields">
        <Select
          label="The stage is at the"
          value={options.front ?? ''}
          onChange={(front) => change({ front: front || undefined })}
          options={(['', 'top', 'bottom', 'left', 'right'] as const).map((side) => [
            side,
            capitalised(side) || GUESSED,
          ])}
        />
        <Select
          label="Seat numbers"
          value={options.numbering ?? ''}
          onChange={(numbering) => change({ numbering: numbering || undefined })}
          options={[
            ['', GUESSED],
            ['consecutive', '1, 2, 3'],
            ['odd-even', 'Odd and even sides'],
          ]}
        />
        {NAMED_COLUMNS.map((column) => (
          <TextField
            key={column}
            label={`${capitalised(column)} column`}
            placeholder={GUESSED}
            value={options.columns?.[column] ?? ''}
            onChange={(header) => nameColumn(column, header)}
          />
        ))}
        <TextField
          label="Encoding"
          placeholder={GUESSED}
          value={options.encoding ?? ''}
          onChange={(encoding) => change({ encoding: encoding || undefined })}
        />
      </div>
      <Check
        label="Leave out every other row"
        value={options.omit?.everyOtherRow ?? false}
        onChange={(everyOtherRow) => omit({ everyOtherRow })}
      />
      <Kept
        label="Categories on sale"
        present={hall?.floor.layout.categories}
        omitted={options.omit?.categories}
        onChange={(categories) => omit({ categories })}
      />
      <Kept
        label="Sections on sale"
        present={hall?.floor.sections}
        omitted={options.omit?.sections}
        onChange={(sections) => omit({ sections })}
      />
    </details>
  );
}
