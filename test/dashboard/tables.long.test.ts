import {
  button,
  card,
  chooseFromMenu,
  describeInBrowser,
  expectAccessible,
  press,
  shows,
} from '../support/browser';
import { until } from '../support/server';
import { field, openCounter, seatsOf, twice } from './support';

describeInBrowser('tables and standing areas', (stage) => {
  test('are made in the form, and changed there', async () => {
    const { client } = stage.server;
    const page = await stage.open('#/new');
    await field(page, 'Name').fill('Cabaret');
    await twice(page, 'Add tables or sofas', 'Smallest party');
    await field(page, 'How many').fill('3');
    await field(page, 'Seats').fill('eight');
    await shows(card(page, 'Hall').getByRole('alert'), '“Seats” of T1 should be a whole number');
    await field(page, 'Seats').fill('8');
    await press(button(page, 'Add tables or sofas'));
    await page.getByRole('group', { name: 'Table T4' }).getByLabel('Parties share it').check();
    await twice(page, 'Add a standing area', 'Area name');
    await shows(card(page, 'What was understood'), 'Seats 28 Tables 4 Standing places 100');
    await expectAccessible(page);
    await press(button(page, 'Open the sale'));
    await shows(card(page, 'Hall'), 'Standing: 100 of 100 standing places free');

    await chooseFromMenu(page, 'Edit the event');
    await field(page, 'Places').fill('150');
    await press(button(page, 'Remove Table T2'));
    await press(button(page, 'Save the changes'));
    await card(page, 'Saved').waitFor();
    expect(await client.getDefinition({ event: 'cabaret' })).toMatchObject({
      maxGroup: 8,
      venue: {
        tables: [{ name: 'T1', seats: 8 }, { name: 'T3' }, { name: 'T4', seats: 4, shared: true }],
        areas: [{ name: 'Standing', capacity: 150 }],
      },
    });
  });

  test('are sold at the box office', async () => {
    const venue = {
      tables: [
        { name: 'T1', seats: 4 },
        { name: 'Long', seats: 4, shared: true },
      ],
      areas: [{ name: 'Pit', capacity: 30 }],
    };
    const { client, event, page, form, ticket, bookings } = await openCounter(stage, { venue, gap: 0 });
    await client.book({ event, size: 2, split: true, seats: seatsOf('Long', 2, 4) });
    await shows(card(page, 'Hall'), 'Sold 2');
    const map = page.getByRole('application');
    const box = (await map.boundingBox())!;
    /** Sweeps the pointer over the map until it reads `seat`, and presses there. */
    async function pressOnMap(seat: string) {
      let step = 0;
      await until(seat, async () => {
        await page.mouse.move(
          box.x + ((step * 0.618) % 1) * box.width,
          box.y + ((step++ * 0.414) % 1) * box.height,
        );
        return (await page.textContent('.readout'))!.includes(seat);
      });
      await page.mouse.down();
      await page.mouse.up();
    }
    await pressOnMap('Long, seat 1');
    await shows(form, 'Picked on the map · 2 people Long, seats 1, 3');
    await press(button(form, 'Book now'));
    await press(button(ticket, 'Done'));
    await press(button(form, 'Book now'));
    await shows(ticket, 'Table T1, seats 1–2');
    await press(button(ticket, 'Done'));

    await form.getByLabel('Where').selectOption('Pit (standing)');
    await form.getByRole('radio', { name: 'More' }).check();
    await form.getByLabel('How many').fill('12');
    await shows(form, 'Pit, 12 standing places');
    await press(button(form, 'Book now'));
    await press(button(ticket, 'Add or move…'));
    await field(page, 'How many').fill('10');
    await press(button(page, 'See the change…'));
    await press(button(page, 'Give back 2 seats'));
    await shows(card(page, 'Hall'), 'Pit: 20 of 30 standing places free');
    expect((await bookings()).map(({ size }) => size)).toEqual([2, 2, 2, 10]);
  });

  test('a hall with nothing but standing room needs no choice', async () => {
    const { page, form, ticket } = await openCounter(stage, {
      venue: { areas: [{ name: 'Floor', capacity: 5 }] },
    });
    await page.getByRole('application').press('ArrowDown');
    await press(button(form, 'Book now'));
    await shows(ticket, 'Floor, 2 standing places');
    await chooseFromMenu(page, 'Rename rows or categories…');
    await field(page, 'New name').fill('Pit');
    await press(button(page, 'Rename'));
    await shows(ticket, 'Pit, 2 standing places');
  });
});
