// The buttons of allocations, series, swaps, tables and webhooks are double-clicked in their own tests.
import { button, card, chooseFromMenu, describeInBrowser, pickSeat, press, shows } from '../support/browser';
import { openEvent, until } from '../support/server';
import { doubleClick, fileOf, openCounter, seatsOf, twice } from './support';

describeInBrowser('a double click acts once', (stage) => {
  const changesOf = async (event: string) =>
    (await stage.server.client.listChanges({ event, after: 0 })).changes.map(({ type }) => type).join(' ');

  test('on every button of the box office', async () => {
    const { client, event, page, form, bookings } = await openCounter(stage, {
      venue: { rows: [4] },
      gap: 0,
    });
    await twice(page, 'Hold seats', 'left to confirm');
    await twice(page, 'Add 5 min', /(10:0|9:\d)\d left/);
    await twice(page, 'Release', 'no longer has these seats');
    await twice(page, 'Done', 'New booking');
    await press(button(page, 'Hold seats'));
    await twice(page, 'Confirm', 'Cancel booking…');
    await twice(page, 'Add or move…', 'Add seats or move');
    await page.getByRole('radio', { name: '3' }).check();
    await twice(page, 'See the change…', 'Afterwards');
    await twice(page, 'Add 1 seat', 'Cancel booking…');
    await twice(page, 'Give back seats…', 'no longer wanted');
    await page.getByLabel('Row A, seat 3').check();
    await twice(page, 'Give back 1 seat', /^(?!.*no longer wanted)/);
    await twice(page, 'Change the customer', 'Who is it for?');
    await page.getByLabel('Customer', { exact: true }).fill('Ito');
    await twice(page, 'Save', /^(?!.*Who is it for)/);
    await twice(page, 'Erase the customer', 'will be gone');
    await twice(page, 'Erase for good', 'No customer named');
    await twice(page, 'Cancel booking…', 'will be given up');
    await twice(page, 'Cancel the booking', 'no longer has these seats');
    await press(button(page, 'Done'));
    await form.getByRole('radio', { name: '4' }).check();
    await twice(page, 'Book now', 'Cancel booking…');
    await press(button(page, 'Done'));
    await form.getByLabel('Customer').fill('Abara');
    await twice(page, 'Put on the waiting list', 'Abara is on the waiting list');
    expect((await client.listWaiting({ event })).entries).toHaveLength(1);
    await twice(page, 'Take Abara off the list', 'They lose their place');
    await twice(page, 'Take them off', 'Nobody is waiting');

    expect(await changesOf(event)).toBe(
      'decided extended released decided confirmed amended amended cancelled decided waiting left',
    );
    expect(await bookings()).toMatchObject([{ size: 4, status: 'confirmed' }]);
  });

  test("on every button of an event's page", async () => {
    const { client } = stage.server;
    const event = await openEvent(client, {
      name: 'Gala',
      venue: { grid: ['oooo', 'oooo', 'wooo'] },
      performance: '2099-03-01T19:30Z',
    });
    await client.block({ event, seats: seatsOf('A', 1) });
    const page = await stage.open(`#/events/${event}`);
    await doubleClick(button(page, 'Pause'), () => button(page, 'Resume').waitFor(), 150);
    await twice(page, 'Resume', 'On sale');
    await twice(page, 'Block or allocate', 'Pick seats');
    await pickSeat(page, 'A', 1);
    await pickSeat(page, 'A', 2);
    await twice(page, 'Unblock 1', 'Blocked 0');
    await twice(page, 'Block 1', 'Blocked 1');

    async function answer(item: string, verb: string, fill?: () => Promise<unknown>) {
      await chooseFromMenu(page, item);
      await fill?.();
      await doubleClick(button(page, verb), () => page.getByRole('dialog').waitFor({ state: 'detached' }));
    }
    await answer('Load sold seats…', 'Book these seats', () =>
      page.getByLabel('File of sold seats').setInputFiles(fileOf('Row,Seat\nB,1\n')),
    );
    await answer('Rename rows or categories…', 'Rename', () => page.getByLabel('New name').fill('AA'));
    await answer('Release wheelchair places…', 'Release the places');
    await answer('Close the sale…', 'Close the sale');
    await answer('Reopen the sale…', 'Reopen the sale');
    expect(await changesOf(event)).toBe(
      'blocked paused resumed unblocked blocked decided relabelled updated updated closed reopened',
    );

    await answer('Copy to other dates…', 'Make the copy');
    await shows(page.locator('.page-head'), '2 Mar 2099');
    expect((await client.listEvents({ search: 'Gala' })).events).toHaveLength(2);
    await chooseFromMenu(page, 'Edit the event');
    await page.getByLabel('Gap').fill('1');
    await twice(page, 'Save the changes', 'Back to the event');
    await press(page.getByRole('link', { name: 'Back to the event' }));
    await answer('Delete the event…', 'Delete the event');
    expect((await client.listEvents({ search: 'Gala' })).events).toMatchObject([{ id: event }]);
  });

  test('in making events and keys', async () => {
    const { client } = stage.server;
    const page = await stage.open('#/new');
    await page.getByLabel('Name', { exact: true }).fill('Recital');
    await page.getByLabel('Type rows').check();
    await page.getByLabel('Rows, front first').fill('4');
    await twice(page, 'Open the sale', 'Latest decisions');

    await press(page.getByRole('link', { name: 'Keys' }));
    await twice(page, 'New key', 'Only for these events');
    await page.getByLabel('Name').fill('Till');
    await twice(page, 'Make the key', 'shown only this once');
    expect((await client.listKeys()).keys).toHaveLength(1);
    await twice(page, 'Revoke Till', 'Its bookings stay');
    await twice(page, 'Revoke the key', 'No keys have been made');
  });

  test('but a later click counts, the zoom takes every click, and Enter held down acts once', async () => {
    const { page, ticket } = await openCounter(stage);
    await page.evaluate('window.clicks = 0; document.onclick = () => clicks++');
    await button(page, 'Zoom in').dblclick();
    expect(await page.evaluate('clicks')).toBe(2);

    await press(button(page, 'Pause'));
    await button(page, 'Resume').waitFor();
    await page.waitForTimeout(550);
    await button(page, 'Resume').click();
    await button(page, 'Pause').waitFor();

    await page.getByLabel('Customer').focus();
    await page.keyboard.down('Enter');
    await until('the focus on Confirm', () => button(ticket, 'Confirm').and(page.locator(':focus')).count());
    await page.evaluate('clicks = 0');
    await page.keyboard.down('Enter');
    expect(await page.evaluate('clicks')).toBe(0);
    await shows(card(page, 'Bookings'), 'Held');
  });
});
