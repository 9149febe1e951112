import { z } from 'zod';
import { atOnce, type Sliceable } from '../../common/slices';
import { buildEventInSlices } from '../../event/event';
import type { EventDefinition } from '../../event/schema';
import { History } from '../../sale/state/history';
import { Ledger } from '../../sale/state/ledger';
import { Sale } from '../../sale/state/sale';
import { seatingInSlices } from '../../sale/state/seating-of';
import { type Head, isSameEdition } from '../../store/events/head';
import { changedWhileRead, changesOf, noSuchEvent } from '../../store/events/sale-store';
import type { Backend } from '../base/backend';
import { giveWay, inSlices } from '../base/pace';
import { readJson } from '../base/read-json';
import { Copy } from './copy';
import { readSnapshot, type Snapshot } from './snapshot';

/** A smaller hall loads too quickly to hold anyone up, so does not queue behind long work. */
const [LARGE_HALL, LARGE_JSON_BYTES] = [2000, 200_000];

/** The head, and the snapshot if it sums up the start of that very history. */
async function startingPoint({ sales }: Backend, id: string): Promise<{ head: Head; snapshot?: Snapshot }> {
  const bytes = await sales.snapshots.load(id);
  const snapshot = bytes && (await readSnapshot(bytes));
  const { head, isReplaced } = await sales.catchUp(id, undefined, { historyToken: snapshot?.historyToken });
  if (!head) throw noSuchEvent(id);
  return { head, snapshot: isReplaced || !head.isIndexed ? undefined : snapshot };
}

async function replay({ sales }: Backend, head: Head, ledger: Ledger, history: History): Promise<void> {
  const firstSeq = ledger.tally.seq;
  for await (const page of sales.history(head, firstSeq)) {
    const after = ledger.tally.seq;
    // One change may rename every seat of a stadium, and then even reading it is a long step.
    const isLong = page.json.length > LARGE_JSON_BYTES;
    if (after > firstSeq || isLong) await giveWay();
    const changes = changesOf(page);
    if (isLong) await giveWay();
    for (const change of changes) {
      ledger.apply(change);
      history.add(change);
    }
    const ended = ledger.endedBy(changes);
    if (!head.isIndexed && !(await sales.ended.index(head, after, ledger.tally.seq, ended)))
      throw changedWhileRead(head.id);
    ledger.forgetEnded(changes);
  }
}

/** Builds a copy from the snapshot and the changes since. Returns nothing where the event was edited meanwhile. */
export async function loadCopy(backend: Backend, id: string): Promise<Copy | undefined> {
  const { sales, plans, planning } = backend;
  const { head, snapshot } = await startingPoint(backend, id);
  const [definition, stored] = await Promise.all([sales.definitionJson(id), plans.load(id)]);
  const now = await sales.catchUp(id, undefined, { historyToken: head.historyToken });
  if (now.isReplaced || !isSameEdition(head, now.head)) return undefined;

  const parsed: unknown =
    definition.length > LARGE_JSON_BYTES
      ? await readJson(Buffer.from(definition), z.unknown(), 'event')
      : JSON.parse(definition);
  const isLarge = head.profile.seats > LARGE_HALL;
  const pause = async (): Promise<void> => (isLarge ? giveWay() : undefined);
  const paced = async <Result>(work: Sliceable<Result>): Promise<Result> =>
    isLarge ? inSlices(work) : atOnce(work);
  const event = await paced(buildEventInSlices(parsed as EventDefinition, head.profile));
  await pause();
  const ledger = snapshot?.ledger ?? new Ledger();
  const snapshotSeq = ledger.tally.seq;
  const history = new History(event, snapshot?.history);
  await replay(backend, head, ledger, history);
  // A first plan is worth waiting for only while somebody is making it.
  const isAwaited = !stored && (head.plans > 0 || (!head.cause && (await planning.hasWorker())));
  const seating = await paced(seatingInSlices(event, ledger));
  await pause();
  const sale = new Sale(event, ledger, isAwaited ? 'awaited' : stored?.plan, head.memory, undefined, seating);
  return new Copy(head, sale, history, stored, snapshotSeq);
}
