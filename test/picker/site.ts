import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from 'playwright-core';
import type { Stage } from '../support/browser';
import { openEvent, type TestServer } from '../support/server';
import { spotOf, visit } from './support';

const pageWith = (tags: string, url: string) => `<!doctype html><html lang="en"><title>Shop</title>
  <meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
  <script type="module" src="${url}/picker.js"></script>
  <script>window.told = []; for (const type of ['hold', 'release', 'token-expired'])
    document.addEventListener(type, ({ detail }) => told.push([type, detail?.size]));</script>
  <main><h1>Shop</h1><form>${tags}<button>Pay</button></form><p style="height: 200vh"></p></main>`;

export const formOf = (page: Page) =>
  page.evaluate(
    '({ isValid: document.forms[0].checkValidity(), ...Object.fromEntries(new FormData(document.forms[0])) })',
  );

/** A site that shows any tags in a form, and a server that allows its origin. */
export function shopSite(stage: Stage) {
  const pages = new Map<string, string>();
  const site = {
    server: undefined as unknown as TestServer,
    port: 0,
    flags: [] as string[],
    open: (definition = {}) => openEvent(site.server.client, { venue: { rows: [6, 6] }, ...definition }),
    async tokenFor(event: string, limits = {}, server?: TestServer): Promise<string> {
      return (
        await (server ?? site.server).client.createBuyerToken({ event, buyer: randomUUID(), ...limits })
      ).token;
    },
    tagFor: async (event: string, limits = {}, attributes = '') =>
      `<fullhouse-picker event="${event}" token="${await site.tokenFor(event, limits)}" name="${event}" ${attributes}></fullhouse-picker>`,
    heldAt: async (event: string) =>
      (await site.server.client.listBookings({ event, status: 'held' })).bookings,
    spot: (page: Page, event: string, row: string, seat?: number) =>
      spotOf(page, site.server.client, event, row, seat),
    show(tags: string, options = {}, server?: TestServer): Promise<Page> {
      const path = `/${pages.size}`;
      pages.set(path, pageWith(tags, (server ?? site.server).url));
      return visit(stage, site.port, path, options);
    },
  };

  beforeAll(async () => {
    const http = createServer((request, response) =>
      response.setHeader('content-type', 'text/html; charset=utf-8').end(pages.get(request.url!)),
    );
    await once(http.listen(0, '127.0.0.1'), 'listening');
    stage.rig.onClose(() => http.close().closeAllConnections());
    site.port = (http.address() as AddressInfo).port;
    site.flags = ['--origin', `http://127.0.0.1:${site.port}`, '--redis', (await stage.rig.redis()).url];
    site.server = await stage.rig.serve(site.flags);
  });
  return site;
}
