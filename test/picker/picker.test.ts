import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { PACKAGE_ROOT } from '../../src/package';
import { TEXTS } from '../../src/picker/texts';
import { button, describeInBrowser, shows } from '../support/browser';
import { openEvent, until } from '../support/server';
import { formOf, shopSite } from './site';
import { expectAccessible, notice, PHONE, ticket } from './support';

test('the package exports the picker, and a server can import it', () => {
  const program = "import { TEXTS } from 'fullhouse/picker'; console.log(TEXTS.best)";
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', program], {
    cwd: PACKAGE_ROOT,
  });
  expect(String(printed)).toBe('Best available\n');
});

describeInBrowser('the picker', (stage) => {
  const site = shopSite(stage);
  const { open, tokenFor, tagFor, heldAt, show, spot } = site;

  test('is at most 50 kB gzipped, and any page can load it', async () => {
    const reply = await fetch(`${site.server.url}/picker.js`, {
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
    await shows(notice(page), `--origin http://127.0.0.1:${site.port}`);

    await open({ id: event });
    const { key } = await site.server.client.createKey({ name: 'shop', role: 'sales' });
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
    await site.server.client.book({ event, size: 2, seats: ['2', '3'].map((seat) => ({ row: 'B', seat })) });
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
    const tables = [
      { name: 'T1', seats: 4 },
      { name: 'Long', seats: 4, shared: true },
    ];
    const event = await open({ venue: { tables, areas: [{ name: 'Pit', capacity: 50 }] } });
    for (const seat of ['1', '3'])
      await site.server.client.book({ event, size: 1, seats: [{ row: 'Long', seat }] });
    const page = await show(await tagFor(event));
    await shows(page.getByRole('combobox', { name: 'Row or place' }), 'Table T1 Long Pit, standing');
    for (const [row, seat, held] of [
      ['Long', 2, 'Long, seats 2, 4'],
      ['Pit', 0, 'Pit, standing'],
      ['T1', 1, 'Table T1, seats'],
    ] as const) {
      await page.mouse.click(...(await spot(page, event, row, seat)));
      await shows(ticket(page), `Held for you ${held}`);
      expect(await heldAt(event)).toMatchObject([{ seats: [{ row }, { row }] }]);
    }

    await site.server.client.book({ event, size: 2 });
    await site.server.client.confirm({ event, bookingId: (await heldAt(event))[0].bookingId });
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
