import { button, card, describeInBrowser, pickSeat, press, shows } from '../support/browser';
import { until } from '../support/server';
import { Line, openCounter, seatsOf, usePatienceUp } from './support';

const ROWS = { venue: { rows: [10, 10, 10] }, gap: 0, maxGroup: 8 };

describeInBrowser('slips at the box office', (stage) => {
  test('a change of seats is shown first, and one press cannot shrink a party', async () => {
    const { client, event, page, ticket, bookings } = await openCounter(stage, ROWS);
    const seats = [...seatsOf('A', 1, 2, 3, 4, 5, 6), ...seatsOf('B', 1, 2, 3, 4, 5, 6)];
    await client.book({ event, size: 12, split: true, seats });
    await client.book({ event, size: 3, seats: seatsOf('A', 8, 9, 10) });
    await shows(card(page, 'Hall'), 'Sold 15');
    const dialog = page.getByRole('dialog');

    await pickSeat(page, 'A', 1);
    await press(button(ticket, 'Add or move…'));
    await pickSeat(page, 'A', 7);
    await press(button(page, 'See the change…'));
    await shows(dialog, /Now · 12 people .* Afterwards · 13 people Row A, seats 1–7; row B, seats 1–6/);
    await press(button(dialog, 'Add 1 seat'));
    await shows(ticket, '13 people');

    await pickSeat(page, 'A', 9);
    await shows(ticket, ' 3 people');
    await press(button(ticket, 'Add or move…'));
    await page.getByRole('radio', { name: '5' }).check();
    await press(button(page, 'See the change…'));
    await shows(
      dialog,
      'Now · 3 people Row A, seats 8–10 Afterwards · 5 people Row C, seats 1–5 The party would have to move',
    );
    await client.book({ event, size: 1, seats: seatsOf('C', 1) });
    await press(button(dialog, 'Add 2 seats and move'));
    await shows(dialog, 'They keep the seats that they have');
    expect((await bookings())[1].seats).toMatchObject(seatsOf('A', 8, 9, 10));
  });

  test('nothing is booked while the form and the picked seats disagree', async () => {
    const rowOf = (row: string, y: number, category: string) =>
      [1, 2, 3, 4].map((x) => ({ row, seat: String(x), x, y, category, wheelchair: row === 'B' && x === 1 }));
    const runs = [rowOf('A', 0, 'Gold'), rowOf('B', 1, 'Silver')];
    const { page, form, ticket, bookings } = await openCounter(stage, { venue: { runs }, gap: 0 });
    async function isStopped(text: string, verb = 'Book now') {
      await shows(page.locator('.counter').getByRole('alert'), text);
      expect(await button(page, verb).isDisabled()).toBe(true);
    }
    await form.getByLabel('Wheelchairs').selectOption('1');
    await pickSeat(page, 'A', 1);
    await isStopped('have no wheelchair place, but the form asks for 1');
    await page.getByRole('application').press('Enter');
    await form.getByLabel('Wheelchairs').selectOption('None');
    await pickSeat(page, 'B', 1);
    await isStopped('have 1 wheelchair place, but the form asks for none');
    await form.getByLabel('Category').selectOption('Silver');
    await pickSeat(page, 'A', 1);
    await isStopped('These seats are not in Silver');
    expect(await bookings()).toEqual([]);
    await press(button(form, 'Take them in any category'));
    await press(button(form, 'Book now'));
    await shows(ticket, 'Gold Row A, seats 1–2');

    await press(button(ticket, 'Add or move…'));
    await pickSeat(page, 'B', 1);
    await isStopped('have 1 wheelchair place', 'See the change…');
  });

  test('the size that is typed is the size that is booked, and seats pressed in turn are the seats', async () => {
    const { page, form, ticket, bookings } = await openCounter(stage, ROWS);
    await form.getByRole('radio', { name: 'More' }).check();
    await form.getByLabel('How many').fill('');
    await page.keyboard.type('1200\n');
    await shows(form.getByRole('alert'), 'from 1 to 1,000');
    await form.getByLabel('How many').fill('6');
    await press(button(form, 'Book now'));
    await press(button(ticket, 'Done'));

    await form.getByRole('radio', { name: '3' }).check();
    for (const seat of [4, 5, 6]) await pickSeat(page, 'B', seat);
    await shows(form, 'Row B, seats 4–6');
    await page.keyboard.press('Enter');
    await shows(ticket, 'Held 3 people Row B, seats 4–6');
    expect(await bookings()).toMatchObject([{ size: 6 }, { size: 3 }]);
  });

  test('a hold that runs out says so, is found by name, and can be made again', async () => {
    const { client, event, page, ticket, bookings } = await openCounter(stage, ROWS);
    const ask = { event, size: 2, seats: seatsOf('B', 2, 3), customer: 'Moreau' };
    await page.getByLabel('Find a booking').fill('Moreau');
    await shows(card(page, 'Bookings'), 'No booking matches');
    await client.book({ ...ask, holdSeconds: 1 });
    await press(card(page, 'Bookings').getByRole('button', { name: /Moreau/ }));
    await shows(ticket.getByRole('alert'), 'The hold ran out, and nothing was sold');
    await shows(card(page, 'Bookings'), 'Moreau Hold ran out');
    expect(await ticket.locator('.primary').count()).toBe(0);

    await page.keyboard.press('Enter');
    await shows(ticket, /Held 2 people Row B, seats 2–3 .* Moreau/);
    expect(await bookings()).toMatchObject([{ status: 'held', customer: 'Moreau' }]);
  });

  test('the sale in progress outlasts a look at a booking, another page and a reload', async () => {
    const { client, event, page, form, ticket } = await openCounter(stage, ROWS);
    await client.book({ event, size: 2 });
    await form.getByRole('radio', { name: '3' }).check();
    await form.getByLabel('Customer').fill('Varga');
    await pickSeat(page, 'C', 2);
    await shows(card(page, 'Hall'), 'Sold 2');
    await pickSeat(page, 'A', 1);
    await press(button(ticket, 'Done'));
    await press(page.getByRole('link', { name: 'Live' }));
    await page.goBack();
    await page.reload();
    await press(button(form, 'Book now'));
    await shows(ticket, /3 people Row C, seats 2–4 .* Varga/);
    await shows(card(page, 'Bookings'), /Varga .* Row A, seats 1–2/);
    expect(await page.evaluate('JSON.stringify(sessionStorage)')).not.toContain('Varga');
  });

  test('nothing stale stays on show', async () => {
    const { client, event, page, form } = await openCounter(stage);
    await shows(card(page, 'Hall'), 'Free 17');
    await shows(card(page, 'Available'), '17 seats free');

    await client.pause({ event });
    await shows(form, 'Booking is paused');
    await press(button(form, 'Book now'));
    await shows(form.getByRole('alert'), 'Booking is paused');
    await client.resume({ event });
    await shows(form, /^(?!.*paused)/);

    await pickSeat(page, 'B', 1);
    const { bookingId } = await client.book({ event, size: 2, seats: seatsOf('B', 1, 2) });
    await shows(form, /^(?!.*Picked).*No longer free: Row B, seats 1–2/);
    expect(await button(form, 'Book now').isDisabled()).toBe(true);

    await client.cancel({ event, bookingId: bookingId! });
    await shows(card(page, 'Bookings'), 'No current bookings');
    await press(button(page, 'Show all'));
    await shows(card(page, 'Bookings'), 'Cancelled');
  });

  test('a sale whose answer is lost is made once, and comes back by itself', async () => {
    const line = new Line();
    const { page, form, ticket, bookings } = await openCounter(stage, {}, line.visit);
    await pickSeat(page, 'B', 1);
    line.cutsAtAnswerTo = 'book';
    await press(button(form, 'Book now'));
    await until('the line to be cut', () => line.isCut);
    await usePatienceUp(page);
    await shows(form, 'may or may not have gone through');
    expect(await bookings()).toHaveLength(1);

    line.isCut = false;
    await shows(ticket, 'Confirmed 2 people Row B, seats 1–2');
    await shows(page.locator('body'), /^(?!.*Cannot reach).*Connected/);
    expect(await bookings()).toHaveLength(1);
  });

  test('after a lost answer and a reload, another button does not book the customer again', async () => {
    const line = new Line();
    const { page, form, bookings } = await openCounter(stage, {}, line.visit);
    line.cutsAtAnswerTo = 'book';
    await press(button(form, 'Book now'));
    await until('the line to be cut', () => line.isCut);
    await page.goto('about:blank');
    Object.assign(line, { isCut: false, delays: 'listBookings' });
    await page.goBack();
    await press(button(form, 'Hold seats'));
    await shows(form, 'The earlier press, which got no answer, did arrive');
    expect(await bookings()).toMatchObject([{ status: 'confirmed' }]);
  });
});
