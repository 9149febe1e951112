import type { Page } from 'playwright-core';
import {
  button,
  card,
  describeInBrowser,
  expectAccessible,
  pickSeat,
  press,
  shows,
  tabTo,
} from '../support/browser';
import { until } from '../support/server';
import { Line, openCounter } from './support';

describeInBrowser('the box office', (stage) => {
  const counter = (definition = {}, visit = {}) => openCounter(stage, definition, visit);

  async function type(page: Page, ...keys: string[]) {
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
    await press(button(page, 'Book now'));

    await shows(
      card(other, 'People seated'),
      /No gain so far 3 18% of 17 .* First come seats every group that fits/,
    );
    await shows(card(other, 'Hall'), 'Sold 3 Held 0 Gap 1 Blocked 0 Free 13');
    await shows(card(other, 'Latest decisions'), /Seated 3 people .* Row A, seats 1–3/);
    await shows(card(other, 'Decisions over time'), 'Accepts 1 Upgrades 0 Rejections 0');
    await until('the map to change', async () => (await picture()) !== empty);
  });

  test('the keyboard alone holds, confirms, finds and cancels', async () => {
    const { client, event, page, form, ticket, bookings } = await counter();
    await tabTo(form.getByRole('radio', { checked: true }));
    await type(page, 'ArrowRight', 'ArrowRight');
    await shows(form, 'Row A, seats 1–4');
    await tabTo(form.getByLabel('Customer'));
    await page.keyboard.type('Okafor\n');
    await shows(ticket, /Held .* Row A, seats 1–4 .* left to confirm/);
    await type(page, 'Enter');
    await shows(ticket, 'Confirmed');
    expect(await bookings()).toMatchObject([{ status: 'confirmed', size: 4, customer: 'Okafor' }]);

    // Enter on Done puts the focus back on the sizes, ready for the next in the queue.
    await type(page, 'Enter');
    await form.locator('input:focus').waitFor();
    await type(page, 'ArrowLeft', 'Enter');
    await shows(ticket, /Held 1 person/);
    await tabTo(button(ticket, 'Release'));
    await type(page, 'Enter');
    await shows(ticket, 'Released');

    await tabTo(page.getByLabel('Find a booking'));
    await page.keyboard.type('nobody');
    await shows(card(page, 'Bookings'), 'No booking matches');
    await type(page, ...Array(6).fill('Backspace'));
    await page.keyboard.type('okaf');
    await tabTo(card(page, 'Bookings').getByRole('button', { name: /Okafor/ }));
    await type(page, 'Enter');
    await tabTo(button(ticket, 'Cancel booking…'));
    await type(page, 'Enter');
    await tabTo(button(page, 'Cancel the booking'));
    await type(page, 'Enter');
    await shows(ticket, 'Cancelled');
    await button(ticket, 'Done').and(page.locator(':focus')).waitFor();
    expect(await bookings()).toEqual([]);

    await shows(card(page, 'Bookings'), '4 people · Okafor Cancelled');
    await press(button(ticket, 'Erase the customer'));
    await press(button(page, 'Erase for good'));
    await shows(ticket, 'No customer named');
    expect(JSON.stringify(await client.exportEvent({ event }))).not.toContain('Okafor');
  });

  test('seats are picked on the map with the keyboard, a wheelchair place among them', async () => {
    const { page, form, ticket, bookings } = await counter();
    await tabTo(page.getByRole('application'));
    await type(page, 'ArrowDown', 'ArrowDown', 'ArrowDown');
    await shows(page.locator('.readout'), 'Row C, seat 1 · Wheelchair place');
    await type(page, 'Space');
    await shows(form, 'Picked on the map · 2 people Row C, seats 1–2');
    await tabTo(button(form, 'Change to 1 wheelchair'));
    await type(page, 'Enter');
    await tabTo(button(form, 'Book now'));
    await type(page, 'Enter');
    await shows(ticket, 'Confirmed');
    expect(await bookings()).toMatchObject([
      { wheelchairs: 1, seats: [{ row: 'C', seat: '1' }, { seat: '2' }] },
    ]);
  });

  test('a place that someone else takes first is refused, and the nearest on offer is sold', async () => {
    const line = new Line();
    const { client, event, page, form, ticket } = await counter(
      { venue: { rows: [5, 5] }, seatChoice: 'guided' },
      line.visit,
    );
    await shows(card(page, 'Hall'), 'Free 10 including On offer');
    const map = page.getByRole('application');
    const { width, height } = (await map.boundingBox())!;
    await map.click({ position: { x: width / 2, y: height / 2 + 10 } });
    await shows(form, /Picked on the map · 2 people Row [AB], seats 3–4/);
    const row = /Row (\w)/.exec(await form.innerText())![1];
    line.dropsViews = true;
    await client.book({ event, size: 1, seats: [{ row, seat: '3' }] });
    await press(button(form, 'Book now'));
    await shows(form.getByRole('alert'), 'Those seats are not free');
    await expectAccessible(page);
    const nearest = form.getByRole('alert').getByRole('button').first();
    const seats = await nearest.innerText();
    await press(nearest);
    await press(button(form, 'Book now'));
    await shows(ticket, seats);

    await press(button(ticket, 'Done'));
    await form.getByRole('radio', { name: '1' }).check();
    await press(button(form, 'Book now'));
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
    await press(button(form, 'Book now'));
    await shows(ticket, /7 people .*Circle, row C, .*; row D, /);
    await shows(
      card(page, 'Available'),
      /Gold 8 of 8 up to 4 Silver 1 of 8 .* Stalls 8 of 8 .* Circle 1 of 8/,
    );

    await client.block({ event, seats: runs[0].map(({ section, row, seat }) => ({ section, row, seat })) });
    await client.pause({ event });
    await press(button(ticket, 'Done'));
    await shows(form, 'Booking is paused');
    await form.getByLabel('House sale').check();
    await pickSeat(page, 'A', 2);
    await press(button(form, 'Book now'));
    await shows(ticket, 'House sale Stalls, row A, seats 2–3');
    await shows(card(page, 'Bookings'), /row A, .* row C, /);
  });

  test('groups wait, and take or decline their offers', async () => {
    const { client, event, page, form, ticket } = await counter({ venue: { rows: [2] } });
    const { bookingId } = await client.book({ event, size: 2 });
    for (const name of ['Abara', 'Brandt']) {
      await form.getByLabel('Customer').fill(name);
      await press(button(form, 'Put on the waiting list'));
      await shows(page.getByRole('main'), `${name} is on the waiting list`);
    }
    const live = await stage.open(`#/events/${event}`);
    await shows(card(live, 'Waiting list'), /2 groups waiting No. 1 · 2 people · Abara .* Brandt/);
    await expectAccessible(live);

    await client.cancel({ event, bookingId: bookingId! });
    await shows(card(page, 'Waiting list'), 'Abara Offered');
    await press(button(page, 'Take Abara off the list'));
    await press(button(page, 'Decline the offer'));
    await press(button(page, 'See the offer to Brandt'));
    await press(button(ticket, 'Confirm'));
    await shows(ticket, /Confirmed .* Brandt/);
    await shows(card(live, 'Waiting list'), 'Nobody is waiting');
  });

  test("a hold counts down on the server's clock, and can be extended", async () => {
    const before = (page: Page) => page.clock.setSystemTime('2040-01-01');
    const { page, ticket } = await counter({}, { before });
    await press(button(page, 'Hold seats'));
    await shows(ticket.getByRole('timer'), /^(5:0\d|4:\d\d)$/);
    await press(button(ticket, 'Add 5 min'));
    await shows(ticket.getByRole('timer'), /^(10:0\d|9:\d\d)$/);
  });
});
