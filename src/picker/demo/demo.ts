// The shop of `serve --demo`. It has no server of its own, so this page does that part with the demo's key, which
// it is given in its address. A real shop keeps its key on its server: see docs/shop/shop.md.
import { connect } from '../../client';
import { newRequestId } from '../../client/request-ids';
import { messageOf } from '../../errors';
import { isDemo } from '../../event/demo';

const POLL_MS = 1000;

const form = document.querySelector('form')!;
const picker = form.querySelector('fullhouse-picker')!;
const status = form.querySelector('[role=status]')!;
const key = new URLSearchParams(location.hash.slice(1)).get('key') ?? '';
const client = connect({ url: new URL('.', location.href).href, key });
const buyer = sessionStorage.getItem('buyer') ?? newRequestId();
sessionStorage.setItem('buyer', buyer);

async function showRunningSale(): Promise<void> {
  const { events } = await client.listEvents({ search: 'demo' });
  const event = events.find(({ id, status }) => isDemo(id) && status !== 'closed')?.id;
  // A buyer who has a hold may still pay for it after the close.
  if (event === undefined || event === picker.getAttribute('event') || new FormData(form).has('bookingId'))
    return;
  const { token } = await client.createBuyerToken({ event, buyer, holdSeconds: 60 });
  picker.setAttribute('event', event);
  picker.setAttribute('token', token);
  status.textContent = '';
}

async function followSales(): Promise<void> {
  try {
    await showRunningSale();
  } catch (error) {
    status.textContent = `${messageOf(error)} Open the address that \`npm start\` prints as "Buyer's page".`;
  }
  setTimeout(followSales, POLL_MS);
}

form.addEventListener('submit', (submission) => {
  submission.preventDefault();
  const bookingId = String(new FormData(form).get('bookingId'));
  client.confirm({ event: picker.getAttribute('event')!, bookingId }).then(
    () => (status.textContent = 'Paid. The shop has confirmed your seats.'),
    (error: unknown) => (status.textContent = messageOf(error)),
  );
});
document.querySelector('a')!.hash = location.hash;
void followSales();
