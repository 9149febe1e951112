import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../parts/button';
import { Check, TextField } from '../parts/fields';
import { type AreaLine, type Furniture, nextTableLine, type TableLine } from './furniture';

/** A hall from a file can have hundreds of tables, so the list starts with only the last few. */
const FIRST_SHOWN = 6;

interface LineProps<Line> {
  line: Line;
  /** With no line, it is removed. */
  onChange(line?: Line): void;
}

function Piece(props: { title: string; onRemove(): void; children: ComponentChildren }): VNode {
  return (
    <div class="piece" role="group" aria-label={props.title}>
      <div class="spread actions small">
        <b>{props.title}</b>
        <Button look="quiet" icon="cross" label={`Remove ${props.title}`} onClick={props.onRemove} />
      </div>
      <div class="fields">{props.children}</div>
    </div>
  );
}

function bound<Line, Name extends keyof Line>(
  { line, onChange }: LineProps<Line>,
  name: Name,
): { value: Line[Name]; onChange(value: Line[Name]): void } {
  return { value: line[name], onChange: (value) => onChange({ ...line, [name]: value }) };
}

function TableFields(props: LineProps<TableLine>): VNode {
  const { name, count } = props.line;
  return (
    <Piece
      title={Number(count) > 1 ? `Tables from ${name}` : `Table ${name}`}
      onRemove={() => props.onChange()}
    >
      <TextField label="Table name" {...bound(props, 'name')} />
      <TextField label="How many" isNumeric {...bound(props, 'count')} />
      <TextField label="Seats" isNumeric {...bound(props, 'seats')} />
      <TextField label="Smallest party" isNumeric placeholder="1" {...bound(props, 'least')} />
      <TextField label="Category" placeholder="None" {...bound(props, 'category')} />
      <Check label="Parties share it" {...bound(props, 'shared')} />
    </Piece>
  );
}

function AreaFields(props: LineProps<AreaLine>): VNode {
  return (
    <Piece title={`Area ${props.line.name}`} onRemove={() => props.onChange()}>
      <TextField label="Area name" {...bound(props, 'name')} />
      <TextField label="Places" isNumeric {...bound(props, 'capacity')} />
      <TextField label="Category" placeholder="None" {...bound(props, 'category')} />
    </Piece>
  );
}

function replaced<Line>(lines: Line[], index: number, line?: Line): Line[] {
  return line ? lines.with(index, line) : lines.toSpliced(index, 1);
}

export function FurnitureFields({
  value,
  onChange,
}: {
  value: Furniture;
  onChange(furniture: Furniture): void;
}): VNode {
  const { tables, areas } = value;
  const [shown, setShown] = useState(FIRST_SHOWN);
  const hidden = Math.max(0, tables.length - shown);
  const newArea = {
    name: areas.length > 0 ? `Standing ${areas.length + 1}` : 'Standing',
    capacity: '100',
    category: '',
  };
  return (
    <>
      <div class="pieces" hidden={tables.length + areas.length === 0}>
        {hidden > 0 && <Button onClick={() => setShown(4 * shown)}>Show earlier tables</Button>}
        {tables.map(
          (line, index) =>
            index >= hidden && (
              <TableFields
                key={index}
                line={line}
                onChange={(changed) => onChange({ areas, tables: replaced(tables, index, changed) })}
              />
            ),
        )}
        {areas.map((line, index) => (
          <AreaFields
            key={`area ${index}`}
            line={line}
            onChange={(changed) => onChange({ tables, areas: replaced(areas, index, changed) })}
          />
        ))}
      </div>
      <div class="actions">
        <Button icon="plus" onClick={() => onChange({ areas, tables: [...tables, nextTableLine(tables)] })}>
          Add tables or sofas
        </Button>
        <Button icon="plus" onClick={() => onChange({ tables, areas: [...areas, newArea] })}>
          Add a standing area
        </Button>
      </div>
    </>
  );
}
