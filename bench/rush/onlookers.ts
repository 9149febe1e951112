// Those who watch a rush, in a process of their own: `onlookers URL KEY`. It answers each line with a number.
// `KIND EVENT` starts them. The rush's last change stops them, and gives how long they took to see it, or their offers a second.
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect } from '../../src/client';

const CLIENTS = 20;
const OFFERS_PER_SECOND = 1000;
const SIZES = [2, 2, 1, 2, 4, 2, 3, 2, 4, 6];
const [url, key] = process.argv.slice(2);
const clients = Array.from({ length: CLIENTS }, () => connect({ url, key }));

type Finish = (lastSeq: number) => Promise<number>;

async function askForOffers(event: string): Promise<Finish> {
  await Promise.all(clients.map((client) => client.offer({ event, size: 2 })));
  const startMs = performance.now();
  let [asked, answered] = [0, 0];
  const timer = setInterval(() => {
    for (const due = ((performance.now() - startMs) * OFFERS_PER_SECOND) / 1000; asked < due; asked++)
      void clients[asked % CLIENTS]
        .offer({ event, size: SIZES[asked % SIZES.length] })
        .then(() => answered++);
  }, 2);
  return async () => {
    clearInterval(timer);
    const perSecond = (1000 * answered) / (performance.now() - startMs);
    while (answered < asked) await sleep(10);
    return perSecond;
  };
}

async function watch(event: string, kind: string): Promise<Finish> {
  const seen = clients.map(() => -1);
  const stops = clients.map((client, index) => {
    const see = ({ seq }: { seq: number }): void => void (seen[index] = seq);
    return kind === 'view'
      ? client.watchView({ event, onView: see })
      : client.watch({ event, onSnapshot: see, onChange: see });
  });
  const allSee = async (seq: number): Promise<void> => {
    while (Math.min(...seen) < seq) await sleep(10);
  };
  await allSee(0);
  return async (lastSeq) => {
    const endMs = performance.now();
    await allSee(lastSeq);
    for (const stop of stops) stop();
    return performance.now() - endMs;
  };
}

async function main(): Promise<void> {
  let finish: Finish | undefined;
  console.log('ready');
  for await (const line of createInterface(process.stdin)) {
    const [word, event] = line.split(' ');
    if (event) finish = await (word === 'offers' ? askForOffers(event) : watch(event, word));
    console.log(event ? 0 : await finish!(Number(word)));
  }
}

void main();
