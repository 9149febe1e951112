import type { VNode } from 'preact';
import type { EventInput } from '../../client';
import { Card } from '../parts/card';
import { Check, Choice, Field, Remark } from '../parts/fields';
import { FileField } from '../parts/file-field';
import { counted } from '../words/words';
import { FurnitureFields } from './furniture-fields';
import { furnitureIn, type HallEditing, type HallSource } from './hall-source';
import { ReadingOptions } from './reading-options';

const SOURCES: [HallSource['kind'], string][] = [
  ['kept', 'As it is'],
  ['file', 'Upload a seat map'],
  ['rows', 'Type rows'],
];

export function HallFields(props: HallEditing & { kept?: EventInput['venue'] }): VNode {
  const { source, hall, error, kept, onChange } = props;
  const isFile = source.kind === 'file';
  return (
    <Card title="Hall">
      <Choice
        label="Where the seats come from"
        value={source.kind}
        onChange={(kind) => onChange({ ...source, kind })}
        options={kept ? SOURCES : SOURCES.slice(1)}
      />
      {source.kind === 'kept' && <Remark error={error} />}
      {/* Hidden, not removed: a complaint about the hall finds its place by this field's name. */}
      <div class="stack" hidden={!isFile}>
        <FileField
          label="Seat map"
          name="venue"
          error={isFile ? error : undefined}
          hint="A pretix plan, a seats.io chart or report, or a sheet or text that lists or draws the seats."
          value={source.file}
          onChange={(file) => onChange({ ...source, file, options: {} })}
        />
        {isFile && Boolean(hall?.notForSale) && (
          <Check
            label={`Block the ${counted(hall!.notForSale!, 'seat')} that the file marks as not for sale`}
            value={source.options.startBlocked ?? false}
            onChange={(startBlocked) => onChange({ ...source, options: { ...source.options, startBlocked } })}
          />
        )}
        {source.file && <ReadingOptions {...props} />}
      </div>
      {source.kind === 'rows' && (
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
      <FurnitureFields
        value={furnitureIn(source, kept)}
        onChange={(furniture) => onChange({ ...source, furniture })}
      />
    </Card>
  );
}
