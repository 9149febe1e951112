// The other forms in which a sale exists. Each must equal the one that made the decisions.
import type { SaleEvent } from '../../src/event/event';
import { type Change, changeSchema } from '../../src/sale/schema';
import type { History } from '../../src/sale/state/history';
import { Ledger } from '../../src/sale/state/ledger';
import { Sale } from '../../src/sale/state/sale';
import type { Transaction } from '../../src/sale/state/transaction';
import { followChecked } from '../../src/sale/views/archive';
import { readSnapshot, snapshotLines } from '../../src/server/desk/snapshot';
import { must, same } from './check';
import { nameOf } from './hall';

/** Taking a change back may leave a map's entries in another order. */
const inOrder = (map: Map<unknown, unknown>) => [...map].sort(([a], [b]) => (String(a) < String(b) ? -1 : 1));
const contentOf = ({ tally, maps }: Ledger) => [
  tally,
  Object.entries(maps).map(([name, map]) => [name, inOrder(map)]),
];

export class Copies {
  /** A server that only applies the changes. */
  private follower: Sale;
  /** What an import of the whole history makes. */
  private readonly imported = new Ledger();
  /** The seats as Redis has them, which changes only by the writes of each commit. */
  private stored: Uint8Array;

  constructor(event: SaleEvent, changes: Change[]) {
    this.follower = new Sale(event, new Ledger());
    for (const change of changes) {
      this.follower.apply(change);
      followChecked(this.imported, change);
    }
    this.stored = this.follower.seating.occupancy.slice();
  }

  follow(changes: Change[], transaction: Transaction) {
    const { redefinition } = transaction;
    const { ledger } = this.follower;
    for (const change of changes) {
      if (redefinition) ledger.apply(change);
      else this.follower.apply(change);
      followChecked(this.imported, changeSchema.parse(change));
    }
    for (const each of [ledger, this.imported]) each.forgetEnded(changes);
    for (const [first, size, from, to] of transaction.seatWrites()) {
      must(
        this.stored.subarray(first, first + size).every((state) => state === from),
        'a commit finds the seats as it expects',
      );
      this.stored.fill(to, first, first + size);
    }
    if (!redefinition) return;
    this.follower = new Sale(redefinition.event, ledger);
    this.stored = redefinition.occupancy.slice();
  }

  /** What is quick enough to do after every commit. */
  compare(live: Sale, history: History) {
    const seats = live.seating.occupancy.join('');
    same(
      [this.follower.seating.occupancy.join(''), this.stored.join('')],
      [seats, seats],
      "a follower's seats, and the stored ones",
    );
    same(this.follower.ledger.tally, live.ledger.tally, "a follower's tally");
    const blockedForFirstCome = history.save().shadow.blocked.map(nameOf).sort();
    same(
      blockedForFirstCome,
      [...live.ledger.blocks.seats.values()].map(nameOf).sort(),
      'the seats that first come cannot sell',
    );
  }

  /** Gives the snapshot, as it was read back. */
  async compareInFull(live: Sale, history: History) {
    let text = '';
    for await (const line of snapshotLines('', live.ledger, history)) text += line;
    const snapshot = (await readSnapshot(Buffer.from(text)))!;
    const content = contentOf(live.ledger);
    same(contentOf(this.follower.ledger), content, "a follower's ledger");
    same(contentOf(this.imported), content, 'an imported ledger');
    same(contentOf(snapshot.ledger), content, "a snapshot's ledger");
    same(
      new Sale(live.event, snapshot.ledger).seating.occupancy.join(''),
      live.seating.occupancy.join(''),
      "a snapshot's seats",
    );
    return snapshot;
  }
}
