// A copy as lines of JSON: a heading, then the ledger's maps a page at a time.
import type { History, SavedHistory } from '../../sale/state/history';
import { Ledger, type Tally } from '../../sale/state/ledger';
import { giveWay } from '../base/pace';

/** Rises whenever what a ledger or a history holds does. A snapshot in another format is passed over, and remade. */
const SNAPSHOT_FORMAT = 2;
const ITEMS_PER_LINE = 1000;

interface Heading {
  format: number;
  historyToken: string;
  tally: Tally;
  history: SavedHistory;
}

export interface Snapshot {
  historyToken: string;
  ledger: Ledger;
  history: SavedHistory;
}

/** Takes hold of the state at once, so the sale may go on while the lines are made. */
export function snapshotLines(historyToken: string, ledger: Ledger, history: History): AsyncIterable<string> {
  const tally = structuredClone(ledger.tally);
  const heading: Heading = { format: SNAPSHOT_FORMAT, historyToken, tally, history: history.save() };
  const maps = Object.entries(ledger.maps).map(([name, map]) => [name, [...map]] as const);
  return (async function* () {
    await giveWay();
    yield `${JSON.stringify(heading)}\n`;
    for (const [name, items] of maps) {
      for (let from = 0; from < items.length; from += ITEMS_PER_LINE) {
        await giveWay();
        yield `${JSON.stringify([name, items.slice(from, from + ITEMS_PER_LINE)])}\n`;
      }
    }
  })();
}

export async function readSnapshot(bytes: Buffer): Promise<Snapshot | undefined> {
  let from = 0;
  const nextLine = <Line>(): Line =>
    JSON.parse(bytes.toString('utf8', from, (from = bytes.indexOf('\n', from) + 1)));
  const { format, historyToken, tally, history } = nextLine<Heading>();
  if (format !== SNAPSHOT_FORMAT) return undefined;
  const ledger = new Ledger();
  ledger.tally = tally;
  while (from < bytes.length) {
    const [name, items] = nextLine<[string, [unknown, unknown][]]>();
    const map = ledger.maps[name];
    for (const [key, value] of items) map.set(key, value);
    if (items.length === ITEMS_PER_LINE) await giveWay();
  }
  return { historyToken, ledger, history };
}
