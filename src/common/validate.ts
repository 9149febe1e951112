// Zod gathers every fault of an input, and millions of them exhaust the heap. So it is given small values
// only: a large one is taken apart along its schema, and the first fault ends the walk.
import { z } from 'zod';
import { complain, Complaint, deepest, UNKNOWN_FIELD } from './complaints';
import { atOnce, type Sliceable as StepsTo } from './slices';
import { fieldError } from '../errors';
import { type Entries, isRecord, isSmall, Unread } from './json-pieces';

type Path = PropertyKey[];
type Sliceable<Result = unknown> = StepsTo<Result>;

const ANYTHING = z.unknown();
const [ANY_LIST, ANY_RECORD] = [z.array(ANYTHING), z.record(z.string(), ANYTHING)];
/** Deeper than any schema goes. */
const MOST_DEPTH = 16;

/** Large values that were made here, and their schemas: a stadium that was checked in slices is not checked again at once. */
const passed = new WeakMap<object, z.ZodType>();

function withoutNulls(value: unknown, depth = 0): unknown {
  if (depth === MOST_DEPTH) return value;
  if (Array.isArray(value)) return value.map((item) => withoutNulls(item, depth + 1));
  if (!isRecord(value)) return value;
  const given = Object.entries(value).filter(([, field]) => field !== null);
  return Object.fromEntries(given.map(([name, field]) => [name, withoutNulls(field, depth + 1)]));
}

function checkWhole(schema: z.ZodType, input: unknown, path: Path): unknown {
  const quick = schema.safeParse(input);
  if (quick.success) return quick.data;
  const complaint = complain(schema, input, path);
  if (complaint?.problem === UNKNOWN_FIELD) throw complaint;
  // Many languages write null for a field that is absent.
  const given = withoutNulls(input);
  const second = schema.safeParse(given);
  if (second.success) return second.data;
  throw complain(schema, given, path);
}

function* checkList(schema: z.ZodArray, entries: Entries, path: Path): Sliceable {
  const cap = schema.def.checks?.map((check) => check._zod.def).find(({ check }) => check === 'max_length');
  const most = (cap as z.core.$ZodCheckMaxLengthDef | undefined)?.maximum ?? Infinity;
  const items: unknown[] = [];
  for (const [index, item] of entries) {
    if (items.push(yield* check(schema.element as z.ZodType, item, [...path, index])) > most) break;
  }
  return checkWhole(schema.clone({ ...schema.def, element: ANYTHING }), items, path);
}

function* checkObject(schema: z.ZodObject, entries: Entries, path: Path): Sliceable {
  const shape = { ...schema.shape };
  const fields = new Map<string | number, unknown>();
  for (const [name, value] of entries) {
    const isKnown = Object.hasOwn(schema.shape, name);
    if (!isKnown && schema.def.catchall instanceof z.ZodNever)
      throw new Complaint([...path, name], UNKNOWN_FIELD);
    const checked = yield* checkIfLarge(isKnown ? schema.shape[name] : ANYTHING, value, [...path, name]);
    if (!isKnown) continue;
    fields.set(name, checked ?? value);
    shape[name] = checked ? ANYTHING : schema.shape[name];
  }
  return checkWhole(schema.clone({ ...schema.def, shape }), Object.fromEntries(fields), path);
}

function* checkIfLarge(schema: z.ZodType, value: unknown, path: Path): Sliceable {
  yield;
  return isSmall(value) ? undefined : yield* check(schema, value, path);
}

function* checkRecord({ keyType, valueType }: z.ZodRecord, entries: Entries, path: Path): Sliceable {
  const fields: [unknown, unknown][] = [];
  for (const [name, value] of entries) {
    const at = [...path, name];
    if (value !== null)
      fields.push([
        checkWhole(keyType as z.ZodType, name, at),
        yield* check(valueType as z.ZodType, value, at),
      ]);
  }
  return Object.fromEntries(fields);
}

function* checkUnion({ options }: z.ZodUnion, input: unknown, path: Path): Sliceable {
  const complaints: Complaint[] = [];
  for (const option of options) {
    try {
      return yield* check(option as z.ZodType, input, path);
    } catch (thrown) {
      if (!(thrown instanceof Complaint)) throw thrown;
      complaints.push(thrown);
    }
  }
  throw deepest(complaints);
}

function* check(schema: z.ZodType, input: unknown, path: Path): Sliceable {
  yield;
  if (isSmall(input)) return checkWhole(schema, input, path);
  if (passed.get(input as object) === schema) return input;
  const output = yield* checkLarge(schema, input, path);
  if (output !== input && typeof output === 'object' && output) passed.set(output, schema);
  return output;
}

function* checkLarge(schema: z.ZodType, input: unknown, path: Path): Sliceable {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodNullable)
    return yield* check(schema.unwrap() as z.ZodType, input, path);
  if (schema instanceof z.ZodUnion) return yield* checkUnion(schema, input, path);

  const isUnread = input instanceof Unread;
  const isList = isUnread ? input.isList : Array.isArray(input);
  const entries = (): Entries =>
    isUnread ? input.entries() : isList ? (input as unknown[]).entries() : Object.entries(input as object);
  if (isList && schema instanceof z.ZodArray) return yield* checkList(schema, entries(), path);
  if (!isList && schema instanceof z.ZodObject) return yield* checkObject(schema, entries(), path);
  if (!isList && schema instanceof z.ZodRecord) return yield* checkRecord(schema, entries(), path);

  // Either the schema wants another type, which an empty stand-in shows, or it takes the value as a whole.
  const [issue] = schema.safeParse(isList ? [] : {}).error?.issues ?? [];
  if (issue?.code.startsWith('invalid_') && issue.path.length === 0)
    checkWhole(schema, isList ? [] : {}, path);
  return checkWhole(
    schema,
    isUnread ? yield* check(isList ? ANY_LIST : ANY_RECORD, input, path) : input,
    path,
  );
}

function errorOf(thrown: unknown, what: string): unknown {
  return thrown instanceof Complaint ? fieldError(thrown.field || what, thrown.problem) : thrown;
}

/** `validate`, yielding after each small step so that a server can do other work in between. */
export function* validateInSlices<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  what: string,
): Sliceable<z.output<Schema>> {
  try {
    return (yield* check(schema, input, [])) as z.output<Schema>;
  } catch (thrown) {
    throw errorOf(thrown, what);
  }
}

/** Parses `input`, or throws an error that names the field and what it should be. A null field is absent. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  what: string,
): z.output<Schema> {
  try {
    if (isSmall(input)) return checkWhole(schema, input, []) as z.output<Schema>;
    return atOnce(check(schema, input, [])) as z.output<Schema>;
  } catch (thrown) {
    throw errorOf(thrown, what);
  }
}
