import type { VNode } from 'preact';
import { columnLabel, OPTION_LABELS } from '../words/plain-words';
import { TextField } from './fields';

export const GUESSED = 'Tell from the file';
/** Typed to say that the file has no such thing, where an empty field would leave that to be guessed. */
export const NONE = 'none';

interface Options {
  columns?: Partial<Record<string, string>>;
  sheet?: string | number;
  encoding?: string;
}

interface Props {
  /** What a column can mean in this kind of file. */
  meanings: readonly string[];
  options: Options;
  onChange(changed: Options): void;
}

/** Corrects how a CSV file or a spreadsheet is read. */
export function TableOptions({ meanings, options, onChange }: Props): VNode {
  function nameColumn(meaning: string, typed: string): void {
    const columns = { ...options.columns, [meaning]: typed === NONE ? '' : typed };
    if (!typed) delete columns[meaning];
    onChange({ columns: Object.keys(columns).length > 0 ? columns : undefined });
  }
  const shown = (heading?: string): string => (heading === '' ? NONE : (heading ?? ''));
  return (
    <>
      <div class="fields">
        {(['sheet', 'encoding'] as const).map((option) => (
          <TextField
            key={option}
            label={OPTION_LABELS[option]}
            placeholder={GUESSED}
            value={String(options[option] ?? '')}
            onChange={(typed) => onChange({ [option]: typed || undefined })}
          />
        ))}
      </div>
      <fieldset class="stack">
        <legend>{OPTION_LABELS.columns}</legend>
        <small>Type a column's heading, or “{NONE}” if the file has no such column.</small>
        <div class="fields">
          {meanings.map((meaning) => (
            <TextField
              key={meaning}
              label={columnLabel(meaning)}
              placeholder={GUESSED}
              value={shown(options.columns?.[meaning])}
              onChange={(typed) => nameColumn(meaning, typed)}
            />
          ))}
        </div>
      </fieldset>
    </>
  );
}
