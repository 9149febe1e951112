import { OpenApiGeneratorV31, type RouteConfig } from '@asteasolutions/zod-to-openapi';
import { z } from 'zod';
import { PACKAGE } from '../package';
import { failureSchema } from './models';
import { OPERATIONS } from './operations';
import { OPERATION_NAMES, type OperationName, type Route, ROUTES } from './routes';

const json = (schema: z.ZodType): Record<string, { schema: z.ZodType }> => ({
  'application/json': { schema },
});

function requestOf({ method, path, body }: Route, input: z.ZodObject): RouteConfig['request'] {
  const fields = Object.entries(input.shape);
  const isInPath = ([field]: [string, unknown]): boolean => path.includes(`:${field}`);
  const params = z.object(Object.fromEntries(fields.filter(isInPath)));
  const others = fields.filter((field) => !isInPath(field) && field[0] !== body);
  const rest = z.strictObject(Object.fromEntries(others));
  if (body === 'file') {
    const query = z.object({
      options: z.string().optional().describe("The options of an event's venue.file, as JSON"),
    });
    return {
      query,
      body: {
        required: true,
        content: { 'application/octet-stream': { schema: { type: 'string', format: 'binary' } } },
      },
    };
  }
  if (body) return { params, body: { required: true, content: json(input.shape[body]) } };
  if (others.length === 0) return { params };
  return method === 'GET'
    ? { params, query: rest }
    : { params, body: { required: true, content: json(rest) } };
}

function routeOf(name: OperationName): RouteConfig {
  const route: Route = ROUTES[name];
  const { summary, input, output } = OPERATIONS[name];
  return {
    operationId: name,
    method: route.method.toLowerCase() as Lowercase<Route['method']>,
    path: route.path.replaceAll(/:(\w+)/g, '{$1}'),
    summary,
    description: `Needs the role ${route.role}.`,
    request: requestOf(route, input),
    responses: {
      200: {
        description: 'The answer',
        content: name === 'bookingsCsv' ? { 'text/csv': { schema: output } } : json(output),
      },
      default: { description: 'A failure', content: json(failureSchema) },
    },
  };
}

/** OpenAPI 3.1 for the HTTP API, from the schemas that check its requests. */
export function openApiDocument(): object {
  const generator = new OpenApiGeneratorV31([
    ...OPERATION_NAMES.map((name) => ({ type: 'route' as const, route: routeOf(name) })),
    {
      type: 'component',
      componentType: 'securitySchemes',
      name: 'key',
      component: { type: 'http', scheme: 'bearer' },
    },
  ]);
  const info = { title: 'Fullhouse', version: PACKAGE.version, description: PACKAGE.description };
  return generator.generateDocument({ openapi: '3.1.0', info, security: [{ key: [] }] });
}
