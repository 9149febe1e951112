import { z } from 'zod';
import { buildEvent } from '../../event/event';
import type { EventDefinition } from '../../event/schema';
import { History } from '../../sale/state/history';
import { Ledger } from '../../sale/state/ledger';
import { Sale } from '../../sale/state/sale';
import { type Head, isSameEdition } from '../../store/events/head';
import { changedWhileRead, changesOf, noSuchEvent } from '../../store/events/sale-store';
import type { Backend } from '../base/backend';
import { giveWay } from '../base/pace';
import { readJson } from '../base/read-json';
import { Copy } from './copy';
import { readSnapshot, type Snapshot } from './snapshot';

/** A smaller hall loads too quickly to hold anyone up, so does not queue behind long work. */
const [LARGE_HALL, LARGE_DEFINITION_BYTES] = [2000, 200_000];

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
    if (after > firstSeq) await giveWay();
    const changes = changesOf(page);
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
  const [definition, plan] = await Promise.all([sales.definitionJson(id), plans.load(id)]);
  const now = await sales.catchUp(id, undefined, { historyToken: head.historyToken });
  if (now.isReplaced || !isSameEdition(head, now.head)) return undefined;

  const parsed: unknown =
    definition.length > LARGE_DEFINITION_BYTES
      ? await readJson(Buffer.from(definition), z.unknown(), 'event')
      : JSON.parse(definition);
  const pause = async (): Promise<void> => (head.profile.seats > LARGE_HALL ? giveWay() : undefined);
  await pause();
  const event = buildEvent(parsed as EventDefinition, head.profile);
  await pause();
  const ledger = snapshot?.ledger ?? new Ledger();
  const snapshotSeq = ledger.tally.seq;
  const history = new History(event, snapshot?.history);
  await replay(backend, head, ledger, history);
  // A first plan is worth waiting for only while somebody is making it.
  const isAwaited = !plan && (head.plans > 0 || (!head.cause && (await planning.hasWorker())));
  await pause();
  const sale = new Sale(event, ledger, isAwaited ? 'awaited' : plan, head.memory);
  return new Copy(head, sale, history, plan, snapshotSeq);
}
