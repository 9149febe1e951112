// Zod's issues, as one complaint in plain words.
import type { z } from 'zod';
import { bestOf } from './lists';

type Issue = z.core.$ZodIssue;

/** What is wrong with some input, and where. */
export class Complaint {
  constructor(
    readonly path: PropertyKey[],
    readonly problem: string,
    /** The limit, where the complaint is that a list is too long. */
    readonly mostItems = 0,
  ) {}

  /** Such as `venue.rows[2]`. An unknown name can be of any length, so it is cut short. */
  get field(): string {
    return this.path
      .map((key, n) => (typeof key === 'number' ? `[${key}]` : `${n ? '.' : ''}${String(key).slice(0, 200)}`))
      .join('');
  }
}

export const UNKNOWN_FIELD = 'is not a known field';

const TYPE_NAMES: Record<string, string> = {
  int: 'a whole number',
  number: 'a number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object with named fields',
};

const UNITS: Record<string, string> = { array: ' entries', string: ' characters' };

function describe(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return `${issue.input === undefined ? 'is missing; it ' : ''}should be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `should be one of ${issue.values.join(', ')}`;
    case 'too_small':
      if (issue.origin in UNITS && issue.minimum === 1) return 'should not be empty';
      return `should be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}${UNITS[issue.origin] ?? ''}`;
    case 'too_big':
      return `is past the limit: it should be at most ${issue.maximum}${UNITS[issue.origin] ?? ''}`;
    case 'unrecognized_keys':
      return UNKNOWN_FIELD;
    default:
      return undefined;
  }
}

/**
 * Of a union's complaints, the deepest comes from the form that the user most likely meant. Where a list is too long
 * for some forms, the most generous of them names the limit, unless another form got past the list's first item.
 */
export function deepest(complaints: Complaint[]): Complaint {
  const furthest = bestOf(complaints, ({ path }) => path.length);
  const tooLong = complaints.filter(({ mostItems }) => mostItems > 0);
  if (tooLong.length === 0) return furthest;
  const [limit] = tooLong.sort((a, b) => b.path.length - a.path.length || b.mostItems - a.mostItems);
  const withinList = furthest.path.slice(limit.path.length);
  const gotPastFirstItem = withinList.length > 1 || (withinList.length === 1 && withinList[0] !== 0);
  return gotPastFirstItem ? furthest : limit;
}

function complaintOf(issue: Issue, within: PropertyKey[]): Complaint {
  const path = [...within, ...issue.path];
  if (issue.code === 'unrecognized_keys') return new Complaint([...path, issue.keys[0]], issue.message);
  if (issue.code === 'too_big' && issue.origin === 'array')
    return new Complaint(path, issue.message, Number(issue.maximum));
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return new Complaint(path, issue.message);
  return deepest(issue.errors.map(([first]) => complaintOf(first, path)));
}

/** The complaint about an input at `path`, if its schema has one. */
export function complain(schema: z.ZodType, input: unknown, path: PropertyKey[]): Complaint | undefined {
  const { error } = schema.safeParse(input, { error: describe });
  if (!error) return undefined;
  // A misspelt field also shows as a missing one; the misspelling is the cause.
  return complaintOf(error.issues.find(({ code }) => code === 'unrecognized_keys') ?? error.issues[0], path);
}
