// The shop of docs/shop/shop.md, as it stands there, and the demo's page.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { connect } from '../../src/client';
import { button, describeInBrowser, shows, tabTo } from '../support/browser';
import { blocks, readersFolder } from '../support/reader';
import { freePort, openEvent, until } from '../support/server';
import { expectAccessible, PHONE, spotOf, ticket, visit } from './support';

const [SHOP] = blocks('docs/shop/shop.md', 'js');
const event = 'cinema';

test('the example shop has fewer than 100 lines', () => expect(SHOP.split('\n').length).toBeLessThan(100));

describeInBrowser('the example shop', (stage) => {
  let reader: Awaited<ReturnType<typeof readersFolder>>, port: number, key: string;

  async function startShop(code: string, onPort: number) {
    writeFileSync(join(reader.cwd, `shop-${onPort}.mjs`), code);
    const env = { FULLHOUSE_URL: reader.url, FULLHOUSE_KEY: key, PORT: onPort };
    const shop = stage.rig.spawn(process.execPath, [`shop-${onPort}.mjs`], { cwd: reader.cwd, env });
    await shop.printed(/The shop is at/);
    return shop;
  }

  beforeAll(async () => {
    port = await freePort();
    reader = await readersFolder(stage.rig, ['--origin', `http://127.0.0.1:${port}`]);
    await openEvent(reader.client, { id: event, venue: { rows: [10, 10, 10, 10, 10, 10] } });
    ({ key } = await reader.client.createKey({ name: 'Web shop', role: 'sales' }));
    await startShop(SHOP, port);
  });

  const bookingIn = async (row: string) =>
    (await reader.client.listBookings({ event, status: 'any' })).bookings.findLast(
      ({ seats }) => seats[0].row === row,
    );
  const spot = (page: Page, row: string, seat: number) => spotOf(page, reader.client, event, row, seat);
  async function press(page: Page, name: string) {
    await tabTo(button(page, name));
    await page.keyboard.press('Enter');
  }

  const WAYS = {
    mouse: {
      row: 'B',
      async pick(page: Page) {
        await button(page, 'One more person').click();
        await page.mouse.click(...(await spot(page, 'B', 5)));
      },
      pay: (page: Page) => button(page, 'Pay').click(),
    },
    touch: {
      row: 'C',
      options: PHONE,
      async pick(page: Page) {
        await button(page, 'One more person').tap();
        await page.touchscreen.tap(...(await spot(page, 'C', 5)));
      },
      pay: (page: Page) => button(page, 'Pay').tap(),
    },
    keyboard: {
      row: 'D',
      async pick(page: Page) {
        await press(page, 'One more person');
        await shows(page.getByRole('combobox', { name: 'Seats' }), 'seats 1–3');
        for (const name of ['Row', 'Seats']) {
          await tabTo(page.getByRole('combobox', { name }));
          for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowDown');
        }
        await press(page, 'Hold these seats');
      },
      pay: (page: Page) => press(page, 'Pay'),
    },
  };

  test.each(Object.keys(WAYS))('by %s, a buyer picks, reloads and pays, and has those seats', async (way) => {
    const { row, options, pick, pay } = WAYS[way];
    const page = await visit(stage, port, '/', options);
    await shows(ticket(page), 'No seats chosen yet');
    await pay(page);
    await pick(page);
    await shows(ticket(page), `Held for you Row ${row}, seats 4–6 3 people · £12 each`);
    await page.reload();
    await shows(ticket(page), `Row ${row}, seats 4–6`);
    expect(await page.getByRole('spinbutton', { name: 'People' }).inputValue()).toBe('3');
    await expectAccessible(page);

    await pay(page);
    await page.getByText(`Your seats are ${row}4, ${row}5, ${row}6.`).waitFor();
    expect(await bookingIn(row)).toMatchObject({
      status: 'confirmed',
      size: 3,
      reference: expect.stringMatching(/^pay-/),
    });
    await page.goBack();
    await shows(ticket(page), /No seats chosen yet|booked/);
  });

  test('a declined card releases the seats', async () => {
    const page = await visit(stage, port);
    await ticket(page).waitFor();
    await page.mouse.click(...(await spot(page, 'E', 1)));
    await shows(ticket(page), 'Row E, seats 1–2');
    await page.getByLabel('Test card').selectOption('declined');
    await button(page, 'Pay').click();
    await page.getByText('Your card was declined').waitFor();
    expect(await bookingIn('E')).toMatchObject({ status: 'released' });
  });

  test("a late payment keeps the seats if they are free and is refunded if not, and nobody pays for another's hold", async () => {
    const slowPort = await freePort();
    const slow = await startShop(
      SHOP.replace('HOLD_SECONDS = 600', 'HOLD_SECONDS = 2').replace('sleep(300', 'sleep(4000'),
      slowPort,
    );
    const address = `http://127.0.0.1:${slowPort}`;
    const pay = async (cookie: string, bookingId = '') =>
      (
        await fetch(`${address}/checkout`, {
          method: 'POST',
          headers: { cookie },
          body: new URLSearchParams({ bookingId }),
        })
      ).text();
    async function hold(seat: string) {
      const reply = await fetch(address);
      const buyer = connect({ url: reader.url, key: /token="(.+?)"/.exec(await reply.text())![1] });
      const { bookingId } = await buyer.book({ event, size: 1, seats: [{ row: 'F', seat }] });
      buyer.disconnect();
      const cookie = reply.headers.get('set-cookie')!.split(';')[0];
      return { bookingId: bookingId!, cookie, paid: pay(cookie, bookingId) };
    }

    const [lucky, unlucky] = [await hold('1'), await hold('2')];
    expect(await pay(lucky.cookie, unlucky.bookingId)).toContain('choose your seats first');
    expect(await pay(lucky.cookie)).toContain('choose your seats first');
    for (const { bookingId } of [lucky, unlucky])
      await until(
        'the hold to run out',
        async () => (await reader.client.getBooking({ event, bookingId })).status === 'expired',
      );
    await reader.client.book({ event, size: 1, seats: [{ row: 'F', seat: '2' }] });
    expect(await lucky.paid).toContain('Your seats are F1.');
    expect(await unlucky.paid).toContain('You have been refunded');
    expect(await pay(unlucky.cookie, unlucky.bookingId)).toContain('You have not been charged');
    expect(slow.stdout.match(/Refunded .*/g)).toEqual([`Refunded pay-${unlucky.bookingId}`]);
  });

  test("the demo says where its buyer's page is, and sells there", async () => {
    const demo = await stage.rig.serve(['--demo', '--demo-seconds', '600']);
    const [, path] = await demo.process.printed(/Buyer's page: http:\/\/[\d.:]+(\S+)/);
    const page = await visit(stage, demo.port, path);
    await button(page, 'Best available').click();
    await shows(ticket(page), 'Held for you');
    await expectAccessible(page);
    await button(page, 'Pretend to pay').click();
    await shows(ticket(page), 'Your seats are booked.');
  });
});
