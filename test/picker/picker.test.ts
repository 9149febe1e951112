import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { PACKAGE_ROOT } from '../../src/package';
import { TEXTS } from '../../src/picker/texts';
import { button, describeInBrowser, shows } from '../support/browser';
import { openEvent, type TestServer, until } from '../support/server';
import { expectAccessible, notice, PHONE, spotOf, ticket, visit } from './support';

test('the package exports the picker, and a server can import it', () => {
  const program = "import { TEXTS } from 'fullhouse/picker'; console.log(TEXTS.best)";
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', program], {
    cwd: PACKAGE_ROOT,
  });
  expect(String(printed)).toBe('Best available\n');
});

describeInBrowser('the picker', (stage) => {
  let server: TestServer, port: number, flags: string[];
  const pages = new Map<string, string>();

  beforeAll(async () => {
    const site = createServer((request, response) =>
      response.setHeader('content-type', 'text/html; charset=utf-8').end(pages.get(request.url!)),
    );
    await once(site.listen(0, '127.0.0.1'), 'listening');
    stage.rig.onClose(() => site.close().closeAllConnections());
    ({ port } = site.address() as AddressInfo);
    flags = ['--origin', `http://127.0.0.1:${port}`, '--redis', (await stage.rig.redis()).url];
    server = await stage.rig.serve(flags);
  });

  const open = (definition = {}) => openEvent(server.client, { venue: { rows: [6, 6] }, ...definition });
  const tokenFor = async (event, limits = {}, { client } = server) =>
    (await client.createBuyerToken({ event, buyer: randomUUID(), ...limits })).token;
  const tagFor = async (event, limits = {}, attributes = '') =>
    `<fullhouse-picker event="${event}" token="${await tokenFor(event, limits)}" name="${event}" ${attributes}></fullhouse-picker>`;
  const heldAt = async (event) => (await server.client.listBookings({ event, status: 'held' })).bookings;
  const formOf = (page: Page) =>
    page.evaluate(
      '({ isValid: document.forms[0].checkValidity(), ...Object.fromEntries(new FormData(document.forms[0])) })',
    );
  const spot = (page: Page, event, row, seat?) => spotOf(page, server.client, event, row, seat);

  function show(tags: string, options = {}, { url } = server) {
    const path = `/${pages.size}`;
    pages.set(
      path,
      `<!doctype html><html lang="en"><title>Shop</title><meta name="viewport" content="width=device-width">
      <meta name="color-scheme" content="light dark"><script type="module" src="${url}/picker.js"></script>
      <script>window.told = []; for (const type of ['hold', 'release', 'token-expired'])
        document.addEventListener(type, ({ detail }) => told.push([type, detail?.size]));</script>
      <main><h1>Shop</h1><form>${tags}<button>Pay</button></form><p style="height: 200vh"></p></main>`,
    );
    return visit(stage, port, path, options);
  }

  test('is at most 50 kB gzipped, and any page can load it', async () => {
    const reply = await fetch(`${server.url}/picker.js`, {
      headers: { origin: 'https://elsewhere.example' },
    });
    expect([reply.headers.get('access-control-allow-origin'), reply.headers.get('content-encoding')]).toEqual(
      ['*', 'gzip'],
    );
    expect(gzipSync(await reply.text()).length).toBeLessThanOrEqual(50_000);
  });

  test('names the flag where its origin is not allowed, and refuses a key', async () => {
    const event = await openEvent(stage.server.client, { venue: { rows: [4] } });
    const tag = (token) => `<fullhouse-picker event="${event}" token="${token}"></fullhouse-picker>`;
    const page = await show(tag(await tokenFor(event, {}, stage.server)), {}, stage.server);
    await shows(notice(page), `--origin http://127.0.0.1:${port}`);

    await open({ id: event });
    const { key } = await server.client.createKey({ name: 'shop', role: 'sales' });
    await shows(notice(await show(tag(key))), 'should be a buyer token, not a key');
  });

  test('is a form field whose hold follows the party, and tells the page', async () => {
    const event = await open();
    const page = await show(await tagFor(event, { maxSize: 3 }));
    await ticket(page).waitFor();
    expect(await formOf(page)).toEqual({ isValid: false });
    await button(page, 'Best available').click();
    await shows(ticket(page), /Held for you.*2 people/);
    await button(page, 'One more person').click();
    await shows(ticket(page), /Held for you.*3 people/);
    expect(await button(page, 'One more person').isDisabled()).toBe(true);
    const held = await heldAt(event);
    expect(held).toMatchObject([{ size: 3 }]);
    expect(await formOf(page)).toEqual({ isValid: true, [event]: held[0].bookingId });

    await button(page, 'Release').click();
    await shows(ticket(page), 'Your seats were released.');
    expect([await formOf(page), await heldAt(event)]).toEqual([{ isValid: false }, []]);
    expect(await page.evaluate('told')).toEqual([
      ['hold', 2],
      ['release', 2],
      ['hold', 3],
      ['release', 3],
    ]);
  });

  test('keeps up with other buyers, and says why a seat is not on offer', async () => {
    const event = await open({ venue: { grid: ['woooooo', 'ooooooo'] } });
    const page = await show(await tagFor(event));
    await ticket(page).waitFor();
    await server.client.book({ event, size: 2, seats: ['2', '3'].map((seat) => ({ row: 'B', seat })) });
    for (const [row, seat, why] of [
      ['B', 2, TEXTS.whyTaken],
      ['A', 1, TEXTS.whyKept],
      ['B', 1, TEXTS.whyNotOffered],
    ] as const) {
      await page.mouse.move(...(await spot(page, event, row, seat)));
      await shows(page.locator('.readout'), why);
    }
    await page.mouse.click(...(await spot(page, event, 'B', 1)));
    await shows(ticket(page), `${TEXTS.whyNotOffered} ${TEXTS.nearest}`);
    await button(page, 'One more wheelchair place').click();
    await shows(ticket(page), 'Row A, seats 1–2');
    expect(await heldAt(event)).toMatchObject([{ wheelchairs: 1 }]);
  });

  test('warns before a hold ends, renews it, and offers the same seats after it has run out', async () => {
    const event = await open();
    const page = await show(await tagFor(event, { holdSeconds: 4 }));
    await button(page, 'Best available').click();
    await shows(page.getByRole('alert'), 'Your hold ends soon.');
    const [first] = await heldAt(event);
    await button(page, 'More time').click();
    await shows(ticket(page), 'You have more time.');
    expect((await heldAt(event))[0].expiresAt! > first.expiresAt!).toBe(true);
    await shows(ticket(page), 'Your time ran out');
    expect(await formOf(page)).toEqual({ isValid: false });
    await button(page, 'Hold them again').click();
    await shows(ticket(page), 'Held for you');
    expect(await heldAt(event)).toMatchObject([{ seats: first.seats }]);
  });

  test('follows a sale from before its opening to its close, through the waiting list', async () => {
    const definition = { venue: { rows: [2] }, policy: 'first-come' as const };
    const event = await open({ ...definition, sale: { opens: '2999-03-01T10:00Z' } });
    const { client } = server;
    const page = await show(await tagFor(event), { timezoneId: 'UTC' });
    await shows(notice(page), /Booking opens on Friday.* March .*10:00/);
    await expectAccessible(page);
    await client.putEvent({ event, definition });
    await client.pause({ event });
    await shows(notice(page), 'paused');
    await client.resume({ event });
    const { bookingId } = await client.book({ event, size: 2 });
    await shows(notice(page), 'Sold out');
    await button(page, 'Join the waiting list').click();
    await shows(notice(page), 'You are on the waiting list for 2 seats');
    await page.reload();
    await button(page, 'Leave the waiting list').waitFor();
    await client.cancel({ event, bookingId: bookingId! });
    await shows(ticket(page), 'Seats have come free');
    expect(await formOf(page)).toMatchObject({ isValid: true });
    await client.close({ event });
    await shows(notice(page), 'Booking has closed.');
  });

  test('recovers from a lost connection, and from an expired token once the page gives it another', async () => {
    const event = await open();
    const other = await stage.rig.serve([...flags, '--no-worker']);
    const page = await show(await tagFor(event), {}, other);
    await button(page, 'Best available').click();
    await shows(ticket(page), 'Held for you');
    await other.process.stop('SIGKILL');
    await shows(notice(page), 'The connection is lost');
    await stage.rig.serve([...flags, '--no-worker', '--port', other.port]);
    await notice(page).waitFor({ state: 'detached' });
    await shows(ticket(page), 'Held for you');

    const setToken = (token) =>
      page.evaluate(`document.querySelector('fullhouse-picker').setAttribute('token', '${token}')`);
    await setToken(await tokenFor(event, { seconds: 1 }));
    await shows(notice(page), 'This page has timed out');
    expect(await page.evaluate("told.filter(([type]) => type === 'token-expired').length")).toBe(1);
    await setToken(await tokenFor(event));
    await button(page, 'Best available').click();
    await until('the second hold', async () => (await heldAt(event)).length === 2);
  });

  test('works several to a page, mounted again, in other words and colours, with names as text', async () => {
    const name = '<img src=x>';
    const runs = [name, 'Plain'].map((category, y) =>
      [1, 2].map((x) => ({ row: `R${y}`, seat: String(x), x, y, category })),
    );
    const events = [await open(), await open({ venue: { runs } })];
    const texts = Object.fromEntries(Object.keys(TEXTS).map((text) => [text, '§']));
    const german = `lang="de" style="--fullhouse-accent: rgb(163, 18, 58)" texts='${JSON.stringify({ ...texts, best: 'Beste', partyOf: { one: 'eins', other: '{count} Leute' } })}'`;
    const page = await show((await tagFor(events[0], {}, german)) + (await tagFor(events[1])));
    const [first, second] = await page.locator('fullhouse-picker').all();
    await button(first, 'Beste').click();
    await second.getByRole('radio', { name }).check();
    await button(second, 'Best available').click();
    await shows(second.locator('.ticket'), `2 people · ${name}`);
    await shows(first.locator('.ticket'), '2 Leute');
    expect((await first.locator('section').innerText()).match(/\p{L}{2,}/gu)).toEqual(['Beste', 'Leute']);
    expect(
      await button(first, 'Beste').evaluate(
        (node) => (globalThis as any).getComputedStyle(node).backgroundColor,
      ),
    ).toBe('rgb(163, 18, 58)');
    await expectAccessible(page);

    const form = await formOf(page);
    await page.evaluate("window.picker = document.querySelector('fullhouse-picker'); picker.remove()");
    await page.evaluate('document.forms[0].prepend(picker)');
    await shows(first.locator('.ticket'), '2 Leute');
    expect(await formOf(page)).toEqual(form);
    expect(await page.evaluate('told')).toEqual([
      ['hold', 2],
      ['hold', 2],
    ]);
  });

  test('sells whole tables, scattered chairs at a shared one, and standing places', async () => {
    const tables = [{ name: 'T1', seats: 4 }, { name: 'Long', seats: 4, shared: true }];
    const event = await open({ venue: { tables, areas: [{ name: 'Pit', capacity: 50 }] } });
    for (const seat of ['1', '3']) await server.client.book({ event, size: 1, seats: [{ row: 'Long', seat }] });
    const page = await show(await tagFor(event));
    await shows(page.getByRole('combobox', { name: 'Row or place' }), 'Table T1 Long Pit, standing');
    for (const [row, seat, held] of [['Long', 2, 'Long, seats 2, 4'], ['Pit', 0, 'Pit, standing'], ['T1', 1, 'Table T1, seats']] as const) {
      await page.mouse.click(...(await spot(page, event, row, seat)));
      await shows(ticket(page), `Held for you ${held}`);
      expect(await heldAt(event)).toMatchObject([{ seats: [{ row }, { row }] }]);
    }

    await server.client.book({ event, size: 2 });
    await server.client.confirm({ event, bookingId: (await heldAt(event))[0].bookingId });
    await shows(notice(page), 'Only standing places are left');
    await button(page, 'Take standing places').click();
    await shows(ticket(page), 'Held for you Pit, standing');

    const field = await open({ venue: { areas: [{ name: 'Field', capacity: 5000 }] } });
    const festival = await show(await tagFor(field, { maxSize: 30 }, 'size="25"'));
    await button(festival, 'Best available').click();
    await shows(ticket(festival), 'Held for you Field, standing 25 people');
  });

  test('shows sections first in a large hall, and leaves the wheel and one finger to scroll the page', async () => {
    const runs = Array.from({ length: 200 }, (_, run) => {
      const [block, y] = [run % 4, Math.floor(run / 4)];
      return Array.from({ length: 20 }, (_, seat) => ({
        section: `10${block}`,
        row: String(y + 1),
        seat: String(seat + 1),
        x: 22 * block + seat,
        y,
      }));
    });
    const event = await open({ venue: { runs } });
    const page = await show(await tagFor(event), PHONE);
    await shows(ticket(page), 'Pick a part of the hall');
    const [x, y] = await spot(page, event, '25', 10);
    await page.touchscreen.tap(x, y);
    await shows(ticket(page), 'Pick a spot');
    expect(await heldAt(event)).toEqual([]);
    const map = page.locator('.canvases');
    await map.tap();
    await shows(ticket(page), 'Section 100, Row 25');

    const scrolled = () => page.evaluate<number>('scrollY');
    const before = await scrolled();
    const session = await page.context().newCDPSession(page);
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
    for (const up of [20, 40, 60])
      await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x, y: y - up }] });
    await session.send('Input.dispatchTouchEvent', { type: 'touchCancel', touchPoints: [] });
    await until('a finger to scroll the page', async () => (await scrolled()) > before, 10);

    const desk = await show(await tagFor(event));
    await button(desk, 'Zoom in').click();
    await desk.locator('.canvases').hover();
    await desk.mouse.wheel(0, 100);
    await until('the wheel to scroll the page', () => desk.evaluate('scrollY > 0'), 10);
  });
});
