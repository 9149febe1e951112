// To look at the dialogs yourself, name a folder for their pictures in FULLHOUSE_SCREENSHOTS.
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import {
  button,
  card,
  chooseFromMenu,
  describeInBrowser,
  expectAccessible,
  pickSeat,
  press,
  shows,
} from '../support/browser';
import { openEvent } from '../support/server';
import { Receiver } from '../webhooks/receiver';
import { field, fileOf, openCounter, PHONE, seatsOf } from './support';

const SCREENS = { phone: PHONE, desk: {} };

const night = (name: string, day: number) => ({
  name,
  venue: { grid: ['oooooo', 'oooooo', 'woo.oo'] },
  gap: 0,
  performance: `2099-03-0${day}T19:30Z`,
});

describeInBrowser(
  'every dialog fits the screen and is accessible',
  (stage) => {
    describe.each(Object.keys(SCREENS))('on a %s', (screen) => {
      /** Checks the dialog that is open, once it shows `text`, and leaves it by Back. */
      async function check(page: Page, text = 'Back') {
        const dialog = page.getByRole('dialog');
        await shows(dialog, text);
        const title = (await dialog.getAttribute('aria-label'))!.replace(/\W+/g, '-');
        const folder = process.env.FULLHOUSE_SCREENSHOTS;
        if (folder) await dialog.screenshot({ path: join(folder, `${screen}-${title}.png`) });
        expect(await dialog.evaluate(({ scrollWidth, clientWidth }: any) => scrollWidth - clientWidth)).toBe(
          0,
        );
        if (screen === 'phone') await expectAccessible(page);
        await press(button(dialog, 'Back'));
      }

      test('at the box office', async () => {
        const name = `The Marriage of Figaro on a ${screen}`;
        for (const day of [2, 3]) await openEvent(stage.server.client, night(name, day));
        const { client, event, page } = await openCounter(stage, night(name, 1), SCREENS[screen]);
        await client.book({ event, size: 3, customer: 'Okafor, 020 7946 0000' });
        await client.book({ event, size: 3, customer: 'Brandt' });
        await client.pause({ event });
        for (const customer of ['Abara', 'Varga']) await client.wait({ event, size: 4, customer });
        for (const step of ['Move Varga in the list', 'Take Abara off the list']) {
          await press(button(page, step));
          await check(page);
        }
        await client.resume({ event });
        await press(button(page, 'Book a series…'));
        await press(button(page, 'Tick all 2'));
        await check(page, 'On every night');

        await press(card(page, 'Bookings').getByRole('button', { name: /Okafor/ }));
        for (const step of [
          'Change the customer',
          'Erase the customer',
          'Give back seats…',
          'Cancel booking…',
        ]) {
          await press(button(page, step));
          await check(page);
        }
        for (const [step, option] of [
          ['Swap seats…', /Brandt/],
          ['Another night…', /2 Mar/],
        ] as const) {
          await press(button(page, step));
          await page.getByRole('radio', { name: option }).check();
          await check(page, 'Afterwards');
        }
        await press(button(page, 'Add or move…'));
        await page.getByRole('radio', { name: '2' }).check();
        await press(button(page, 'See the change…'));
        await check(page);
      });

      test('for an event', async () => {
        const { client } = stage.server;
        const event = await openEvent(client, night('Carmen', 1));
        await client.block({ event, allocation: 'Press', seats: seatsOf('B', 1, 2) });
        const page = await stage.open(`#/events/${event}`, SCREENS[screen]);
        await press(button(page, 'Release Press'));
        await check(page);
        await press(button(page, 'Block or allocate'));
        await pickSeat(page, 'A', 1);
        await press(button(page, 'Allocate…'));
        await check(page);
        await chooseFromMenu(page, 'Load sold seats…');
        await field(page, 'File of sold seats').setInputFiles(fileOf('Row,Seat\nA,1\n'));
        await press(page.getByText('Correct how it is read'));
        await check(page, '1 new booking');
        for (const item of [
          'Copy to other dates…',
          'Rename rows or categories…',
          'Release wheelchair places…',
          'Close the sale…',
          'Call off the performance…',
          'Delete the event…',
        ]) {
          await chooseFromMenu(page, item);
          await check(page);
        }
        await client.close({ event });
        await chooseFromMenu(page, 'Reopen the sale…');
        await check(page);
      });

      test('for imports, keys and webhooks', async () => {
        const { client } = stage.server;
        const { url } = await Receiver.start(stage.rig);
        const { webhookId } = await client.createWebhook({ url: `${url}/${'long'.repeat(20)}` });
        await client.createKey({ name: screen, role: 'sales' });
        const page = await stage.open('', SCREENS[screen]);
        const steps = {
          Events: ['Import…'],
          Keys: ['New key', `Revoke ${screen}`],
          Webhooks: ['New webhook', 'Remove…'],
        };
        for (const [link, buttons] of Object.entries(steps)) {
          await press(page.getByRole('link', { name: link, exact: true }));
          for (const name of buttons) {
            await press(button(page, name));
            await check(page);
          }
        }
        await client.deleteWebhook({ webhookId });
      });
    });
  },
  ['--private-webhooks'],
);
