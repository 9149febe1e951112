import { once } from 'node:events';
import { createServer, type Server as HttpServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { repeat } from '../common/repeat';
import { FullhouseError, messageOf } from '../errors';
import type { CheckedRedis } from '../store/redis/fitness';
import { acknowledging } from './handlers/acknowledge';
import { openBackend } from './base/backend';
import { ChangeFeed } from './feeds/change-feed';
import { Desks } from './desk/desks';
import { EventAdmin } from './events/event-admin';
import { Archives } from './archives';
import { bookingHandlers } from './handlers/bookings';
import { buyerTokenHandlers } from './handlers/buyer-tokens';
import { servingBuyers } from './handlers/buyers';
import { eventHandlers } from './handlers/events';
import { historyHandlers } from './handlers/history';
import { keyHandlers } from './handlers/keys';
import { performanceHandlers } from './handlers/performances';
import { webhookHandlers } from './handlers/webhooks';
import { Coordinator } from './joint/coordinator';
import { createHttpApp } from './ways-in/http';
import { BuyerTokens } from './access/buyer-tokens';
import { KeyRing } from './access/key-ring';
import { Service } from './ways-in/service';
import type { ServerSettings } from './base/settings';
import { createSocketServer, serveSockets } from './ways-in/sockets';
import { SeatFeed } from './feeds/seat-feed';
import { ViewFeed } from './feeds/view-feed';
import { WebhookAdmin } from './webhooks/webhook-admin';
import { observeWebhooks } from './webhooks/webhook-metrics';

/** Room above the limit on sockets, for HTTP and for telling those past the limit why. */
const SPARE_CONNECTIONS = 1000;
const FLUSH_MS = 100;
const LONGEST_UPLOAD_MS = 3_600_000;

export interface RunningServer {
  url: string;
  service: Service;
  keys: KeyRing;
  stop(): Promise<void>;
}

async function listen(http: HttpServer, { host, port }: ServerSettings): Promise<string> {
  try {
    await once(http.listen(port, host), 'listening');
  } catch (error) {
    const isInUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new FullhouseError(
      'invalid',
      isInUse
        ? `Port ${port} is in use. Choose another with --port.`
        : `Cannot listen on ${host}:${port}: ${messageOf(error)}`,
    );
  }
  const shown = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
  return `http://${shown.includes(':') ? `[${shown}]` : shown}:${(http.address() as AddressInfo).port}`;
}

export async function startServer(
  redis: CheckedRedis,
  settings: ServerSettings,
  log: Logger,
): Promise<RunningServer> {
  const backend = await openBackend(redis, settings.replicas, log);
  const keys = new KeyRing(backend.redis, settings.adminKey);
  const buyerTokens = new BuyerTokens(backend.redis, keys);
  const desks = new Desks(backend);
  const coordinator = new Coordinator(backend, desks);
  const events = new EventAdmin(backend, desks, settings.maxEvents);
  const webhooks = new WebhookAdmin(backend, settings.privateWebhooks);
  observeWebhooks(backend, webhooks);
  const parts = {
    backend,
    desks,
    coordinator,
    events,
    keys,
    buyerTokens,
    webhooks,
    archives: new Archives(backend, events),
  };
  const handlers = {
    ...bookingHandlers(parts),
    ...buyerTokenHandlers(parts),
    ...eventHandlers(parts),
    ...historyHandlers(parts),
    ...keyHandlers(parts),
    ...performanceHandlers(parts),
    ...webhookHandlers(parts),
  };
  const service = new Service(
    backend,
    acknowledging(servingBuyers(handlers, parts), backend),
    settings.maxInFlight,
  );

  const http = createServer(createHttpApp(backend, service, buyerTokens, settings.origins));
  http.keepAliveTimeout = 1000 * settings.keepAliveSeconds;
  // An import may take long. A caller that stalls is dropped far sooner, by the operation.
  http.requestTimeout = LONGEST_UPLOAD_MS;
  http.maxConnections = settings.maxConnections + SPARE_CONNECTIONS;
  const io = createSocketServer(http);
  const changes = new ChangeFeed(io, backend, desks);
  const views = new ViewFeed(io, backend, desks);
  const seats = new SeatFeed(io, backend, desks);
  serveSockets(io, { service, keys, buyerTokens, feeds: { changes, views, seats } }, settings);
  backend.metrics.observe('fullhouse_sockets', 'Open Socket.IO connections', () => io.engine.clientsCount);
  const url = await listen(http, settings);

  const chores = new AbortController();
  void repeat(50, () => backend.activity.exchange(), chores.signal, log);
  void repeat(50, () => changes.push(), chores.signal, log);
  void repeat(200, () => views.push(), chores.signal, log);
  void repeat(200, () => seats.push(), chores.signal, log);
  void repeat(10_000, async () => buyerTokens.rates.forgetRested(), chores.signal, log);
  void repeat(500, () => keys.refresh(), chores.signal, log);
  void repeat(1000, () => desks.tend(), chores.signal, log);
  void repeat(1000, () => coordinator.recover(), chores.signal, log);

  async function stop(): Promise<void> {
    await service.drain();
    chores.abort();
    backend.health.stop();
    // Lets the last answers leave before their connections close.
    await sleep(FLUSH_MS);
    const closed = io.close();
    http.closeAllConnections();
    await Promise.race([closed, sleep(10 * FLUSH_MS)]);
    await backend.planning.close();
    backend.redis.disconnect();
  }
  return { url, service, keys, stop };
}
