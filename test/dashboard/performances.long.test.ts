import { button, card, chooseFromMenu, describeInBrowser, press, shows } from '../support/browser';
import { openEvent } from '../support/server';
import { field, openCounter, seatsOf, twice } from './support';

const night = (name: string, day: number) => ({
  name,
  venue: { rows: [4, 4] },
  gap: 0,
  maxGroup: 4,
  performance: `2099-03-0${day}T19:30`,
  sale: { zone: 'UTC', closes: `2099-03-0${day}T19:00` },
});

describeInBrowser('several performances', (stage) => {
  test('a series names the night in its way, and is booked without it', async () => {
    const { client } = stage.server;
    const second = await openEvent(client, night('Ring', 2));
    const full = await openEvent(client, night('Ring', 3));
    await client.book({ event: second, size: 4, seats: seatsOf('A', 1, 2, 3, 4) });
    await client.book({ event: full, size: 8, split: true });
    const { page, form, ticket } = await openCounter(stage, night('Ring', 1));
    await form.getByLabel('Customer').fill('Varga');
    await twice(page, 'Book a series…', 'Tick all 2');
    await twice(page, 'Tick all 2', /in the way: Ring · Tue 3 Mar 2099, 19:30 · No room Back/);
    await page.getByRole('checkbox', { name: /3 Mar/ }).uncheck();
    await shows(page.getByRole('dialog'), 'On every night · 2 people Row B');
    await twice(page, 'Book 2 performances', 'Booked for 2 performances');
    await shows(ticket, /Confirmed 2 people Row B.* Varga/);
    const { bookings } = await client.findBookings({ search: 'Varga' });
    expect(bookings).toHaveLength(2);
    expect(bookings[0].seats).toEqual(bookings[1].seats);
  });

  test('a customer is found in all events, and exchanged to another night', async () => {
    const { client } = stage.server;
    const booked = await openEvent(client, night('Tosca', 2));
    await client.book({ event: booked, size: 2, seats: seatsOf('B', 3, 4), customer: 'Moreau' });
    const { event, page, ticket, bookings } = await openCounter(stage, night('Tosca', 1));
    await field(page, 'Find a booking').fill('Moreau');
    await press(page.getByRole('link', { name: 'Look in all events' }));
    await shows(page.getByRole('row', { name: /Moreau/ }), 'Tosca Mon 2 Mar 2099, 19:30 Confirmed');
    await press(page.getByRole('link', { name: 'Moreau' }));
    await twice(page, 'Another night…', 'Exchange to');
    await page.getByRole('radio', { name: /1 Mar/ }).check();
    await shows(page.getByRole('dialog'), 'Afterwards · 2 people Row B, seats 3–4');
    await field(page, 'Take the best free seats instead').check();
    await shows(page.getByRole('dialog'), 'Afterwards · 2 people Row A, seats 1–2');
    await twice(page, 'Exchange', 'Open their new booking');
    await shows(ticket, 'Exchanged');
    await press(page.getByRole('link', { name: 'Open their new booking' }));
    await shows(ticket, /Confirmed 2 people Row A, seats 1–2 .* Moreau/);
    expect(page.url()).toContain(event);
    expect(await bookings()).toMatchObject([{ customer: 'Moreau' }]);
    expect((await client.listBookings({ event: booked })).bookings).toEqual([]);
  });

  test('standing places are booked for a series, and exchanged', async () => {
    const gig = (day: number) => ({
      ...night('Gig', day),
      venue: { rows: [4], areas: [{ name: 'Pit', capacity: 9 }] },
    });
    const { client } = stage.server;
    const other = await openEvent(client, gig(2));
    await client.book({ event: other, size: 1, area: 'Pit' });
    const { page, form } = await openCounter(stage, gig(1));
    await form.getByLabel('Where').selectOption('Pit (standing)');
    await press(button(page, 'Book a series…'));
    await page.getByRole('checkbox', { name: /2 Mar/ }).check();
    await press(button(page, 'Book 2 performances'));
    await press(button(page, 'Another night…'));
    await page.getByRole('radio', { name: /2 Mar/ }).check();
    await press(button(page, 'Exchange'));
    await press(page.getByRole('link', { name: 'Open their new booking' }));
    await shows(card(page, 'Hall'), 'Pit: 4 of 9 standing places free');
  });

  test('copies go on sale on one day, and moving a performance warns of the times left behind', async () => {
    const { client } = stage.server;
    const event = await openEvent(client, night('Aida', 1));
    const page = await stage.open(`#/events/${event}`);
    await chooseFromMenu(page, 'Copy to other dates…');
    await field(page, 'Repeat').selectOption('Every week');
    await field(page, 'All go on sale').fill('2099-01-10T10:00');
    await press(button(page, 'Make 4 copies'));
    await shows(page.getByRole('main'), /(Opens 10 Jan 2099, 10:00.*){4}/);

    await page.goto(`${stage.server.url}/#/events/${event}/edit`);
    await field(page, 'Performance').fill('2099-04-01T19:30');
    await field(page, 'Presale opens').fill('2099-01-05T10:00');
    await field(page, 'Sale opens').fill('2099-01-10T10:00');
    await field(page, 'Refuse only for a gain of').fill('2');
    await press(button(page, 'Save the changes'));
    await shows(card(page, 'Saved').getByRole('status'), /Sale closes/);
    expect(await client.getDefinition({ event })).toMatchObject({
      minGainToRefuse: 2,
      sale: { presale: '2099-01-05T10:00' },
    });
    await press(page.getByRole('link', { name: 'Back to the event' }));
    await shows(page.locator('.page-head'), 'Presale opens 5 Jan 2099, 10:00');
  });
});
