import { z } from 'zod';
import { fieldError, FullhouseError, messageOf } from '../../errors';
import { checkFormat } from '../../format';
import { type Archive, archiveSchema, followChecked } from '../../sale/views/archive';
import { Ledger } from '../../sale/state/ledger';
import type { Change } from '../../sale/schema';
import type { Staging } from '../../store/events/staging';
import { validate } from '../../common/validate';
import { giveWay } from '../base/pace';
import { readJson } from '../base/read-json';
import { JsonSplitter, type Part } from './splitter';

const { shape } = archiveSchema;
const ITEM_SCHEMAS = {
  changes: z.compile(shape.changes.element),
  customers: shape.customers.unwrap().element,
};
const REQUIRED = ['format', 'definition', 'changes'];
/** Twice what a call may hold, since what is stored has its defaults filled in. */
const MOST_PART_BYTES = 64 * 2 ** 20;
/** A larger part is parsed in slices. */
const SMALL_PART_BYTES = 64_000;
/** What goes to Redis at a time. */
const PAGE = { items: 1000, bytes: 2 ** 20 };
const ITEMS_PER_STEP = 100;

type Heading = Pick<Archive, 'format' | 'definition' | 'times' | 'memory'>;

function parse(json: Buffer, name: string): unknown {
  try {
    return JSON.parse(json.toString());
  } catch (error) {
    throw fieldError(name, `should be JSON: ${messageOf(error)}`);
  }
}

/** A field at fault is named as it is in the export. */
async function read<Schema extends z.ZodType>(
  schema: Schema,
  { field, index, json }: Part,
): Promise<z.output<Schema>> {
  const name = index === undefined ? field : `${field}[${index}]`;
  try {
    if (json.length > SMALL_PART_BYTES) return await readJson(json, schema, name);
    const value = parse(json, name);
    if (field === 'format') checkFormat(value, 'This export');
    return validate(schema, value ?? undefined, name);
  } catch (error) {
    if (!(error instanceof FullhouseError) || !error.field || error.field === name) throw error;
    throw new FullhouseError(error.code, `${name}.${error.message}`, `${name}.${error.field}`);
  }
}

/** Checks an export as it arrives and passes its lists on to Redis, so that its length costs no memory. */
export async function readArchive(
  body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  staging: Staging,
): Promise<Heading & { ledger: Ledger }> {
  const splitter = new JsonSplitter(Object.keys(ITEM_SCHEMAS), MOST_PART_BYTES);
  const ledger = new Ledger();
  const heading: Record<string, unknown> = {};
  const changes: Change[] = [];
  const customers: [string, string][] = [];
  let bytes = 0;
  const flush = (): Promise<void> => {
    bytes = 0;
    ledger.forgetEnded(changes);
    return staging.add(changes.splice(0), customers.splice(0));
  };

  for await (const chunk of body) {
    await giveWay();
    for (const part of splitter.push(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length))) {
      const { field } = part;
      if (field === 'changes') {
        const change = await read(ITEM_SCHEMAS.changes, part);
        followChecked(ledger, change);
        changes.push(change);
        // It takes as long as there are bookings.
        if (change.type === 'relabelled') await giveWay();
      } else if (field === 'customers') {
        const { id, text } = await read(ITEM_SCHEMAS.customers, part);
        customers.push([id, text]);
      } else if (Object.hasOwn(shape, field))
        heading[field] = await read(shape[field as keyof Heading], part);
      else throw fieldError(field, 'is not a known field');

      const items = changes.length + customers.length;
      if (items >= PAGE.items || (bytes += part.json.length) >= PAGE.bytes) await flush();
      if (items % ITEMS_PER_STEP === 0) await giveWay();
    }
  }
  splitter.end();
  const missing = REQUIRED.find((field) => !splitter.fields.has(field));
  if (missing) throw fieldError(missing, 'is missing');
  await flush();
  return { ...(heading as Heading), ledger };
}
