import { button, card, describeInBrowser, expectAccessible, press, shows } from '../support/browser';
import { startProxy } from '../support/proxy';

describeInBrowser('signing in and staying connected', (stage) => {
  test('a link signs in, leaves the address at once, and lasts through a reload', async () => {
    const page = await stage.open();
    expect(page.url()).toBe(`${stage.server.url}/`);
    await page.reload();
    await shows(page.getByRole('main'), 'There are no events yet');
    await press(button(page, 'Sign out'));
    await page.reload();
    await page.getByLabel('Key').waitFor();
  });

  test('a key made on the page signs in, a wrong one does not, and a revoked one is signed out', async () => {
    const admin = await stage.open('#/keys');
    await press(button(admin, 'New key'));
    await admin.getByLabel('Name').fill('counter');
    await press(button(admin, 'Make the key'));
    const key = await admin.getByLabel('Key', { exact: true }).inputValue();
    await shows(admin.getByRole('row', { name: /counter/ }), 'Sales All events');
    await expectAccessible(admin);

    const page = await stage.open('', { key: null });
    await page.getByLabel('Key').fill('not-the-key');
    await press(button(page, 'Sign in'));
    await shows(page.getByRole('alert'), 'unknown or was revoked');
    await page.getByLabel('Key').fill(key);
    await press(button(page, 'Sign in'));
    await shows(page.getByRole('banner'), 'counter · sales');
    await press(button(admin, 'Revoke counter'));
    await press(button(admin, 'Revoke the key'));
    await page.getByLabel('Key').waitFor();
  });

  test('the page works under a sub-path, with or without its last slash', async () => {
    const proxy = await startProxy(stage.rig, stage.server.url, { base: '/seats' });
    const { origin } = new URL(proxy);
    const page = await stage.open('', { url: origin, path: '/seats' });
    await press(page.getByRole('link', { name: 'New event' }));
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
    await press(button(page, 'Switch to the light theme'));
    await page.reload();
    expect(await theme()).toBe('light');
  });
});
