import { closest, distance } from 'fastest-levenshtein';
import { Complaint, UNKNOWN_FIELD } from '../common/complaints';
import { FullhouseError } from '../errors';
import { lineOfField } from './document';
import { quoted } from './messages';
import { fold } from './text';
import type { UnknownField } from './tidy';

/** Longer names are no slips of a known one, and would be slow to compare. */
const LONGEST_NAME = 64;

function hintOf({ path, known, elsewhere }: UnknownField): string {
  const typed = fold(String(path.at(-1))).slice(0, LONGEST_NAME);
  const folded = known.map(fold);
  // "maxGroupSize" is nearer to "maxGroup" than its count of letters suggests.
  const akin = folded.filter(
    (name) => name.length > 2 && typed.length > 2 && (typed.startsWith(name) || name.startsWith(typed)),
  );
  const name = closest(typed, akin.length > 0 ? akin : folded);
  const nearest = `the nearest is ${quoted(known[folded.indexOf(name)])}`;
  if (elsewhere === undefined || distance(name, typed) === 1) return nearest;
  return `${nearest}, and there is one of this name ${elsewhere ? `under ${elsewhere}` : 'at the top level'}`;
}

export async function unknownFieldError(unknown: UnknownField, text: string): Promise<FullhouseError> {
  const { field, problem } = new Complaint(unknown.path, UNKNOWN_FIELD);
  const line = await lineOfField(text, unknown.path);
  return new FullhouseError('invalid', `line ${line}: ${field}: ${problem}; ${hintOf(unknown)}`, field);
}
