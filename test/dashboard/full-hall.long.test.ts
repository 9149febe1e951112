import { button, card, chooseFromMenu, describeInBrowser, pickSeat, press, shows } from '../support/browser';
import { until } from '../support/server';
import { field, openCounter, seatsOf, twice } from './support';

const SMALL = { venue: { rows: [4, 4] }, gap: 0 };

describeInBrowser('putting things right in a full hall', (stage) => {
  test('two parties swap, and broken seats are blocked before a waiting group is offered them', async () => {
    const { client, event, page, ticket, bookings } = await openCounter(stage, SMALL);
    await client.book({ event, size: 4, seats: seatsOf('A', 1, 2, 3, 4), customer: 'Abara' });
    await client.book({ event, size: 4, seats: seatsOf('B', 1, 2, 3, 4), customer: 'Brandt' });
    await client.wait({ event, size: 1 });
    await press(card(page, 'Bookings').getByRole('button', { name: /Abara/ }));
    await twice(page, 'Swap seats…', 'Find the other party');
    await page.getByRole('radio', { name: /Brandt/ }).check();
    await shows(page.getByRole('dialog'), 'Row A, seats 1–4 Afterwards · 4 people Row B, seats 1–4');
    await twice(page, 'Swap the seats', 'Brandt now has: Row A, seats 1–4');
    await shows(ticket, /Row B, seats 1–4 .* Abara/);

    await press(button(ticket, 'Give back seats…'));
    await field(page, 'Row B, seat 4').check();
    await field(page, 'Block the seats that are given up').check();
    await press(button(page, 'Give back 1 seat'));
    await shows(card(page, 'Hall'), 'Sold 7 Held 0 Gap 0 Blocked 1');
    await press(button(ticket, 'Cancel booking…'));
    await field(page, 'Block the seats that are given up').check();
    await press(button(page, 'Cancel the booking'));
    await shows(card(page, 'Hall'), 'Sold 4 Held 0 Gap 0 Blocked 4');
    expect(await bookings()).toMatchObject([{ customer: 'Brandt', seats: seatsOf('A', 1, 2, 3, 4) }]);
  });

  test('a hold that ran out is confirmed, but only while its seats are free', async () => {
    const { client, event, page, ticket, bookings } = await openCounter(stage, SMALL);
    for (const [customer, row] of [
      ['Early', 'A'],
      ['Late', 'B'],
    ])
      await client.book({ event, size: 2, seats: seatsOf(row, 1, 2), customer, holdSeconds: 0.1 });
    await until('both to run out', async () => (await bookings()).length === 0);
    await client.book({ event, size: 1, seats: seatsOf('B', 1) });
    await field(page, 'Show').selectOption('Ran out');
    await press(card(page, 'Bookings').getByRole('button', { name: /Late/ }));
    await twice(page, 'Confirm if still free', 'The hold has expired, and its seats are no longer free');
    await press(card(page, 'Bookings').getByRole('button', { name: /Early/ }));
    await press(button(ticket, 'Confirm if still free'));
    await shows(ticket, /Confirmed 2 people Row A, seats 1–2 .* Early/);
  });

  test('a refusal offers what would work, waiting groups are moved, and the night is called off', async () => {
    const { client, event, page, form } = await openCounter(stage, SMALL);
    for (const row of 'AB') await client.book({ event, size: 2, seats: seatsOf(row, 1, 2) });
    await client.wait({ event, size: 4, customer: 'Abara' });
    await form.getByRole('radio', { name: '3' }).check();
    await press(button(form, 'Book now'));
    await shows(form.getByRole('alert'), 'Ask for 2 people Ask to sit in parts');
    await twice(page, 'Ask to sit in parts', /Best seats now Row A, .*; row B/);
    await client.book({ event, size: 2 });
    await form.getByLabel('Customer').fill('Brandt');
    await press(button(form, 'Put on the waiting list'));
    const list = card(page, 'Waiting list');
    await shows(list, /No. 1 · 4 people · Abara .* No. 2 · 3 people · Brandt .* May sit in parts/);
    await twice(page, 'Move Brandt in the list', 'They are at 2 now');
    await twice(page, 'Move them', /No. 1 · 3 people · Brandt .* No. 2 · 4 people · Abara/);

    await chooseFromMenu(page, 'Call off the performance…');
    await twice(page, 'Call off the performance', 'Called off');
    await shows(list, 'Nobody is waiting');
    await shows(card(page, 'Hall'), 'Sold 6');
  });

  test('a key is given an allocation and the presale, and sells from that allocation alone', async () => {
    const admin = await stage.open('#/keys');
    await press(button(admin, 'New key'));
    await field(admin, 'Name').fill('Fan club');
    await field(admin, 'Allocations').fill('Fans');
    await field(admin, 'May sell during a presale').check();
    await press(button(admin, 'Make the key'));
    await shows(admin.getByRole('row', { name: /Fan club/ }), 'Presale · Sells from Fans');

    const key = await field(admin, 'Key').inputValue();
    const { client, event, form, ticket } = await openCounter(stage, SMALL, { key });
    await client.block({ event, allocation: 'Press', seats: seatsOf('A', 1, 2) });
    await client.block({ event, allocation: 'Fans', seats: seatsOf('B', 3, 4) });
    await shows(form.getByLabel('Sell from'), /^General sale Fans$/);
    await form.getByLabel('Sell from').selectOption('Fans');
    await press(button(form, 'Book now'));
    await shows(ticket, 'From Fans Row B, seats 3–4');
  });

  test('an allocation is made on the map, sold from and released', async () => {
    const sale = { zone: 'America/New_York' };
    const { client, event, page, form, ticket } = await openCounter(stage, { ...SMALL, sale });
    await press(page.getByRole('link', { name: 'Live' }));
    await press(button(page, 'Block or allocate'));
    for (const seat of [1, 2, 3]) await pickSeat(page, 'B', seat);
    await twice(page, 'Allocate…', 'Keep seats for someone');
    await field(page, 'Allocation').fill('press');
    await field(page, 'Kept until').fill('2099-01-01T12:00');
    await twice(page, 'Allocate 3 seats', 'press 3 of 3 left · Until 1 Jan 2099, 12:00');
    expect((await client.listAllocations({ event })).allocations).toMatchObject([
      { until: '2099-01-01T17:00:00.000Z' },
    ]);

    await press(page.getByRole('link', { name: 'Box office' }));
    await form.getByLabel('Sell from').selectOption('press');
    await shows(card(page, 'Hall'), 'Blocked 5 Free 3');
    await pickSeat(page, 'B', 2);
    await press(button(form, 'Book now'));
    await shows(ticket, 'From press Row B, seats 2–3');

    await press(page.getByRole('link', { name: 'Live' }));
    await shows(card(page, 'Allocations'), '1 of 3 left');
    await twice(page, 'Release press', 'with 1 seat left');
    await twice(page, 'Release the seats', 'Sold 2 Held 0 Gap 0 Blocked 0 Free 6');
  });
});
