import { join } from 'node:path';
import cors from 'cors';
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from 'express';
import { HTTP_STATUS } from '../../api/http-status';
import { openApiDocument } from '../../api/openapi';
import { OPERATION_NAMES, type OperationName, type Route, ROUTES } from '../../api/routes';
import { FullhouseError, isPassing } from '../../errors';
import { PACKAGE_ROOT } from '../../package';
import type { Backend } from '../backend';
import { bodyReader, explainHttpError, inputOf } from './http-input';
import type { KeyRing } from '../access/key-ring';
import { isOriginAllowed } from '../access/origins';
import { failureOf, permit, type Service } from './service';

const SAFETY_HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
};

function addOperation(app: Express, service: Service, name: OperationName): void {
  const route: Route = ROUTES[name];
  // Before the body is read, so that only those who may send a large one can.
  const checkRole: RequestHandler = (_request, response, next) => {
    permit(response.locals.caller, route.role);
    next();
  };
  const method = route.method.toLowerCase() as Lowercase<Route['method']>;
  app[method](route.path, checkRole, bodyReader(route), async (request, response) => {
    const output = await service.call(name, response.locals.caller, inputOf(name, request));
    if (name === 'bookingsCsv') response.attachment(`${request.params.event}-bookings.csv`).send(output);
    else response.json(output);
  });
}

export function createHttpApp(backend: Backend, service: Service, keys: KeyRing, origins: string[]): Express {
  const app = express().disable('x-powered-by').disable('etag');
  app.use((request, response, next) => {
    response.set(SAFETY_HEADERS);
    if (service.isStopping) response.set('connection', 'close');
    if (isOriginAllowed(request.headers, origins)) return next();
    throw new FullhouseError('forbidden', 'Pages from that origin may not call this server; see --origin.');
  });
  app.use(cors({ origin: true, maxAge: 600 }));

  app.get('/healthz', (_request, response) => void response.json({ ok: true }));
  app.get('/readyz', async (_request, response) => {
    if (service.isStopping) throw new FullhouseError('unavailable', 'The server is shutting down.');
    await backend.health.check();
    response.json({ ok: true });
  });
  // The page holds no data; it asks for all of it with a key.
  const page = express.static(join(PACKAGE_ROOT, 'dist/page'));
  app.use((request, response, next) =>
    request.path.startsWith('/v1/') ? next() : page(request, response, next),
  );

  app.use(async (request, response, next) => {
    response.set('cache-control', 'no-store');
    response.locals.caller = await keys.authenticate(
      /^Bearer +(.+)$/i.exec(request.headers.authorization ?? '')?.[1],
    );
    next();
  });
  for (const name of OPERATION_NAMES) addOperation(app, service, name);
  app.get('/v1/openapi.json', (_request, response) => void response.json(openApiDocument()));
  app.get('/metrics', async (_request, response) => {
    permit(response.locals.caller, 'viewer', null);
    response.type(backend.metrics.registry.contentType).send(await backend.metrics.registry.metrics());
  });
  app.use((request) => {
    throw new FullhouseError('not-found', `There is no route ${request.method} ${request.path}.`);
  });

  const sendFailure: ErrorRequestHandler = (thrown: unknown, _request, response, _next) => {
    const error = thrown instanceof FullhouseError ? thrown : service.report(explainHttpError(thrown));
    if (error.code === 'unauthorized') response.set('www-authenticate', 'Bearer');
    if (isPassing(error)) response.set('retry-after', '1');
    response.status(HTTP_STATUS[error.code]).json(failureOf(error));
  };
  return app.use(sendFailure);
}
