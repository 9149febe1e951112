import axe from 'axe-core';
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core';
import { ADMIN_KEY, Rig, type TestServer, until } from './server';
import { findTool, mayBeSkipped } from './tools';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
];
const FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'];
const PATIENCE_SECONDS = 30;
const NO_BROWSER =
  'no Chromium is on PATH. Install one (on Debian, `apt-get install chromium`), or name one in FULLHOUSE_CHROMIUM.';
/** The browser itself logs a refused upload and a lost socket; no page can prevent that. */
const NETWORK_NOISE =
  /^(WebSocket connection to .* failed|Failed to load resource: .*(status of 40[039]|REFUSED|RESET))/;

interface Visit extends BrowserContextOptions {
  /** With null, the page is opened without one. */
  key?: string | null;
  url?: string;
  /** Where under `url` the page is. */
  path?: string;
  before?(page: Page): Promise<unknown>;
}

export interface Stage {
  rig: Rig;
  server: TestServer;
  /** Opens a tab by a sign-in link, and then goes to `address`. */
  open(address?: string, visit?: Visit): Promise<Page>;
}

/** Tests with a server and a real browser. Each fails if a page throws, logs an error or asks another host. */
export function describeInBrowser(name: string, define: (stage: Stage) => void, serverFlags: string[] = []) {
  const executablePath = process.env.FULLHOUSE_CHROMIUM || findTool(...NAMES);
  if (!executablePath && mayBeSkipped && process.env.FULLHOUSE_REQUIRE_BROWSER !== '1') {
    process.stderr.write(`Skipped the browser tests of ${name}: ${NO_BROWSER}\n`);
    return describe.skip(name, () => define({} as Stage));
  }

  describe(name, () => {
    let browser: Browser;
    const faults: string[] = [];
    const stage = { rig: new Rig(), open } as Stage;

    async function open(
      address = '',
      { key = ADMIN_KEY, url = stage.server.url, path = '/', before, ...options }: Visit = {},
    ) {
      const context = await browser.newContext({
        viewport: { width: 1440, height: 900 },
        locale: 'en-GB',
        ...options,
      });
      context.setDefaultTimeout(PATIENCE_SECONDS * 1000);
      const page = await context.newPage();
      page.on('pageerror', (error) => faults.push(String(error.stack)));
      page.on('request', (request) => request.url().includes(url) || faults.push(`asked ${request.url()}`));
      // Breaches of the content security policy are logged as errors too.
      page.on('console', (line) => {
        // Before the page has added a missing slash, the browser looks for its files outside the sub-path.
        const isEarly = !path.endsWith('/') && /^\/[\w.]+$/.test(line.location().url.replace(url, ''));
        if (line.type() === 'error' && !isEarly && !NETWORK_NOISE.test(line.text())) faults.push(line.text());
      });
      await before?.(page);
      await page.goto(key === null ? url + path : `${url}${path}#key=${encodeURIComponent(key)}`);
      if (address) await page.goto(url + path + address);
      return page;
    }

    beforeAll(async () => {
      if (!executablePath) throw new Error(`These tests need a browser, but ${NO_BROWSER}`);
      stage.server = await stage.rig.serve(serverFlags);
      browser = await chromium.launch({ executablePath, args: FLAGS });
      stage.rig.onClose(() => browser.close());
    });
    afterEach(async () => {
      for (const context of browser?.contexts() ?? []) await context.close();
      expect(faults.splice(0)).toEqual([]);
    });
    afterAll(() => stage.rig.close());
    define(stage);
  });
}

export const card = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true });

/** A click that is meant. The pointer comes from elsewhere, so the page cannot take it for the rest of a double click. */
export async function press(element: Locator) {
  await element.page().mouse.move(0, 0);
  await element.click();
}

/** Waits until an element's text has `wanted` in it, and on failure shows what it had instead. */
export async function shows(element: Locator, wanted: string | RegExp) {
  const text = async () => (await element.innerText()).replace(/\s+/g, ' ');
  const has = (found: string) => (typeof wanted === 'string' ? found.includes(wanted) : wanted.test(found));
  await until(`${wanted}`, async () => has(await text()), PATIENCE_SECONDS).catch(async () =>
    expect(await text()).toMatch(wanted),
  );
}

/** Presses Tab until the focus is on `element`, so one that the keyboard cannot reach fails the test. */
export async function tabTo(element: Locator) {
  await element.waitFor();
  for (let presses = 0; presses < 100; presses++) {
    if (await element.evaluate((node) => node.matches(':focus'))) return;
    await element.page().keyboard.press('Tab');
  }
  throw new Error(`Tab never reached ${element}`);
}

export async function chooseFromMenu(page: Page, item: string) {
  await press(page.locator('summary', { hasText: 'More' }));
  await press(page.locator('.menu').getByText(item, { exact: true }));
}

/** In both themes, axe-core finds nothing serious, and nothing is wider than the screen. */
export async function expectAccessible(page: Page) {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    const { violations } = await page.evaluate<axe.AxeResults>(
      "axe.run({ preload: false, resultTypes: ['violations'] })",
    );
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(
      serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme}, ${id}: ${html}`)),
    ).toEqual([]);
  }
  expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBeLessThanOrEqual(0);
}

/** Walks the map's cursor to a seat by the arrow keys, and picks it. For halls of plain rows. */
export async function pickSeat(page: Page, row: string, seat: number) {
  const map = page.getByRole('application');
  await page.mouse.move(0, 0);
  for (let presses = 0; presses < 60; presses++) {
    const [, atRow = '', atSeat] = /ow (\w), seat (\d+)/.exec((await page.textContent('.readout'))!) ?? [];
    if (atRow === row && Number(atSeat) === seat) return map.press('Space');
    const sideways = Number(atSeat) < seat ? 'Right' : 'Left';
    await map.press(`Arrow${atRow === row ? sideways : atRow < row ? 'Down' : 'Up'}`);
  }
  throw new Error(`The cursor never reached ${row} ${seat}`);
}
