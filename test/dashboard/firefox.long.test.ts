// Playwright drives only its own build of Firefox. Puppeteer drives the system's, by WebDriver BiDi.
import { type Browser, launch, type Page } from 'puppeteer-core';
import { ADMIN_KEY, openEvent, Rig, type TestServer, until } from '../support/server';
import { findTool, testWith } from '../support/tools';
import { seatsOf } from './support';

const FIREFOX = findTool('firefox') ? 'firefox' : 'firefox-esr';
const testInFirefox = testWith(FIREFOX);

const rig = new Rig();
const faults: string[] = [];
let server: TestServer;
let browser: Browser;
let page: Page;

async function open(address: string) {
  if (!browser) {
    server = await rig.serve();
    browser = await launch({ browser: 'firefox', executablePath: findTool(FIREFOX), timeout: 120_000 });
    rig.onClose(() => browser.close());
    page = await browser.newPage();
    page.on('pageerror', (error) => faults.push(String(error)));
    await page.setViewport({ width: 1440, height: 900 });
    await page.goto(`${server.url}/#key=${ADMIN_KEY}`);
    await shows('Connected');
  }
  await page.evaluate(`location.hash = '${address}'`);
}

async function openCounter() {
  await open('#/');
  const { client } = server;
  const event = await openEvent(client, { venue: { rows: [8, 8] }, gap: 0, maxGroup: 4 });
  await open(`#/events/${event}/box-office`);
  await shows('Row A, seats 1–2');
  return { client, event, bookings: async () => (await client.listBookings({ event })).bookings };
}

async function shows(wanted: string) {
  const text = async () => String(await page.evaluate('document.body.innerText')).replace(/\s+/g, ' ');
  await until(wanted, async () => (await text()).includes(wanted), 30).catch(async () =>
    expect(await text()).toContain(wanted),
  );
}

const find = async (path: string) => (await page.waitForSelector(`::-p-xpath(${path})`))!;
const button = (name: string) => find(`//button[normalize-space()="${name}"][not(@aria-disabled="true")]`);
const field = (label: string) => find(`//*[@id=//label[.="${label}"]/@for]`);

async function press(name: string) {
  await page.mouse.move(0, 0);
  await (await button(name)).click();
}

/** Both clicks go to the browser as one command, so a busy machine cannot part them. */
async function doubleClick(name: string) {
  await page.mouse.move(0, 0);
  const control = await button(name);
  await page.evaluate('window.clicks = 0; document.onclick = () => clicks++');
  await control.click({ count: 2 });
  expect(await page.evaluate('clicks')).toBe(1);
}

async function type(...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key as 'Enter');
}

afterEach(() => expect(faults.splice(0)).toEqual([]));
afterAll(() => rig.close());

testInFirefox('in Firefox, a double click acts once', async () => {
  const { bookings } = await openCounter();
  await doubleClick('Pause');
  await doubleClick('Resume');
  await shows('On sale');
  await doubleClick('Hold seats');
  await doubleClick('Confirm');
  await shows('Cancel booking…');
  expect(await bookings()).toMatchObject([{ status: 'confirmed' }]);
});

testInFirefox(
  'in Firefox, seats picked by keyboard outlast a reload, and a change is shown first',
  async () => {
    const { bookings } = await openCounter();
    await (await field('Customer')).type('Varga');
    await page.focus('[role=application]');
    await type('ArrowDown', 'ArrowDown', 'ArrowRight', ' ');
    await shows('Picked on the map · 2 people Row B, seats 2–3');
    await page.reload();
    await press('Book now');
    await press('Add or move…');
    await shows('Add seats or move');
    await type('ArrowRight');
    await press('See the change…');
    await shows('Now · 2 people Row B, seats 2–3 Afterwards · 3 people');
    await press('Add 1 seat');
    await shows('Cancel booking…');
    expect(await bookings()).toMatchObject([{ size: 3, customer: 'Varga' }]);
  },
);

testInFirefox('in Firefox, a hold that runs out says so', async () => {
  const { client, event } = await openCounter();
  await client.book({ event, size: 2, seats: seatsOf('B', 2, 3), customer: 'Moreau', holdSeconds: 0.2 });
  await (await field('Find a booking')).type('Moreau');
  await shows('Moreau Hold ran out');
  await page.click('.bookings li button');
  await shows('The hold ran out, and nothing was sold');
  await press('Hold these seats again');
  await shows('left to confirm');
});

testInFirefox('in Firefox, a new event outlasts Back, and goes on sale', async () => {
  await open('#/');
  await open('#/new');
  await (await field('Name')).type('Чайка');
  await (await find('//label[.="Type rows"]/input')).click();
  await (await field('Rows, front first')).type('3 x 4');
  await page.evaluate('history.back()');
  await shows('Find an event');
  await page.evaluate('history.forward()');
  await shows('Seats 12');
  await press('Open the sale');
  await shows('Latest decisions');
  expect(await server.client.getEvent({ event: 'chaika' })).toMatchObject({ name: 'Чайка', seats: 12 });
});
