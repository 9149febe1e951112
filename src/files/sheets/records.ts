import { fileError, someOf } from '../messages';
import { type Column, namesOf } from './column';
import type { Row } from './sheet';

export function describeHeader(header: Row | undefined): string {
  if (!header) return 'the header line is missing, so add one or name the columns by number, from 1';
  return `the columns on line ${header.line} are ${someOf(header.cells.filter(Boolean), 12)}`;
}

/** The columns under a header, by what they mean. A column with nothing in it is left out. */
export class Records<Role extends string> {
  readonly columns: Partial<Record<Role, Column>> = {};
  /** Those that have no meaning yet, from left to right. */
  unused: Column[];

  constructor(
    readonly lines: readonly number[],
    all: Column[],
    /** None where the file has no header line. */
    readonly header: Row | undefined,
    private readonly named: Partial<Record<Role, string>>,
  ) {
    this.unused = all;
  }

  /** Whether the user left a meaning to be worked out. */
  isOpen(role: Role): boolean {
    return this.named[role] === undefined;
  }

  /** Whether a meaning is still to be given a column. */
  lacks(role: Role): boolean {
    return this.isOpen(role) && !this.columns[role];
  }

  take(role: Role, column: Column | undefined): void {
    if (!column) return;
    this.columns[role] = column;
    this.settle([column]);
  }

  /** Takes a meaning from its column again. */
  release(role: Role): void {
    const column = this.columns[role];
    delete this.columns[role];
    if (column) this.unused = [...this.unused, column].sort((a, b) => a.place - b.place);
  }

  /** Marks columns as dealt with. */
  settle(columns: readonly Column[]): void {
    this.unused = this.unused.filter(({ place }) => !columns.some((column) => column.place === place));
  }

  /** An error for a column that could not be found. */
  refusal(problem: string): Error {
    return fileError(`${problem}; ${describeHeader(this.header)}`);
  }
}

/** An error for columns that could each have a meaning, and would give different results. */
export function rivalry(role: string, what: string, rivals: readonly Column[], more = ''): Error {
  return fileError(
    `${rivals.length > 1 ? 'any of ' : ''}${namesOf(rivals)} may be ${what}; choose with columns, as in ${role}=${rivals[0].name}${more}`,
  );
}
