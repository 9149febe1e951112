// The pages about operations and the objects that they take and give, from the OpenAPI document.
import { createRequire } from 'node:module';
import { code, fieldsOf, fieldTable, kindOf, sentence, table } from './fields.mjs';

const require = createRequire(import.meta.url);
const { ROUTES } = require('../../dist/src/api/routes.js');
const { paths, components } = require('../../dist/openapi.json');

const OPERATIONS = new Map(
  Object.values(paths)
    .flatMap(Object.values)
    .map((each) => [each.operationId, each]),
);
/** These are described on the page about event files. */
const OF_EVENT_FILES = ['Event', 'Venue', 'Demand'];

/** What is sent has the name of what is answered, followed by Input. One section describes both. */
const plainName = (name) => name.replace(/Input$/, '');

function linkTo(name) {
  const plain = plainName(name);
  return `[${plain}](${OF_EVENT_FILES.includes(plain) ? 'event-file.md' : `objects.md#${plain.toLowerCase()}`})`;
}

function resolved(schema) {
  return schema.$ref ? components.schemas[schema.$ref.split('/').at(-1)] : schema;
}

const schemaIn = (content) => Object.values(content)[0].schema;

function inputsOf(name) {
  const { parameters, requestBody } = OPERATIONS.get(name);
  const { body } = ROUTES[name];
  const inQuery = parameters
    .filter((parameter) => parameter.in === 'query')
    .map(({ name, schema, content, required, description }) => ({
      name,
      schema: { ...(schema ?? schemaIn(content)), description },
      isRequired: required,
    }));
  if (!requestBody) return inQuery;
  const sent = schemaIn(requestBody.content);
  const whole = {
    name: body,
    schema: { ...sent, description: 'Over HTTP this is the whole body' },
    isRequired: true,
  };
  return [...(body ? [whole] : fieldsOf(resolved(sent))), ...inQuery];
}

function sectionOn(name) {
  const { method, path, role, forBuyers } = ROUTES[name];
  const { summary, responses } = OPERATIONS.get(name);
  const inputs = inputsOf(name);
  const answer = schemaIn(responses[200].content);
  const callers = `It needs the role ${role}${forBuyers ? ', or a buyer token' : ''}.`;
  return [
    `## ${name}`,
    `${sentence(summary)} ${callers}`,
    code(`${method} ${path}`),
    inputs.length > 0 && fieldTable(inputs, linkTo),
    answer.properties
      ? `The answer has these fields.\n\n${fieldTable(fieldsOf(answer), linkTo)}`
      : `Its answer: ${kindOf(answer, linkTo)}.`,
  ].filter(Boolean);
}

export function operationsPage() {
  const names = Object.keys(ROUTES);
  const overview = names.map((name) => [
    `[${name}](#${name.toLowerCase()})`,
    ROUTES[name].role,
    sentence(OPERATIONS.get(name).summary),
  ]);
  return [
    '# Operations',
    'Each operation has the same name and fields over HTTP, over Socket.IO and in the client. Fields in bold are always there. A higher role can do all that a lower one can: the order is viewer, sales, staff, admin.',
    table(['Operation', 'Role', 'What it does'], overview),
    ...names.flatMap(sectionOn),
  ];
}

/** Each type of change gets a table of its own. */
function tablesOf(schema) {
  const choices = schema.oneOf ?? schema.anyOf;
  if (!choices)
    return [schema.properties ? fieldTable(fieldsOf(schema), linkTo) : `One of ${kindOf(schema, linkTo)}.`];
  return choices.flatMap((choice) => {
    const { type, ...properties } = choice.properties;
    return [`### ${kindOf(type, linkTo)}`, fieldTable(fieldsOf({ ...choice, properties }), linkTo)];
  });
}

export function objectsPage() {
  const { schemas } = components;
  const names = [...new Set(Object.keys(schemas).map(plainName))].filter(
    (name) => !OF_EVENT_FILES.includes(name),
  );
  return [
    '# Objects',
    'These are what [the operations](operations.md) take and give. Fields in bold are always there. Later releases may add fields, and types of change.',
    ...names.sort().flatMap((name) => [`## ${name}`, ...tablesOf(schemas[name] ?? schemas[`${name}Input`])]),
  ];
}
