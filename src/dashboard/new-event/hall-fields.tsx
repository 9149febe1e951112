import type { VNode } from 'preact';
import { Card } from '../parts/card';
import { Choice, Field } from '../parts/fields';
import type { HallEditing } from './hall-source';
import { ReadingOptions } from './reading-options';

export function HallFields(props: HallEditing): VNode {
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
              onChange={({ currentTarget }) =>
                onChange({ ...source, file: currentTarget.files?.[0], options: {} })
              }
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
