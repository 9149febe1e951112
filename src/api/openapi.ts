import { z } from 'zod';
import { PACKAGE } from '../package';
import { HTTP_STATUS } from './http-status';
import { type JsonSchema, JsonSchemas } from './json-schemas';
import { failureSchema } from './models';
import { OPERATIONS } from './operations';
import { OPERATION_NAMES, type OperationName, type Route, ROUTES } from './routes';

const FILE = { 'application/octet-stream': { schema: { type: 'string', format: 'binary' } } };

const json = (schema: JsonSchema): object => ({ 'application/json': { schema } });

function parameterOf(name: string, schema: z.ZodType, isInPath: boolean, schemas: JsonSchemas): object {
  const { description, ...converted } = schemas.of(schema, 'input');
  const given = schema instanceof z.ZodOptional ? (schema.unwrap() as z.ZodType) : schema;
  return {
    name,
    in: isInPath ? 'path' : 'query',
    required: !schema.safeParse(undefined).success,
    description,
    ...(given.type === 'object' ? { content: json(converted) } : { schema: converted }),
  };
}

function operationOf(name: OperationName, schemas: JsonSchemas): object {
  const { method, path, role, forBuyers, body }: Route = ROUTES[name];
  const { summary, input, output } = OPERATIONS[name];
  const { shape } = input as z.ZodObject;
  const isInPath = (field: string): boolean => path.split('/').includes(`:${field}`);
  const isInBody = (field: string): boolean =>
    body ? field === body : (method === 'POST' || method === 'PUT') && !isInPath(field);
  const inBody = Object.entries(shape).filter(([field]) => isInBody(field));
  const sent = body ? shape[body] : z.strictObject(Object.fromEntries(inBody));
  const answer = schemas.of(output, 'output');
  return {
    operationId: name,
    summary,
    description: `Needs the role ${role}${forBuyers ? ', or a buyer token' : ''}.`,
    parameters: Object.entries(shape)
      .filter(([field]) => !isInBody(field))
      .map(([field, schema]) => parameterOf(field, schema, isInPath(field), schemas)),
    requestBody: inBody[0] && {
      required: true,
      content: body === 'file' ? FILE : json(schemas.of(sent, 'input')),
    },
    responses: {
      200: {
        description: 'The answer',
        content: name === 'bookingsCsv' ? { 'text/csv': { schema: answer } } : json(answer),
      },
      default: { $ref: '#/components/responses/Failure' },
    },
  };
}

/** OpenAPI 3.1 for the HTTP API, from the schemas that check its requests. */
export function openApiDocument(serverUrl = 'http://127.0.0.1:3000'): object {
  const schemas = new JsonSchemas();
  const paths: Record<string, Record<string, object>> = {};
  for (const name of OPERATION_NAMES) {
    const { method, path } = ROUTES[name];
    (paths[path.replaceAll(/:(\w+)/g, '{$1}')] ??= {})[method.toLowerCase()] = operationOf(name, schemas);
  }
  const statuses = Object.entries(HTTP_STATUS).map(([code, status]) => `${code} ${status}`);
  const failure = {
    description: `A failure. Its status follows from its code: ${statuses.join(', ')}.`,
    content: json(schemas.of(failureSchema, 'output')),
  };
  return {
    openapi: '3.1.0',
    info: { title: 'Fullhouse', version: PACKAGE.version, description: PACKAGE.description },
    servers: [{ url: serverUrl }],
    security: [{ key: [] }],
    paths,
    components: {
      schemas: schemas.named,
      responses: { Failure: failure },
      securitySchemes: { key: { type: 'http', scheme: 'bearer' } },
    },
  };
}
