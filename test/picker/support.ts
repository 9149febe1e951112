import axe from 'axe-core';
import type { Page } from 'playwright-core';
import type { Client } from '../../src/client';
import { Camera } from '../../src/map/camera';
import { Floor } from '../../src/map/floor';
import type { Stage } from '../support/browser';

export const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };

/** The shop and the server are two origins on loopback, and the page may ask both. */
export const visit = (stage: Stage, port: number | string, path = '/', options = {}) =>
  stage.open('', { key: null, url: 'http://127.0.0.1:', path: `${port}${path}`, ...options });

export const ticket = (page: Page) => page.locator('.ticket');
export const notice = (page: Page) => page.locator('.notice');

/** Where on the screen a seat or a standing area is, while the whole hall is shown. */
export async function spotOf(page: Page, client: Client, event: string, row: string, seat?: number) {
  const floor = new Floor(await client.getHall({ event }));
  const map = page.locator('.canvases');
  await map.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await map.boundingBox())!;
  const index = floor.seats.findIndex((each) => each.row === row && each.seat === String(seat));
  const point = floor.points[index] ?? floor.areas.find(({ name }) => name === row);
  const spot = new Camera(floor.bounds, { width, height, remPixels: 16 }).toScreen(point);
  return [x + spot.x, y + spot.y] as const;
}

/** In both themes, axe-core finds nothing above minor, and nothing is wider than the screen. */
export async function expectAccessible(page: Page) {
  await page.evaluate(axe.source);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate<axe.AxeResults>(
      "axe.run({ preload: false, resultTypes: ['violations'] })",
    );
    const findings = violations.filter(({ impact }) => impact !== 'minor');
    expect(
      findings.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme}, ${id}: ${html}`)),
    ).toEqual([]);
  }
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(
    page.viewportSize()!.width,
  );
}
