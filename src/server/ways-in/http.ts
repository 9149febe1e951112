import { join } from 'node:path';
import cors from 'cors';
import express, { type ErrorRequestHandler, type Express } from 'express';
import { failureOf } from '../../api/failures';
import { HTTP_STATUS } from '../../api/http-status';
import { openApiDocument } from '../../api/openapi';
import { OPERATION_NAMES, type OperationName, type Route, ROUTES } from '../../api/routes';
import { FullhouseError, isPassing } from '../../errors';
import { PACKAGE_ROOT } from '../../package';
import type { Backend } from '../base/backend';
import type { BuyerTokens } from '../access/buyer-tokens';
import { checkOrigin } from '../access/origins';
import { permit } from '../access/permit';
import { sendJson, sendText } from './answers';
import { explainHttpError, inputOf, mayBeLarge } from './http-input';
import { STALL_MS } from './lanes';
import { pickerScript } from './picker-script';
import { safetyHeaders } from './safety-headers';
import type { Service } from './service';

const PAGE_FOLDER = join(PACKAGE_ROOT, 'dist/page');

function addOperation(app: Express, service: Service, name: OperationName): void {
  const route: Route = ROUTES[name];
  const method = route.method.toLowerCase() as Lowercase<Route['method']>;
  app[method](route.path, (request, response) => {
    // In between, the silence is the server's own.
    response.setTimeout(STALL_MS, () => (!request.complete || response.headersSent) && response.destroy());
    return service.serve(name, response.locals.caller, {
      hasLargeInput: mayBeLarge(name, request),
      isCallerGone: () => response.destroyed,
      read: () => inputOf(name, request),
      answer: (output) =>
        name === 'bookingsCsv'
          ? sendText(response.attachment(`${request.params.event}-bookings.csv`), output as string)
          : sendJson(response, output),
    });
  });
}

export function createHttpApp(
  backend: Backend,
  service: Service,
  buyerTokens: BuyerTokens,
  origins: string[],
): Express {
  const app = express().disable('x-powered-by').disable('etag');
  const headers = safetyHeaders(PAGE_FOLDER);
  app.get('/picker.js', pickerScript());
  app.use((request, response, next) => {
    response.set(headers);
    if (service.isStopping) response.set('connection', 'close');
    checkOrigin(request.headers, origins);
    next();
  });
  app.use(cors({ origin: true, maxAge: 600, exposedHeaders: 'etag' }));

  app.get('/healthz', (_request, response) => void response.json({ ok: true }));
  app.get('/readyz', async (_request, response) => {
    if (service.isStopping) throw new FullhouseError('unavailable', 'The server is shutting down.');
    await backend.health.check();
    response.json({ ok: true });
  });
  // The page holds no data; it asks for all of it with a key.
  const page = express.static(PAGE_FOLDER);
  app.use((request, response, next) =>
    request.path.startsWith('/v1/') ? next() : page(request, response, next),
  );

  app.use(async (request, response, next) => {
    response.set('cache-control', 'no-store');
    response.locals.caller = await buyerTokens.authenticate(
      /^Bearer +(.+)$/i.exec(request.headers.authorization ?? '')?.[1],
    );
    next();
  });
  for (const name of OPERATION_NAMES) addOperation(app, service, name);
  let description: string | undefined;
  app.get('/v1/openapi.json', (_request, response) => {
    // Relative to the document, so that it holds behind any proxy.
    response.type('json').send((description ??= JSON.stringify(openApiDocument('..'))));
  });
  app.get('/metrics', async (_request, response) => {
    permit(response.locals.caller, 'viewer', null);
    response.type(backend.metrics.registry.contentType).send(await backend.metrics.registry.metrics());
  });
  app.use((request) => {
    throw new FullhouseError('not-found', `There is no route ${request.method} ${request.path}.`);
  });

  const sendFailure: ErrorRequestHandler = (thrown: unknown, request, response, _next) => {
    const error = thrown instanceof FullhouseError ? thrown : service.report(explainHttpError(thrown));
    // Cutting it off is the only way to say that an answer under way is not whole.
    if (response.headersSent) return void response.destroy();
    // Many clients read no answer until they have sent all.
    request.resume();
    if (error.code === 'unauthorized') response.set('www-authenticate', 'Bearer realm="fullhouse"');
    if (isPassing(error)) response.set('retry-after', '1');
    response.status(HTTP_STATUS[error.code]).json(failureOf(error));
  };
  return app.use(sendFailure);
}
