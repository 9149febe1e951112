import type { Page } from 'playwright-core';
import {
  button,
  card,
  describeInBrowser,
  expectAccessible,
  pickSeat,
  shows,
  tabTo,
} from '../support/browser';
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
    await shows(card(other, 'Hall'), /Sold 3 Held 0 .*Gap 1 /);
    await shows(card(other, 'Latest decisions'), /Seated 3 people .* Row A, seats 1–3/);
    await shows(card(other, 'Decisions over time'), 'Accepts 1 Upgrades 0 Rejections 0');
    await until('the map to change', async () => (await picture()) !== empty);
  });

  test('the keyboard alone holds, confirms, finds and cancels', async () => {
    const { client, event, page, form, ticket, bookings } = await counter();
    await tabTo(form.getByRole('radio', { checked: true }));
    await press(page, 'ArrowRight', 'ArrowRight');
    await shows(form, 'Row A, seats 1–4');
    await tabTo(form.getByLabel('Customer'));
    await page.keyboard.type('Okafor\n');
    await shows(ticket, /Held .* Row A, seats 1–4 .* left to confirm/);
    await press(page, 'Enter');
    await shows(ticket, 'Confirmed');
    expect(await bookings()).toMatchObject([{ status: 'confirmed', size: 4, customer: 'Okafor' }]);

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

    await shows(card(page, 'Bookings'), 'No booking matches');
    await page.getByLabel('Show', { exact: true }).selectOption('Cancelled');
    await shows(card(page, 'Bookings'), '4 people · Okafor Cancelled');
    await button(ticket, 'Erase the customer').click();
    await button(page, 'Erase for good').click();
    await shows(ticket, 'No customer named');
    expect(JSON.stringify(await client.exportEvent({ event }))).not.toContain('Okafor');
  });

  test('seats are picked on the map with the keyboard, a wheelchair place among them', async () => {
    const { page, form, ticket, bookings } = await counter();
    await tabTo(page.getByRole('application'));
    await press(page, 'ArrowDown', 'ArrowDown', 'ArrowDown');
    await shows(page.locator('.readout'), 'Row C, seat 1 · Wheelchair place');
    await press(page, 'Space');
    await shows(form, 'Picked on the map · 2 people Row C, seats 1–2');
    await tabTo(button(form, 'Book now'));
    await press(page, 'Enter');
    await shows(ticket, 'Confirmed');
    expect(await bookings()).toMatchObject([
      { wheelchairs: 1, seats: [{ row: 'C', seat: '1' }, { seat: '2' }] },
    ]);
  });

  test('a place that someone else takes first is refused, and the nearest on offer is sold', async () => {
    const { client, event, page, form, ticket } = await counter({
      venue: { rows: [5, 5] },
      seatChoice: 'guided',
    });
    await shows(card(page, 'Hall'), 'Free 10 On offer 10');
    const map = page.getByRole('application');
    const { width, height } = (await map.boundingBox())!;
    await map.click({ position: { x: width / 2, y: height / 2 + 10 } });
    await shows(form, /Picked on the map · 2 people Row [AB], seats 3–4/);
    const row = /Row (\w)/.exec(await form.innerText())![1];
    await client.book({ event, size: 1, seats: [{ row, seat: '3' }] });
    await button(form, 'Book now').click();
    await shows(form.getByRole('alert'), 'Those seats are not free');
    await expectAccessible(page);
    const nearest = form.getByRole('alert').getByRole('button').first();
    const seats = await nearest.innerText();
    await nearest.click();
    await button(form, 'Book now').click();
    await shows(ticket, seats);

    await button(ticket, 'Done').click();
    await form.getByRole('radio', { name: '1' }).check();
    await button(form, 'Book now').click();
    await shows(ticket, 'Confirmed');
    const { changes } = await client.listChanges({ event, after: 0 });
    const [, refused, again, next] = changes.flatMap((each) =>
      each.type === 'decided' ? [each.request.buyer] : [],
    );
    expect([again === refused, next === refused]).toEqual([true, false]);
  });

  test('staff seat a class in parts, keep to a section, and sell blocked seats in a pause', async () => {
    const rowOf = (section: string, row: string, y: number) =>
      [1, 2, 3, 4].map((x) => ({ section, row, seat: String(x), x, y, category: y < 3 ? 'Gold' : 'Silver' }));
    const runs = [
      rowOf('Stalls', 'A', 0),
      rowOf('Stalls', 'B', 1),
      rowOf('Circle', 'C', 3),
      rowOf('Circle', 'D', 4),
    ];
    const { key } = await stage.server.client.createKey({ name: 'front of house', role: 'staff' });
    const { client, event, page, form, ticket } = await counter({ venue: { runs }, gap: 0 }, { key });
    await form.getByRole('radio', { name: 'More' }).check();
    await form.getByLabel('How many').fill('7');
    await form.getByLabel('Section').selectOption('Circle');
    await shows(form, /Circle, row C, .*; row D, /);
    await button(form, 'Book now').click();
    await shows(ticket, /7 people .*Circle, row C, .*; row D, /);
    await shows(
      card(page, 'Available'),
      /Gold 8 of 8 up to 4 Silver 1 of 8 .* Stalls 8 of 8 .* Circle 1 of 8/,
    );

    await client.block({ event, seats: runs[0].map(({ section, row, seat }) => ({ section, row, seat })) });
    await client.pause({ event });
    await button(ticket, 'Done').click();
    await shows(form, 'Booking is paused');
    await form.getByLabel('House sale').check();
    await pickSeat(page, 'A', 2);
    await button(form, 'Book now').click();
    await shows(ticket, 'House sale Stalls, row A, seats 2–3');
    await shows(card(page, 'Bookings'), /row A, .* row C, /);
  });

  test('groups wait, and take or decline their offers', async () => {
    const { client, event, page, form, ticket } = await counter({ venue: { rows: [2] } });
    const { bookingId } = await client.book({ event, size: 2 });
    for (const name of ['Abara', 'Brandt']) {
      await form.getByLabel('Customer').fill(name);
      await button(form, 'Put on the waiting list').click();
      await shows(form, `${name} is on the waiting list`);
    }
    const live = await stage.open(`#/events/${event}`);
    await shows(card(live, 'Waiting list'), /2 groups waiting 2 people · Abara .* Brandt/);
    await expectAccessible(live);

    await client.cancel({ event, bookingId: bookingId! });
    await shows(card(page, 'Waiting list'), 'Abara Offered');
    await button(page, 'Take Abara off the list').click();
    await button(page, 'Decline the offer').click();
    await button(page, 'See the offer to Brandt').click();
    await button(ticket, 'Confirm').click();
    await shows(ticket, /Confirmed .* Brandt/);
    await shows(card(live, 'Waiting list'), 'Nobody is waiting');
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
    await shows(form, 'may or may not have gone through');
    expect(await bookings()).toHaveLength(1);

    line = 'mended';
    await shows(page.getByRole('banner'), 'Connected');
    await button(form, 'Book now').click();
    await shows(ticket, 'Row A, seats 1–2');
    expect(await bookings()).toHaveLength(1);
  });
});
