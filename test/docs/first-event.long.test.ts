// The tutorial's last step. Its commands are run with the other transcripts.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { spotOf, ticket, visit } from '../picker/support';
import { describeInBrowser, shows } from '../support/browser';
import { blocks, readersFolder } from '../support/reader';
import { ADMIN_KEY, freePort } from '../support/server';

describeInBrowser('the tutorial', (stage) => {
  test('ends with a buyer who picks seats in a browser', async () => {
    const port = await freePort();
    const { cwd, url, client, run } = await readersFolder(stage.rig, [
      '--origin',
      `http://127.0.0.1:${port}`,
    ]);
    await run('fullhouse send cinema.yaml');
    writeFileSync(join(cwd, 'page.mjs'), blocks('docs/first-event.md', 'js')[0]);
    const env = { FULLHOUSE_URL: url, FULLHOUSE_KEY: ADMIN_KEY, PORT: port };
    await stage.rig.spawn(process.execPath, ['page.mjs'], { cwd, env }).printed(/Open http/);

    const page = await visit(stage, port);
    await page.mouse.click(...(await spotOf(page, client, 'cinema', 'D', 1)));
    await shows(ticket(page), /Row D/i);
    const { bookings } = await client.listBookings({ event: 'cinema' });
    expect(bookings).toMatchObject([{ status: 'held', size: 2, buyer: 'first-visitor' }]);
  });
});
