import type { z } from 'zod';
import { fieldError } from './errors';

type Issue = z.core.$ZodIssue;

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
      return 'is not a known field';
    default:
      return undefined;
  }
}

/** Of a union's complaints, the deepest comes from the form that the user most likely meant. */
function mostSpecific(issue: Issue): Issue {
  if (issue.code === 'unrecognized_keys') return { ...issue, path: [...issue.path, issue.keys[0]] };
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return issue;
  const deepest = issue.errors
    .map((issues) => mostSpecific(issues[0]))
    .reduce((best, next) => (next.path.length > best.path.length ? next : best));
  return { ...deepest, path: [...issue.path, ...deepest.path] };
}

function fieldName(path: PropertyKey[]): string {
  return path
    .map((key, n) => (typeof key === 'number' ? `[${key}]` : `${n ? '.' : ''}${String(key)}`))
    .join('');
}

/** Parses `input`, or throws an error that names the field and what it should be. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  what: string,
): z.output<Schema> {
  const quick = schema.safeParse(input);
  if (quick.success) return quick.data;
  const { issues } = schema.safeParse(input, { error: describe }).error ?? quick.error;
  // A misspelt field also shows as a missing one; the misspelling is the cause.
  const issue = mostSpecific(issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]);
  throw fieldError(fieldName(issue.path) || what, issue.message);
}
