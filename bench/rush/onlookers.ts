// Those who watch a rush, in a process of their own: `onlookers URL KEY EVENT view|changes|offers`.
// Once it is sent a number, it reports how long they took to see that change, or how many offers they got.
import { createInterface } from 'node:readline';
import { connect } from '../../src/client';

const CLIENTS = 20;
const OFFERS_PER_SECOND = 1000;
const SIZES = [2, 2, 1, 2, 4, 2, 3, 2, 4, 6];
const [url, key, event, kind] = process.argv.slice(2);
const clients = Array.from({ length: CLIENTS }, () => connect({ url, key }));
const seen = clients.map(() => 0);
let [asked, offers, startMs] = [0, 0, 0];

function askForOffers(): void {
  for (const due = ((performance.now() - startMs) * OFFERS_PER_SECOND) / 1000; asked < due; asked++)
    void clients[asked % CLIENTS].offer({ event, size: SIZES[asked % SIZES.length] }).then(() => offers++);
}

const ready = clients.map(
  (client, index) =>
    new Promise((resolve) => {
      if (kind === 'view') client.watchView({ event, onView: ({ seq }) => resolve((seen[index] = seq)) });
      if (kind === 'changes')
        client.watch({ event, onSnapshot: resolve, onChange: ({ seq }) => (seen[index] = seq) });
      if (kind === 'offers') resolve(client.offer({ event, size: 2 }));
    }),
);
void Promise.all(ready).then(() => {
  startMs = performance.now();
  if (kind === 'offers') setInterval(askForOffers, 2);
  console.log('ready');
});

createInterface(process.stdin).once('line', (last) => {
  const endMs = performance.now();
  if (kind === 'offers') return console.log((1000 * offers) / (endMs - startMs));
  setInterval(() => Math.min(...seen) >= Number(last) && console.log(performance.now() - endMs), 10);
});
