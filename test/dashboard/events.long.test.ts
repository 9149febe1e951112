import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import {
  button,
  card,
  chooseFromMenu,
  describeInBrowser,
  expectAccessible,
  press,
  shows,
} from '../support/browser';
import { openEvent, until } from '../support/server';

const MARKUP = '<img src=x onerror=alert(1)>';
const MANIFEST =
  'Section,Row,First seat,Last seat,Category,Status\nStalls,A,1,8,P1,blocked\nStalls,B,1,10,P2,\nBalcony,A,1,6,P2,\n';

const upload = (page: Page, text: string) =>
  page
    .getByLabel('Seat map', { exact: true })
    .setInputFiles({ name: 'hall.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });

describeInBrowser('managing events', (stage) => {
  test('an event is made from a file', async () => {
    const page = await stage.open('#/new');
    await page.getByLabel('Name', { exact: true }).fill('Première: Tosca');
    await upload(page, MANIFEST);
    await shows(card(page, 'What was understood'), 'Seats 24 Sections 2 Categories 2 Unbroken runs 3');
    await press(page.getByText('Correct how it is read'));
    await page.getByLabel('Balcony').uncheck();
    await shows(card(page, 'What was understood'), 'Seats 18');
    await page.getByLabel('Block the 8 seats that the file marks').check();
    await page.getByLabel('Rename P2').fill('Rear');
    await page.getByLabel('Buyers may pick').selectOption('Only seats on offer');
    await page.getByLabel('Gap').fill('1');
    await page.getByLabel('Largest group').selectOption('3');
    await page.getByLabel('Expected requests').fill('12');
    await page.getByLabel('Share of size 3').fill('2,5');
    await page.getByLabel('Sale closes').fill('2099-03-20T19:30');
    await page.getByLabel('Time zone').fill('Asia/Tokyo');
    await expectAccessible(page);
    await press(button(page, 'Open the sale'));

    await shows(page.locator('.page-head'), 'Première: Tosca On sale 18 seats · Gap of 1');
    await shows(card(page, 'By group size'), 'Accepting');
    const event = 'premiere-tosca';
    const { client } = stage.server;
    expect(await client.getDefinition({ event })).toMatchObject({
      gap: 1,
      seatChoice: 'guided',
      demand: { expected: 12, mix: [14, 50, 2.5] },
    });
    expect(await client.getEvent({ event })).toMatchObject({
      closesAt: '2099-03-20T10:30:00.000Z',
      totals: { blocked: 8 },
    });
    expect((await client.getHall({ event })).categories).toEqual(['P1', 'Rear']);
    await press(page.getByRole('link', { name: 'Events' }));
    await shows(page.getByRole('row', { name: /Tosca/ }), 'On sale 0% 0 of 18 seats');
  });

  test('errors appear by their field, and an existing event is never overwritten', async () => {
    const { client } = stage.server;
    await openEvent(client, { id: 'gala', name: 'The gala', venue: { rows: [4] } });
    const page = await stage.open('#/new');
    const field = (label: string) => page.getByLabel(label, { exact: true });
    const complains = (label: string, text: string | RegExp) =>
      shows(field(label).locator('..').getByRole('alert'), text);
    async function isRefused(label: string, text: string | RegExp) {
      await press(button(page, 'Open the sale').or(button(page, 'Schedule the sale')));
      await complains(label, text);
      await field(label).and(page.locator('[aria-invalid=true]:focus')).waitFor();
    }

    await isRefused('Seat map', 'needs a hall');
    await upload(page, `${MANIFEST}Stalls,A,3,4,P1,\n`);
    await complains('Seat map', /line 5/i);
    await field('Type rows').check();
    await field('Rows, front first').fill('10, 900');
    await complains('Rows, front first', 'Row 2 is past the limit');
    await field('Rows, front first').fill('3 x 10');
    await isRefused('Id', 'letters, digits');
    await field('Name').fill('Gala');
    await field('Gap').fill('-1');
    await isRefused('Gap', 'at least 0');
    await field('Gap').fill('0');
    await field('Time zone').fill('Europe/Amsterdam');
    await field('Sale opens').pressSequentially('0101');
    await isRefused('Sale opens', 'a date and a time');
    await field('Sale opens').fill('2099-03-29T02:30');
    await isRefused('Sale opens', 'a clock change skips it');
    await field('Sale opens').fill('2099-03-29T12:00');
    await isRefused('Id', 'taken by the event “The gala”');
    expect(await client.getEvent({ event: 'gala' })).toMatchObject({ seats: 4, name: 'The gala' });

    await field('Id').fill('gala-2');
    await press(button(page, 'Schedule the sale'));
    await shows(page.locator('.page-head'), 'Gala Scheduled 30 seats');
  });

  test('markup in names, labels and references is shown as text', async () => {
    const { client } = stage.server;
    const seat = { section: MARKUP, row: MARKUP, seat: MARKUP, category: MARKUP, x: 0, y: 0 };
    const event = await openEvent(client, { name: MARKUP, venue: { runs: [[seat]] } });
    await client.book({ event, size: 1, customer: MARKUP });
    const { key } = await client.createKey({ name: MARKUP, role: 'sales' });
    const page = await stage.open('', { key });

    await press(page.getByRole('link', { name: MARKUP }));
    await shows(page.getByRole('banner'), MARKUP);
    await shows(card(page, 'Latest decisions'), `row ${MARKUP}`);
    expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe(MARKUP);
    await press(page.getByRole('link', { name: 'Box office' }));
    await shows(card(page, 'Bookings'), `1 person · ${MARKUP}`);
    expect(await page.locator('img').count()).toBe(1);
  });

  test('an admin pauses, blocks seats, downloads, closes, reopens and deletes', async () => {
    const { client } = stage.server;
    const event = await openEvent(client, { venue: { rows: [4, 4] }, maxGroup: 2 });
    await client.book({ event, size: 2, reference: 'Lindqvist' });
    const page = await stage.open(`#/events/${event}`);
    await press(button(page, 'Pause'));
    await shows(card(page, 'By group size'), 'Paused');
    await press(button(page, 'Resume'));
    await shows(card(page, 'By group size'), 'Accepting');

    await press(button(page, 'Block or allocate'));
    const { x, y, width, height } = (await page.getByRole('application').boundingBox())!;
    await page.keyboard.down('Shift');
    await page.mouse.move(x + 5, y + 5);
    await page.mouse.down();
    await page.mouse.move(x + width - 5, y + height - 5);
    await page.mouse.up();
    await page.keyboard.up('Shift');
    await button(page, 'Block 6').waitFor();
    expect(await button(page, 'Done').count()).toBe(0);
    await press(button(page, 'Block 6'));
    await shows(card(page, 'Hall'), 'Blocked 6');
    await page.getByRole('application').press('ArrowDown');
    await page.getByRole('application').press('ArrowDown');
    await page.getByRole('application').press('Space');
    await press(button(page, 'Unblock 1'));
    await shows(card(page, 'Hall'), 'Blocked 5');

    const choose = (item: string) => chooseFromMenu(page, item);
    async function saved(item: string) {
      const [download] = await Promise.all([page.waitForEvent('download'), choose(item)]);
      return readFileSync(await download.path(), 'utf8');
    }
    expect(await saved('Bookings as CSV')).toBe(await client.bookingsCsv({ event }));
    expect(JSON.parse(await saved('Export the event'))).toEqual(await client.exportEvent({ event }));

    await choose('Close the sale…');
    await press(button(page, 'Back'));
    expect((await client.getEvent({ event })).status).toBe('open');
    await choose('Close the sale…');
    await press(button(page, 'Close the sale'));
    await shows(page.locator('.page-head'), 'Closed');
    await choose('Reopen the sale…');
    await press(button(page, 'Reopen the sale'));
    await shows(page.locator('.page-head'), 'On sale');
    await client.close({ event });
    await choose('Delete the event…');
    await press(button(page, 'Delete the event'));
    await page.getByRole('heading', { name: 'Events' }).waitFor();
    await expect(client.getEvent({ event })).rejects.toMatchObject({ code: 'not-found' });
  });

  // In the order of the least role that may use each.
  const CONTROLS = [
    'Bookings as CSV',
    'Hold seats',
    'Cancel booking',
    'House sale',
    'kept for others',
    'Keys',
    'Edit the event',
    'Pause',
    'Export the event',
    'Close the sale',
    'Block or allocate',
  ];
  test.each([
    ['viewer', 1],
    ['sales', 3],
    ['staff', 5],
    ['admin', CONTROLS.length],
  ] as const)('the role %s sees only what it may do', async (role, allowed) => {
    const { client } = stage.server;
    const event = await openEvent(client, { venue: { rows: [6] } });
    await client.book({ event, size: 2 });
    const { key } = await client.createKey({ name: role, role });
    const page = await stage.open(`#/events/${event}`, { key });
    await page.getByRole('application').waitFor();
    let text = (await page.textContent('body'))!;
    await press(page.getByRole('link', { name: /Box office|Bookings/ }));
    const booking = card(page, 'Bookings').getByRole('button', { name: /Row A/ });
    await booking.waitFor();
    text += await page.textContent('body');
    await press(booking);
    text += await card(page, 'Booking').innerText();
    expect(CONTROLS.filter((each) => text.includes(each))).toEqual(CONTROLS.slice(0, allowed));
  });

  test('a large hall zooms and pans, and follows a change of its seat map', async () => {
    const { client } = stage.server;
    const definition = { policy: 'first-come' as const, venue: { rows: Array(200).fill(300) } };
    const event = await openEvent(client, definition);
    const page = await stage.open(`#/events/${event}`);
    const map = page.getByRole('application');
    const { x, y, width, height } = (await map.boundingBox())!;
    const [middleX, middleY] = [x + width / 2, y + height / 2];
    async function seatAt(pixel: number) {
      await page.mouse.move(pixel, y - 30);
      await page.locator('.readout:empty').waitFor({ state: 'attached' });
      await page.mouse.move(pixel, middleY);
      return Number(
        await until('a seat', async () => /seat (\d+)/.exec((await page.textContent('.readout'))!)?.[1]),
      );
    }
    const seatsAcross = async () => (await seatAt(middleX + 200)) - (await seatAt(middleX));

    expect(await seatsAcross()).toBeGreaterThan(80);
    for (let step = 0; step < 6; step++) await page.mouse.wheel(0, -200);
    await until('the zoom', async () => (await seatsAcross()) < 12);
    const before = await seatAt(middleX + 200);
    await page.mouse.down();
    await page.mouse.move(middleX, middleY, { steps: 4 });
    await page.mouse.up();
    expect(await seatAt(middleX)).toBe(before);

    await client.putEvent({ event, definition: { ...definition, venue: { rows: [9] } } });
    await shows(page.locator('.page-head'), '9 seats');
    await map.press('ArrowRight');
    await shows(page.locator('.readout'), 'Row A, seat 5');
  });
});
