import type { Page } from 'playwright-core';
import { button, card, chooseFromMenu, describeInBrowser, press, shows } from '../support/browser';
import { ADMIN_KEY, openEvent, until } from '../support/server';
import { field, fileOf, Line, PHONE } from './support';

const SHOW = {
  venue: { rows: [6, 6] },
  performance: '2099-03-01T19:30',
  sale: { closes: '2099-03-01T19:00', zone: 'America/New_York' },
};

const complaint = (page: Page, label: string) => field(page, label).locator('..').getByRole('alert');

describeInBrowser('slips in the office', (stage) => {
  test('a new event outlasts Back and a reload, and its mistakes are caught', async () => {
    const page = await stage.open();
    await press(page.getByRole('link', { name: 'New event' }));
    await field(page, 'Name').fill('Чайка');
    await field(page, 'Time zone').fill('Europe/Riga');
    await field(page, 'Seat map').setInputFiles(fileOf('Row,First seat,Last seat\nA,1,8\n'));
    await page.goBack();
    await page.goForward();
    await shows(card(page, 'What was understood'), /Seats 8 .*Unbroken runs 1 .*“Aisles after seats”/);
    await press(page.getByText('Correct how it is read'));
    await field(page, 'Aisles after seats').fill('2, 6');
    await shows(card(page, 'What was understood'), 'Unbroken runs 3');
    await field(page, 'Type rows').check();
    await field(page, 'Rows, front first').fill('8');
    await page.reload();

    await field(page, 'Performance').fill('2099-03-01T19:30');
    for (const [opens, problem] of [
      ['0027-01-01T10:00', 'in the year 27'],
      ['2099-03-02T10:00', 'before the performance'],
    ]) {
      await field(page, 'Sale opens').fill(opens);
      await press(button(page, 'Schedule the sale'));
      await shows(complaint(page, 'Sale opens'), problem);
    }
    for (const label of ['Performance', 'Sale opens']) await field(page, label).fill('');
    await press(button(page, 'Open the sale'));
    await shows(page.locator('.page-head'), 'Чайка On sale');
    expect(await stage.server.client.getEvent({ event: 'chaika' })).toMatchObject({
      seats: 8,
      zone: 'Europe/Riga',
    });
    await page.goto(`${stage.server.url}/#/new`);
    expect(await field(page, 'Name').inputValue()).toBe('');
  });

  test('an edit whose answer is lost says what was saved, and leaves the other times alone', async () => {
    const { client } = stage.server;
    const times = { performance: '2099-03-01T19:30-05:00', sale: { opens: '2020-01-01T10:00-05:00' } };
    const event = await openEvent(client, { venue: SHOW.venue, ...times });
    const page = await stage.open(`#/events/${event}/edit`, { timezoneId: 'Asia/Tokyo' });
    await page.route(/ifRevision/, (route) => route.fetch().then(() => route.abort('connectionreset')), {
      times: 1,
    });
    await field(page, 'Sale closes').fill('2099-03-01T19:00');
    await press(button(page, 'Save the changes'));
    await shows(card(page, 'Saved'), 'Saved Sale closes not set → 1 Mar 2099, 19:00 Back');
    const { performance, sale } = await client.getDefinition({ event });
    expect({ performance, sale }).toEqual({
      ...times,
      sale: { ...times.sale, closes: '2099-03-01T19:00-05:00' },
    });
  });

  test("the list keeps its filter, shows new copies, and tonight's show in any zone", async () => {
    const { client } = stage.server;
    const performance = new Date(Date.now() + 600_000).toISOString();
    await openEvent(client, {
      name: 'Tonight',
      venue: SHOW.venue,
      performance,
      sale: { zone: 'Pacific/Pago_Pago' },
    });
    const event = await openEvent(client, { ...SHOW, name: 'Carmen' });
    // Its date is always later than that of Pago Pago.
    const page = await stage.open('', { timezoneId: 'Pacific/Kiritimati' });
    await shows(page.locator('tbody'), 'Tonight');
    await field(page, 'Find an event').fill('Tonight');
    await page.reload();
    await shows(page.locator('tbody'), /^Tonight(?!.*Carmen)/);

    await page.goto(`${stage.server.url}/#/events/${event}`);
    await chooseFromMenu(page, 'Copy to other dates…');
    await field(page, 'Performance').fill(SHOW.performance);
    await press(button(page, 'Make the copy'));
    await shows(page.getByRole('dialog'), 'Carmen has a performance on 1 Mar 2099, 19:30 already');
    await field(page, 'Performance').fill('2099-03-02T19:30');
    await field(page, 'Repeat').selectOption('Every day');
    await field(page, 'For').selectOption('5 days');
    await press(button(page, 'Make 5 copies'));
    await shows(page.getByRole('main'), /2 Mar 2099, 19:30 .* 6 Mar 2099, 19:30 .* Made 5 copies of Carmen/);
  });

  test("messages use the page's labels and the event's clock, and an export can be imported", async () => {
    const { client } = stage.server;
    const sale = { closes: '2021-03-01T19:00', zone: 'America/New_York' };
    const event = await openEvent(client, { venue: SHOW.venue, sale, name: 'Last year' });
    const page = await stage.open(`#/events/${event}`);
    const dialog = page.getByRole('dialog');
    await chooseFromMenu(page, 'Reopen the sale…');
    await press(button(page, 'Reopen the sale'));
    await shows(dialog, /ended at 1 Mar 2021, 19:00 \S+ Give the event a later “Sale closes”/);
    await press(button(dialog, 'Back'));
    await chooseFromMenu(page, 'Rename rows or categories…');
    await field(page, 'New name').fill('x'.repeat(300));
    await press(button(page, 'Rename'));
    await shows(dialog.getByRole('alert'), /^New name: /);
    await press(button(dialog, 'Back'));

    await chooseFromMenu(page, 'Load sold seats…');
    await field(page, 'File of sold seats').setInputFiles(fileOf('Row,Seat,Zzz\nA,1,7\nA,2,7\n'));
    await shows(dialog, /2 seats in 2 new bookings .*set “Columns”/);
    await press(dialog.getByText('Correct how it is read'));
    await field(page, 'Order column').fill('Zzz');
    await shows(dialog, '2 seats in 1 new booking');
    await press(button(dialog, 'Book these seats'));
    await shows(card(page, 'Hall'), 'Sold 2');

    const exported = JSON.stringify(await client.exportEvent({ event }));
    await client.deleteEvent({ event });
    await press(page.getByRole('link', { name: 'Events', exact: true }));
    await press(button(page, 'Import…'));
    await field(page, 'Exported event').setInputFiles(fileOf(exported, `${event} (1).json`));
    await press(button(dialog, 'Import'));
    await shows(page.getByRole('main'), /Last year .* Sold 2/);
    expect(page.url()).toContain(event);
  });

  test('the feed tells what became of a hold, keeps an opened explanation, and filters refusals', async () => {
    const { client } = stage.server;
    const event = await openEvent(client, {
      venue: { rows: [6, 6] },
      policy: 'planned',
      maxGroup: 3,
      neverRefuse: true,
    });
    const page = await stage.open(`#/events/${event}`);
    const feed = card(page, 'Latest decisions');
    await client.book({ event, size: 2, holdSeconds: 0.2 });
    await client.book({ event, size: 3, holdSeconds: 600 });
    await client.book({ event, size: 9 });
    await shows(feed, /Refused 9 people .* Held 3 people .* Hold ran out 2 people/);
    const figures = (await card(page, 'Hall').locator('.legend b').allInnerTexts()).map(Number);
    expect(figures.reduce((sum, figure) => sum + figure)).toBe(12);

    await press(feed.getByText('9 people', { exact: true }));
    await client.book({ event, size: 1 });
    await shows(card(page, 'Hall'), 'Sold 1');
    await shows(feed.getByRole('listitem').first(), /Refused .* nothing to weigh/);
    await press(button(feed, 'Follow'));
    await shows(feed.getByRole('listitem').first(), 'Seated 1 person');
    await field(page, 'Only refusals').check();
    await shows(feed.getByRole('list'), /^Refused(?!.*(Seated|Held))/);
  });

  test('on a phone, fullness and an outage are in sight, and links are large enough for a finger', async () => {
    const line = new Line();
    const event = await openEvent(stage.server.client, SHOW);
    const page = await stage.open(`#/events/${event}`, { ...PHONE, ...line.visit });
    const isInSight = async (box) => box.y >= 0 && box.y + box.height <= PHONE.viewport.height;
    expect(await isInSight(await card(page, 'People seated').boundingBox())).toBe(true);
    for (const link of await page.getByRole('link').all())
      expect((await link.boundingBox())!.height).toBeGreaterThan(38);

    line.cutsAtAnswerTo = 'pause';
    await press(button(page, 'Pause'));
    const banner = page.getByRole('alert').filter({ hasText: 'Cannot reach the server' });
    await banner.waitFor();
    await card(page, 'Latest decisions').scrollIntoViewIfNeeded();
    expect(await isInSight(await banner.boundingBox())).toBe(true);
  });

  test('a wrong link leaves the session alone, and signing out reaches every tab', async () => {
    const { url } = stage.server;
    const page = await stage.open('#/keys');
    await page.goto(`${url}/#key=not-the-key`);
    await shows(page.getByRole('main'), /^Keys .* You are still signed in/);
    await page.reload();
    await shows(page.getByRole('banner'), '· admin');

    const [other, away] = [await page.context().newPage(), await page.context().newPage()];
    for (const tab of [other, away]) {
      await tab.goto(`${url}/#key=${ADMIN_KEY}`);
      await shows(tab.getByRole('banner'), '· admin');
    }
    await away.goto(`${url}/healthz`);
    await press(button(page, 'Sign out'));
    await away.goto(url);
    for (const tab of [other, away]) await tab.getByRole('heading', { name: 'Sign in' }).waitFor();
  });

  test('a key is limited to events that exist, and a revoking that is under way has no way back', async () => {
    const { client } = stage.server;
    const event = await openEvent(client, { ...SHOW, name: 'Swan Lake' });
    const line = new Line();
    const page = await stage.open('#/keys', line.visit);
    await press(button(page, 'New key'));
    await field(page, 'Name').fill('Agent');
    await field(page, 'Only for these events').fill('Swan Lake');
    expect(await button(page, 'Make the key').isDisabled()).toBe(true);
    await page.getByRole('checkbox', { name: /Swan Lake/ }).check();
    await press(button(page, 'Make the key'));
    await shows(page.getByRole('row', { name: /Agent/ }), event);

    line.delays = 'revokeKey';
    await press(button(page, 'Revoke Agent'));
    await press(button(page, 'Revoke the key'));
    await until('Back to be off', () => button(page, 'Back').isDisabled());
    for (let presses = 0; presses < 2; presses++) await page.keyboard.press('Escape');
    await shows(page.getByRole('dialog'), 'Waiting for the answer');
    line.letThrough();
    await shows(page.getByRole('main'), 'No keys have been made');
  });
});
