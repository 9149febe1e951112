// Turns a JSON Schema into a Markdown table with a row for each field.

const PLURALS = {
  string: 'texts',
  integer: 'whole numbers',
  number: 'numbers',
  object: 'objects',
  array: 'lists',
};
const SINGULARS = { string: 'text', integer: 'whole number', boolean: 'true or false' };

export const code = (text) => `\`${text}\``;
export const sentence = (text = '') =>
  text && text[0].toUpperCase() + text.slice(1).replace(/([^.])$/, '$1.');

export function table(headings, rows) {
  const cell = (text = '') => text.replaceAll('|', '\\|').replaceAll('\n', ' ');
  const lines = [headings, headings.map(() => '---'), ...rows];
  return lines.map((cells) => `| ${cells.map(cell).join(' | ')} |`).join('\n');
}

const choicesOf = (schema) =>
  (schema.anyOf ?? schema.oneOf ?? [schema]).filter(({ type }) => type !== 'null');

/** `linkTo` gives the link for a named schema. */
export function kindOf(schema, linkTo) {
  const kinds = choicesOf(schema).map((choice) => {
    const type = [choice.type].flat()[0];
    if (choice.$ref) return linkTo(choice.$ref.split('/').at(-1));
    if (choice.enum || 'const' in choice) return (choice.enum ?? [choice.const]).map(code).join(', ');
    if (choice.format === 'date-time') return 'time';
    if (choice.format === 'binary') return 'file';
    if (type !== 'array') return SINGULARS[type] ?? type ?? 'anything';
    const { items = {} } = choice;
    const isPlain = PLURALS[items.type] && !items.enum && !items.items?.$ref;
    return choice.prefixItems ? 'pair' : `list of ${isPlain ? PLURALS[items.type] : kindOf(items, linkTo)}`;
  });
  return [...new Set(kinds)].join(' or ');
}

/** An inner object's fields follow it, as `sale.opens` or `tables[].name`. Of a choice, each field is given once. */
export function fieldsOf(schema, prefix = '') {
  const fields = new Map();
  const choices = choicesOf(schema);
  for (const choice of choices) {
    if (choice.items)
      for (const field of fieldsOf(choice.items, `${prefix.slice(0, -1)}[].`)) fields.set(field.name, field);
    for (const [key, inner] of Object.entries(choice.properties ?? {})) {
      const name = prefix + key;
      if (fields.has(name)) continue;
      fields.set(name, {
        name,
        schema: inner,
        isRequired: choices.every(({ required }) => required?.includes(key)),
      });
      for (const field of fieldsOf(inner, `${name}.`)) fields.set(field.name, field);
    }
  }
  return [...fields.values()];
}

export function fieldTable(fields, linkTo) {
  const rows = fields.map(({ name, schema, isRequired }) => [
    isRequired ? `**${code(name)}**` : code(name),
    kindOf(schema, linkTo),
    sentence(schema.description),
  ]);
  return table(['Field', 'Holds', 'Meaning'], rows);
}
