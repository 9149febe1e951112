import {
  button,
  card,
  chooseFromMenu,
  describeInBrowser,
  expectAccessible,
  pickSeat,
  press,
  shows,
} from '../support/browser';
import { openEvent } from '../support/server';

const PHONE = { viewport: { width: 390, height: 844 } };
const HAMLET = {
  name: 'Hamlet',
  venue: { rows: [8, 8, 8] },
  gap: 1,
  maxGroup: 6,
  performance: '2099-03-01T19:30',
  sale: { closes: '2099-03-01T19:00', zone: 'Europe/Amsterdam' },
};

describeInBrowser('a season', (stage) => {
  test('copy an event, sell, refund one seat of four, move the party and add to it', async () => {
    const { client } = stage.server;
    const original = await openEvent(client, { ...HAMLET, policy: 'planned' });
    await client.book({ event: original, size: 3 });
    const page = await stage.open(`#/events/${original}`, { timezoneId: 'Europe/Amsterdam' });
    await chooseFromMenu(page, 'Copy to other dates…');
    await page.getByLabel('Performance').fill('2099-03-08T14:00');
    await expectAccessible(page);
    await press(button(page, 'Make the copy'));
    await shows(page.locator('.page-head'), /On sale Sun 8 Mar 2099, 14:00 .* Closes 8 Mar 2099, 13:30/);
    const event = page.url().split('/').at(-1)!;

    await press(page.getByRole('link', { name: 'Box office' }));
    const [form, ticket] = [card(page, 'New booking'), card(page, 'Booking')];
    await shows(card(page, 'Hall'), 'Sold 0 Held 0 Gap 0 Blocked 0 Free 24 including On offer');
    await form.getByRole('radio', { name: '4' }).check();
    await pickSeat(page, 'A', 1);
    await form.getByLabel('Customer').fill('Zoë Okafor');
    await expectAccessible(page);
    await press(button(form, 'Book now'));
    await shows(ticket, /4 people Row A, seats 1–4 .* Zoë Okafor/);
    const [{ bookingId }] = (await client.listBookings({ event })).bookings;

    await press(button(ticket, 'Give back seats…'));
    await page.getByLabel('Row A, seat 2').check();
    await expectAccessible(page);
    await press(button(page, 'Give back 1 seat'));
    await shows(ticket, '3 people Row A, seats 1, 3–4');
    await expectAccessible(page);

    await press(button(ticket, 'Add or move…'));
    await page.getByLabel('May sit in several parts').uncheck();
    await pickSeat(page, 'A', 4);
    await pickSeat(page, 'A', 2);
    await expectAccessible(page);
    await press(button(page, 'See the change…'));
    await press(button(page, 'Move the party'));
    await shows(ticket, '3 people Row A, seats 2–4');
    await press(button(ticket, 'Add or move…'));
    await page.getByRole('radio', { name: '5' }).check();
    await press(button(page, 'See the change…'));
    await press(button(page, 'Add 2 seats'));
    await shows(ticket, '5 people');
    expect((await client.listBookings({ event })).bookings).toMatchObject([
      { bookingId, size: 5, status: 'confirmed', customer: 'Zoë Okafor' },
    ]);
  });

  test('on a phone, an event is copied to many dates, which are listed, paged and filtered', async () => {
    const event = await openEvent(stage.server.client, { ...HAMLET, name: 'Panto', id: 'panto' });
    const page = await stage.open(`#/events/${event}`, PHONE);
    await chooseFromMenu(page, 'Copy to other dates…');
    await press(button(page, 'Add a date'));
    await page.getByLabel('Repeat').selectOption('Every week');
    await page.getByLabel('For', { exact: true }).selectOption('13 weeks');
    await press(button(page, 'Make 26 copies'));

    await page.getByLabel('From').fill('');
    await shows(page.getByRole('main'), /1 Mar 2099, 19:30 .* 2 Mar 2099, 19:30 .* 1–25 of 27/);
    await expectAccessible(page);
    expect((await page.locator('tbody th').first().boundingBox())!.width).toBeGreaterThan(180);
    await press(button(page, 'Next'));
    await shows(page.getByRole('main'), /25 May 2099, 19:30 .* 26 May 2099, 19:30 .* 26–27 of 27/);
    await page.getByLabel('To', { exact: true }).fill('2099-03-02');
    await page.getByLabel('Order').selectOption('Latest first');
    await shows(page.locator('tbody'), /^Panto \S+ Mon 2 Mar .* Sun 1 Mar (?!.*Panto)/);
  });

  test("an edit keeps what the form does not show, and another admin's edit too", async () => {
    const { client } = stage.server;
    const definition = {
      ...HAMLET,
      policy: 'first-come' as const,
      maxGroup: 2,
      values: [1, 3],
      demand: { groups: [2, 5] },
    };
    const event = await openEvent(client, definition);
    const page = await stage.open(`#/events/${event}`);
    await chooseFromMenu(page, 'Edit the event');
    await page.getByLabel('Distance').fill('1,5');
    await client.putEvent({ event, definition: { ...definition, name: 'Hamlet, revived' } });
    await press(button(page, 'Save the changes'));
    await shows(page.getByRole('alert'), 'Someone else has changed this event');
    await shows(page.getByRole('heading', { level: 1 }), 'Edit Hamlet, revived');
    await press(button(page, 'Save the changes'));
    await shows(card(page, 'Saved'), 'Distance not set → 1.5');
    expect(await client.getDefinition({ event })).toEqual({
      ...definition,
      id: event,
      name: 'Hamlet, revived',
      distance: { metres: 1.5 },
    });
    await press(page.getByRole('link', { name: 'Back to the event' }));
    await shows(page.locator('.page-head'), '1.5 m apart');
  });

  test('sold seats are loaded from a file, a row is renamed, and wheelchair places are released', async () => {
    const event = await openEvent(stage.server.client, { venue: { grid: ['oooo', 'wooo'] } });
    const page = await stage.open(`#/events/${event}/box-office`);
    const upload = (lines: string) =>
      page.getByLabel('File of sold seats').setInputFiles({
        name: 'sold.csv',
        mimeType: 'text/csv',
        buffer: Buffer.from(`Order,Row,Seat,Customer\n${lines}`),
      });
    await chooseFromMenu(page, 'Load sold seats…');
    await upload('7,A,1,Ito\n7,Z,2,Ito\n');
    await shows(page.getByRole('dialog').getByRole('alert'), /Nothing was loaded.* no row Z/);
    await upload('7,A,1,Ito\n7,A,2,Ito\n');
    await shows(page.getByRole('dialog'), '2 seats in 1 new booking');
    await press(button(page, 'Book these seats'));
    await shows(page.getByRole('main'), 'Loaded 2 seats in 1 booking.');
    await shows(card(page, 'Bookings'), 'Row A, seats 1–2 2 people · Ito');

    await chooseFromMenu(page, 'Rename rows or categories…');
    await page.getByLabel('New name').fill('AA');
    await press(button(page, 'Rename'));
    await shows(card(page, 'Bookings'), 'Row AA, seats 1–2');

    await shows(card(page, 'Hall'), 'Free 6 including On offer Accessible');
    await chooseFromMenu(page, 'Release wheelchair places…');
    await press(button(page, 'Release the places'));
    await shows(card(page, 'Hall'), /Free 6 including On offer$/);
  });
});
