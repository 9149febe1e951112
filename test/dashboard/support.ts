import type { Locator, Page } from 'playwright-core';
import { button, card, shows, type Stage } from '../support/browser';
import { openEvent } from '../support/server';

export const PHONE = { viewport: { width: 360, height: 740 } };

const HALL = { venue: { grid: ['oooooo', 'oooooo', 'woo.oo'] }, gap: 1, maxGroup: 4 };

/** A new event, with its box office open. */
export async function openCounter(stage: Stage, definition = {}, visit = {}) {
  const { client } = stage.server;
  const event = await openEvent(client, { ...HALL, ...definition });
  const page = await stage.open(`#/events/${event}/box-office`, visit);
  await card(page, 'New booking').waitFor();
  const bookings = async () => (await client.listBookings({ event })).bookings;
  return { client, event, page, bookings, form: card(page, 'New booking'), ticket: card(page, 'Booking') };
}

/** `seatsOf('B', 4, 5)` names two seats of row B. */
export const seatsOf = (row: string, ...seats: number[]) =>
  seats.map((seat) => ({ row, seat: String(seat) }));

export const fileOf = (text: string, name = 'seats.csv') => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text),
});

/** Makes the page's calls stop retrying now, where they would go on for some seconds. */
export const usePatienceUp = (page: Page) =>
  page.evaluate('{ const { now } = Date; Date.now = () => now() + 60_000; }');

/** Stands between a page and the server's socket. Give `visit` to `stage.open`. */
export class Line {
  /** The page does not learn of other clerks' sales. */
  dropsViews = false;
  isCut = false;
  /** The line is cut just as the answer to this operation comes back. */
  cutsAtAnswerTo?: string;
  /** Calls of this operation wait until `letThrough`. */
  delays?: string;
  private delayed: (() => void)[] = [];

  letThrough() {
    this.delays = undefined;
    for (const send of this.delayed.splice(0)) send();
  }

  readonly visit = {
    before: (page: Page) =>
      page.routeWebSocket(/socket\.io/, (socket) => {
        const server = socket.connectToServer();
        let doomedAnswer: string | undefined;
        socket.onMessage((message) => {
          const [, id, operation] = /^42(\d+)\["(\w+)"/.exec(String(message)) ?? [];
          if (operation && operation === this.cutsAtAnswerTo) doomedAnswer = `43${id}[`;
          if (operation && operation === this.delays) this.delayed.push(() => server.send(message));
          else server.send(message);
        });
        server.onMessage((message) => {
          const text = String(message);
          if (doomedAnswer && text.startsWith(doomedAnswer))
            Object.assign(this, { isCut: true, cutsAtAnswerTo: undefined });
          const isGreeting = text.startsWith('0');
          if (this.isCut && !isGreeting) void socket.close();
          else if (!(this.dropsViews && text.includes('["view"'))) socket.send(message);
        });
      }),
  };
}

/**
 * The worst double click: the page has already changed, as `settled` tells, when the second click lands.
 * Each click carries its own time, so the gap is the same on a busy machine. The second must reach no control.
 */
export async function doubleClick(control: Locator, settled: () => Promise<unknown>, gapMs = 250) {
  const page = control.page();
  await control.click({ trial: true });
  await page.mouse.move(0, 0);
  const box = (await control.boundingBox())!;
  const devTools = await page.context().newCDPSession(page);
  const startMs = Date.now();
  async function click(afterMs: number, strays: number) {
    const at = {
      x: box.x + box.width / 2 + strays,
      y: box.y + box.height / 2,
      timestamp: (startMs + afterMs) / 1000,
    };
    for (const type of ['mousePressed', 'mouseReleased'] as const)
      await devTools.send('Input.dispatchMouseEvent', { type, ...at, button: 'left', clickCount: 1 });
  }
  await click(0, 0);
  await settled();
  await page.evaluate('window.heard = []; document.onclick = ({ target }) => heard.push(target.outerHTML)');
  await click(gapMs, 2);
  expect(await page.evaluate('heard')).toEqual([]);
}

/** Double-clicks a button, after which the page shows some text. */
export const twice = (page: Page, name: string, shown: string | RegExp) =>
  doubleClick(button(page, name), () => shows(page.locator('body'), shown));

export const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
