import { button, describeInBrowser, shows } from '../support/browser';
import { until } from '../support/server';
import { formOf, shopSite } from './site';
import { expectAccessible, notice, ticket } from './support';

describeInBrowser('the picker over time', (stage) => {
  const site = shopSite(stage);
  const { open, tokenFor, tagFor, heldAt, show } = site;

  test('warns before a hold ends, renews it, and offers the same seats after it has run out', async () => {
    const event = await open();
    const page = await show(await tagFor(event, { holdSeconds: 4 }));
    await button(page, 'Best available').click();
    await shows(page.getByRole('alert'), 'Your hold ends soon.');
    const [first] = await heldAt(event);
    await button(page, 'More time').click();
    await shows(ticket(page), 'You have more time.');
    expect((await heldAt(event))[0].expiresAt! > first.expiresAt!).toBe(true);
    await shows(ticket(page), 'Your time ran out');
    expect(await formOf(page)).toEqual({ isValid: false });
    await button(page, 'Hold them again').click();
    await shows(ticket(page), 'Held for you');
    expect(await heldAt(event)).toMatchObject([{ seats: first.seats }]);
  });

  test('follows a sale from before its opening to its close, through the waiting list', async () => {
    const definition = { venue: { rows: [2] }, policy: 'first-come' as const };
    const event = await open({ ...definition, sale: { opens: '2999-03-01T10:00Z' } });
    const { client } = site.server;
    const page = await show(await tagFor(event), { timezoneId: 'UTC' });
    await shows(notice(page), /Booking opens on Friday.* March .*10:00/);
    await expectAccessible(page);
    await client.putEvent({ event, definition });
    await client.pause({ event });
    await shows(notice(page), 'paused');
    await client.resume({ event });
    const { bookingId } = await client.book({ event, size: 2 });
    await shows(notice(page), 'Sold out');
    await button(page, 'Join the waiting list').click();
    await shows(notice(page), 'You are on the waiting list for 2 seats');
    await page.reload();
    await button(page, 'Leave the waiting list').waitFor();
    await client.cancel({ event, bookingId: bookingId! });
    await shows(ticket(page), 'Seats have come free');
    expect(await formOf(page)).toMatchObject({ isValid: true });
    await client.close({ event });
    await shows(notice(page), 'Booking has closed.');
  });

  test('recovers from a lost connection, and from an expired token once the page gives it another', async () => {
    const event = await open();
    const other = await stage.rig.serve([...site.flags, '--no-worker']);
    const page = await show(await tagFor(event), {}, other);
    await button(page, 'Best available').click();
    await shows(ticket(page), 'Held for you');
    await other.process.stop('SIGKILL');
    await shows(notice(page), 'The connection is lost');
    await stage.rig.serve([...site.flags, '--no-worker', '--port', other.port]);
    await notice(page).waitFor({ state: 'detached' });
    await shows(ticket(page), 'Held for you');

    const setToken = (token) =>
      page.evaluate(`document.querySelector('fullhouse-picker').setAttribute('token', '${token}')`);
    await setToken(await tokenFor(event, { seconds: 1 }));
    await shows(notice(page), 'This page has timed out');
    expect(await page.evaluate("told.filter(([type]) => type === 'token-expired').length")).toBe(1);
    await setToken(await tokenFor(event));
    await button(page, 'Best available').click();
    await until('the second hold', async () => (await heldAt(event)).length === 2);
  });
});
