import type { VNode } from 'preact';
import type { SeatMapOptions } from '../../files/seat-map-options';
import { Card } from '../parts/card';
import { Check, Choice, Field, Select, TextField } from '../parts/fields';
import { capitalised } from '../words';
import type { HallSource } from './hall-source';

const GUESSED = 'Tell from the file';
const NAMED_COLUMNS = ['section', 'row', 'seat', 'category'] as const;

interface Props {
  source: HallSource;
  error?: string;
  onChange(source: HallSource): void;
}

function ReadingOptions({ source, onChange }: Props): VNode {
  const { options } = source;
  const change = (changed: SeatMapOptions): void =>
    onChange({ ...source, options: { ...options, ...changed } });
  function nameColumn(column: string, header: string): void {
    const named = Object.entries({ ...options.columns, [column]: header }).filter(([, name]) => name);
    change({ columns: named.length > 0 ? Object.fromEntries(named) : undefined });
  }
  return (
    <details class="fold">
      <summary>Correct how it is read</summary>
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
        onChange={(everyOtherRow) => change({ omit: { everyOtherRow } })}
      />
    </details>
  );
}

export function HallFields(props: Props): VNode {
  const { source, error, onChange } = props;
  const isFile = source.kind === 'file';
  return (
    <Card title="Hall">
      <Choice
        label="Where the seats come from"
        value={source.kind}
        onChange={(kind) => onChange({ ...source, kind })}
        options={[
          ['file', 'Upload a seat map'],
          ['rows', 'Type rows'],
        ]}
      />
      {/* Hidden, not removed: a file input cannot be given its file back. */}
      <div class="stack" hidden={!isFile}>
        <Field
          label="Seat map"
          error={isFile ? error : undefined}
          hint="A pretix plan, a seats.io report, a CSV or xlsx list of seats, or a text grid."
        >
          {(control) => (
            <input
              {...control}
              type="file"
              onChange={({ currentTarget }) => onChange({ ...source, file: currentTarget.files?.[0] })}
            />
          )}
        </Field>
        {source.file && <ReadingOptions {...props} />}
      </div>
      {!isFile && (
        <Field
          label="Rows, front first"
          error={error}
          hint="Seats per row, where 8 x 16 is eight rows of sixteen. Or draw a line per row: o is a seat, w a wheelchair place and . an aisle."
        >
          {(control) => (
            <textarea
              {...control}
              rows={5}
              spellcheck={false}
              placeholder="12, 14, 8 x 16"
              value={source.rows}
              onInput={({ currentTarget }) => onChange({ ...source, rows: currentTarget.value })}
            />
          )}
        </Field>
      )}
    </Card>
  );
}
