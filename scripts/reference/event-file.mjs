// The page about the fields of an event, from its JSON Schema.
import { createRequire } from 'node:module';
import { fieldsOf, fieldTable } from './fields.mjs';

const schema = createRequire(import.meta.url)('../../dist/event.schema.json');

export function eventFilePage() {
  const { venue, demand, ...others } = schema.properties;
  const [described, fromFile] = venue.anyOf;
  const tableOf = (part) => fieldTable(fieldsOf(part));
  return [
    '# The fields of an event',
    'Fields in bold are required. Editors can check a file against `fullhouse/event.schema.json`.',
    tableOf({ ...schema, properties: others }),
    '## venue',
    'Every event needs a `venue`. Give one of `rows`, `grid` and `runs`, or none of them in a hall that has only tables or standing areas.',
    tableOf(described),
    '## A venue from a seat map',
    'On the command line, `venue` can name a seat-map file in place of those fields.',
    tableOf(fromFile),
    '## demand',
    'Give one of `requests`, `expected`, `groups`, `scenarios` and `ranges`. Every list by size starts at size 1.',
    tableOf(demand),
  ];
}
