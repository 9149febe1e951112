import type { Page } from 'playwright-core';
import { button, card, describeInBrowser, shows, tabTo } from '../support/browser';
import { openEvent, until } from '../support/server';

const HALL = { venue: { grid: ['oooooo', 'oooooo', 'woo.oo'] }, gap: 1, maxGroup: 4 };

describeInBrowser('the box office', (stage) => {
  async function counter(definition = {}, visit = {}) {
    const { client } = stage.server;
    const event = await openEvent(client, { ...HALL, ...definition });
    const page = await stage.open(`#/events/${event}/box-office`, visit);
    await card(page, 'New booking').waitFor();
    const bookings = async () => (await client.listBookings({ event })).bookings;
    return { client, event, page, bookings, form: card(page, 'New booking'), ticket: card(page, 'Booking') };
  }

  async function press(page: Page, ...keys: string[]) {
    for (const key of keys) await page.keyboard.press(key);
  }

  test('a booking made in one tab shows in another', async () => {
    const { event, page, form } = await counter();
    const other = await stage.open(`#/events/${event}`);
    await shows(card(other, 'Latest decisions'), 'No requests yet');
    const picture = () =>
      other
        .locator('.map canvas')
        .first()
        .evaluate((canvas: any) => canvas.toDataURL());
    await shows(card(other, 'Hall'), 'Sold 0');
    // The map is painted in the next frame.
    await other.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
    const empty = await picture();

    await form.getByRole('radio', { name: '3' }).check();
    await shows(form, 'Row A, seats 1–3');
    await button(page, 'Book now').click();

    await shows(card(other, 'People seated'), '3 18% of 17');
    await shows(card(other, 'Hall'), /Sold 3 Held 0 .* Gap 1 /);
    await shows(card(other, 'Latest decisions'), /Accept Row A, seats 1–3 .* A group of 3 was seated/);
    await shows(card(other, 'Decisions over time'), 'Accepts 1 Upgrades 0 Rejections 0');
    await until('the map to change', async () => (await picture()) !== empty);
  });

  test('the keyboard alone holds, confirms, finds and cancels', async () => {
    const { page, form, ticket, bookings } = await counter();
    await tabTo(form.getByRole('radio', { checked: true }));
    await press(page, 'ArrowRight', 'ArrowRight');
    await shows(form, 'Row A, seats 1–4');
    await tabTo(form.getByLabel('Name or reference'));
    await page.keyboard.type('Okafor\n');
    await shows(ticket, /Held .* Row A, seats 1–4 .* left to confirm/);
    await press(page, 'Enter');
    await shows(ticket, 'Confirmed');
    expect(await bookings()).toMatchObject([{ status: 'confirmed', size: 4, reference: 'Okafor' }]);

    // Enter on Done puts the focus back on the sizes, ready for the next in the queue.
    await press(page, 'Enter');
    await form.locator('input:focus').waitFor();
    await press(page, 'ArrowLeft', 'Enter');
    await shows(ticket, /Held 1 person/);
    await tabTo(button(ticket, 'Release'));
    await press(page, 'Enter');
    await shows(ticket, 'Released');

    await tabTo(page.getByLabel('Find a booking'));
    await page.keyboard.type('nobody');
    await shows(card(page, 'Bookings'), 'No booking matches');
    await press(page, ...Array(6).fill('Backspace'));
    await page.keyboard.type('okaf');
    await tabTo(card(page, 'Bookings').getByRole('button', { name: /Okafor/ }));
    await press(page, 'Enter');
    await tabTo(button(ticket, 'Cancel booking…'));
    await press(page, 'Enter');
    await tabTo(button(page, 'Cancel the booking'));
    await press(page, 'Enter');
    await shows(ticket, 'Cancelled');
    await button(ticket, 'Done').and(page.locator(':focus')).waitFor();
    expect(await bookings()).toEqual([]);
  });

  test('seats are picked on the map with the keyboard, a wheelchair place among them', async () => {
    const { page, form, ticket, bookings } = await counter();
    await tabTo(page.getByRole('application'));
    await press(page, 'ArrowDown', 'ArrowDown', 'ArrowDown');
    await shows(page.locator('.readout'), 'Row C, seat 1 · Wheelchair place');
    await press(page, 'Space', 'ArrowRight', 'ArrowRight', 'Space');
    await shows(form, 'Picked on the map Row C, seats 1–3');
    await tabTo(button(form, 'Book now'));
    await press(page, 'Enter');
    await shows(ticket, 'Confirmed');
    expect(await bookings()).toMatchObject([
      { wheelchairs: 1, seats: [{ row: 'C', seat: '1' }, {}, { seat: '3' }] },
    ]);
  });

  test('a picked seat that someone else takes first is refused with the reason', async () => {
    const { client, event, page, form } = await counter({ venue: { rows: [5, 5, 5] } });
    const map = page.getByRole('application');
    const { width, height } = (await map.boundingBox())!;
    await map.click({ position: { x: width / 2, y: height / 2 + 10 } });
    await shows(form, /Picked on the map Row [AB], seat 3/);
    const row = /Row (\w)/.exec(await form.innerText())![1];
    await client.book({ event, size: 1, seats: [{ row, seat: '3' }] });
    await button(form, 'Book now').click();
    await shows(form, 'One person was refused: no free seats fit it');
  });

  test("a hold counts down on the server's clock, can be extended, and shows when it expires", async () => {
    const before = (page: Page) => page.clock.setSystemTime('2040-01-01');
    const { client, event, page, ticket } = await counter({}, { before });
    await button(page, 'Hold seats').click();
    await shows(ticket.getByRole('timer'), /^(5:0\d|4:\d\d)$/);
    await button(ticket, 'Add 5 min').click();
    await shows(ticket.getByRole('timer'), /^(10:0\d|9:\d\d)$/);

    // Under load the hold may end before it can be opened; then another is tried.
    await until('a hold to be opened in time', async () => {
      const { bookingId } = await client.book({ event, size: 1, holdSeconds: 4 });
      const listed = card(page, 'Bookings').getByRole('button', { name: bookingId });
      return listed.click({ timeout: 4000 }).then(
        () => true,
        () => false,
      );
    });
    await shows(ticket, 'Expired');
    expect(await button(ticket, 'Confirm').count()).toBe(0);
  });

  test('pressing again after a lost answer books once', async () => {
    let line: 'up' | 'cut' | 'mended' = 'up';
    const before = (page: Page) =>
      page.routeWebSocket(/socket\.io/, (socket) => {
        socket.connectToServer().onMessage((message) => {
          if (line === 'up' && /^43\d+\[\{"requestId"/.test(String(message))) line = 'cut';
          // Only the transport's greeting passes while the line is cut.
          if (line === 'cut' && !String(message).startsWith('0')) void socket.close();
          else socket.send(message);
        });
      });
    const { page, form, ticket, bookings } = await counter({}, { before });
    await button(form, 'Book now').click();
    await shows(form, 'may or may not be booked');
    expect(await bookings()).toHaveLength(1);

    line = 'mended';
    await shows(page.getByRole('banner'), 'Connected');
    await button(form, 'Book now').click();
    await shows(ticket, 'Row A, seats 1–2');
    expect(await bookings()).toHaveLength(1);
  });
});
