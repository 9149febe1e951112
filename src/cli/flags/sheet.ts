import { type Command, InvalidArgumentError } from 'commander';

export interface SheetFlags {
  encoding?: string;
  sheet?: string;
  columns?: Record<string, string>;
}

/** A parser for a flag that may be repeated. */
export const collect = (text: string, before: string[] = []): string[] => [...before, text];

/** Adds the flags of a command that reads a sheet whose columns have these meanings. */
export function withSheetFlags(command: Command, roles: readonly string[]): Command {
  const addColumns = (text: string, before: Record<string, string> = {}): Record<string, string> => {
    const pairs = text.split(/,(?=\w+=)/).map((pair) => {
      const [, role, header] = /^(\w+)=(.*)$/.exec(pair) ?? [];
      if (roles.includes(role)) return [role, header];
      throw new InvalidArgumentError(`It should be meaning=header, with a meaning from ${roles.join(', ')}.`);
    });
    return { ...before, ...Object.fromEntries(pairs) };
  };
  return command
    .option('--columns <meaning=header,...>', `name the columns: ${roles.join(', ')}`, addColumns)
    .option('--sheet <name>', 'the sheet of an xlsx file')
    .option('--encoding <name>', 'such as windows-1252 or shift_jis');
}
