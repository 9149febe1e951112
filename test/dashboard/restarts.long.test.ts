import { card, describeInBrowser, press, shows } from '../support/browser';
import { openEvent, until } from '../support/server';

describeInBrowser('the page, with servers of its own', (stage) => {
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
    const { url, process, client } = await stage.rig.serve(['--demo', '--demo-seconds', '15']);
    const [, key] = await process.printed(/#key=(\S+)/);
    const page = await stage.open('', { url, key });
    const event = await until('the demo to open', () => /demo-\d+/.exec(page.url())?.[0]);
    await shows(page.getByRole('heading', { level: 1 }), 'Demo');

    await client.close({ event });
    // The next one begins only when this one's time is up.
    const next = page.getByRole('link', { name: /Watch the next/ });
    await next.waitFor({ timeout: 60_000 });
    await press(next);
    await shows(page.locator('.page-head'), 'On sale');
    expect(page.url()).not.toContain(event);
  });
});
