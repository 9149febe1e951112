import { button, card, describeInBrowser, expectAccessible, press, shows } from '../support/browser';
import { openEvent, until } from '../support/server';
import { Receiver } from '../webhooks/receiver';
import { field, PHONE, twice } from './support';

describeInBrowser(
  'webhooks',
  (stage) => {
    test('one is added, tested, shown with its backlog, resumed and removed', async () => {
      const { client } = stage.server;
      const receiver = await Receiver.start(stage.rig);
      const event = await openEvent(client, { venue: { rows: [8] } });
      const page = await stage.open('', PHONE);
      await press(page.getByRole('link', { name: 'Webhooks' }));
      await twice(page, 'New webhook', 'Changes in one delivery');
      await field(page, 'Address').fill('not an address');
      await press(button(page, 'Add the webhook'));
      await shows(page.getByRole('alert'), /^Address: /);
      await field(page, 'Address').fill(receiver.url);
      await field(page, 'Only some types of change').check();
      await page.getByLabel('(decided)').check();
      await twice(page, 'Add the webhook', 'shown only this once');
      const secret = await field(page, 'Secret').inputValue();
      expect((await client.listWebhooks()).webhooks).toMatchObject([{ types: ['decided'] }]);
      await twice(page, 'Send a test', 'The test arrived');
      expect(receiver.deliveries(secret)).toMatchObject([{ type: 'test' }]);

      // This answer stops deliveries at once, where other failures are retried for days.
      receiver.answerWith(410);
      await client.book({ event, size: 2 });
      await shows(card(page, receiver.url), /Failing .* Waiting to be sent 1 .*410.* until you resume it/);
      await expectAccessible(page);
      receiver.answerWith(200);
      await twice(page, 'Resume now', 'Active');
      await until('the change', () => receiver.deliveries(secret).length === 2);
      await shows(card(page, receiver.url), 'Waiting to be sent 0 Delivered 1');

      await twice(page, 'Remove…', 'Nothing more will be sent');
      await twice(page, 'Remove it', 'There are no webhooks yet');
    });
  },
  ['--private-webhooks'],
);
