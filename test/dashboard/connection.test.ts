import { button, card, describeInBrowser, expectAccessible, shows } from '../support/browser';
import { startProxy } from '../support/proxy';
import { openEvent, until } from '../support/server';

describeInBrowser('signing in and staying connected', (stage) => {
  test('a link signs in, leaves the address at once, and lasts through a reload', async () => {
    const page = await stage.open();
    expect(page.url()).toBe(`${stage.server.url}/`);
    await page.reload();
    await shows(page.getByRole('main'), 'There are no events yet');
    await button(page, 'Sign out').click();
    await page.reload();
    await page.getByLabel('Key').waitFor();
  });

  test('a key made on the page signs in, a wrong one does not, and a revoked one is signed out', async () => {
    const admin = await stage.open('#/keys');
    await button(admin, 'New key').click();
    await admin.getByLabel('Name').fill('counter');
    await button(admin, 'Make the key').click();
    const key = await admin.getByLabel('Key', { exact: true }).inputValue();
    await shows(admin.getByRole('row', { name: /counter/ }), 'Sales Own request ids All events');
    await expectAccessible(admin);

    const page = await stage.open('', { key: null });
    await page.getByLabel('Key').fill('not-the-key');
    await button(page, 'Sign in').click();
    await shows(page.getByRole('alert'), 'unknown or was revoked');
    await page.getByLabel('Key').fill(key);
    await button(page, 'Sign in').click();
    await shows(page.getByRole('banner'), 'counter · sales');
    await button(admin, 'Revoke counter').click();
    await button(admin, 'Revoke the key').click();
    await page.getByLabel('Key').waitFor();
  });

  test('the page works under a sub-path, with or without its last slash', async () => {
    const proxy = await startProxy(stage.rig, stage.server.url, { base: '/seats' });
    const { origin } = new URL(proxy);
    const page = await stage.open('', { url: origin, path: '/seats' });
    await page.getByRole('link', { name: 'New event' }).click();
    expect(page.url()).toBe(`${origin}/seats/#/new`);
    await page.reload();
    await page.getByLabel('Type rows').check();
    await page.getByLabel('Rows, front first').fill('3 x 4');
    await shows(card(page, 'What was understood'), 'Seats 12');
  });

  test.each([
    [{ host: 'rewritten' }, /origin/i],
    [{ upgrades: false }, /WebSocket/],
  ] as const)('behind a proxy with %j, the page names the cause', async (settings, cause) => {
    const page = await stage.open('', { url: await startProxy(stage.rig, stage.server.url, settings) });
    await shows(page.getByRole('alert'), cause);
  });

  test('the theme follows the system until the other is chosen', async () => {
    const page = await stage.open('', { colorScheme: 'dark' });
    const theme = () => page.locator('html').getAttribute('data-theme');
    expect(await theme()).toBe('dark');
    await button(page, 'Switch to the light theme').click();
    await page.reload();
    expect(await theme()).toBe('light');
  });

  test('the page recovers from a restart, with nothing missed or counted twice', async () => {
    const { rig } = stage;
    const redis = ['--redis', (await rig.redis()).url];
    const [seller, watched] = await Promise.all([rig.serve(redis), rig.serve([...redis, '--no-worker'])]);
    const event = await openEvent(seller.client, { venue: { rows: [10, 10] } });
    const page = await stage.open(`#/events/${event}`, { url: watched.url });
    await seller.client.book({ event, size: 2 });
    await shows(card(page, 'Hall'), 'Sold 2');

    await watched.process.stop('SIGKILL');
    await shows(page.getByRole('banner'), 'Disconnected');
    await shows(page.getByRole('alert'), 'Cannot reach the server');
    await seller.client.book({ event, size: 3 });
    await seller.process.stop();
    const restarted = await rig.serve([...redis, '--no-worker', '--port', watched.port]);
    await shows(card(page, 'Hall'), 'Sold 5');
    await restarted.client.book({ event, size: 4 });

    await shows(card(page, 'Hall'), 'Sold 9');
    await shows(page.getByRole('banner'), 'Connected');
    await shows(card(page, 'Decisions over time'), 'Accepts 3 ');
    expect(await card(page, 'Latest decisions').getByRole('listitem').count()).toBe(3);
    await shows(page.getByRole('main'), 'No planning worker is running');
    const waiting = { event: 'waiting', definition: { venue: { rows: [4] } } };
    await restarted.client.putEvent(waiting);
    await page.goto(`${watched.url}/#/events/waiting`);
    await shows(page.getByRole('progressbar'), 'Planning: queued');
  });

  test("the demo's link opens the running sale, and offers the next", async () => {
    const { url, process, client } = await stage.rig.serve(['--demo', '--demo-seconds', '30']);
    const [, key] = await process.printed(/#key=(\S+)/);
    const page = await stage.open('', { url, key });
    const event = await until('the demo to open', () => /demo-\d+/.exec(page.url())?.[0]);
    await shows(page.getByRole('heading', { level: 1 }), 'Demo');

    await client.close({ event });
    await page.getByRole('link', { name: /Watch the next/ }).click();
    await shows(page.locator('.page-head'), 'On sale');
    expect(page.url()).not.toContain(event);
  });
});
