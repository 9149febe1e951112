import type { EventSummary, SentEvent } from '../../api/models';
import type { Sliceable } from '../../common/slices';
import { fieldError, FullhouseError } from '../../errors';
import { type Edit, editsBetween, matchByLabel, matchByPlace, type SeatMatch } from '../../event/edits';
import { compileEventInSlices, type SaleEvent } from '../../event/event';
import { renameEvent, type Renaming } from '../../event/renaming';
import type { EventDefinition } from '../../event/schema';
import { compileEdited } from '../../event/stored';
import { leftBehindWarning } from '../../event/warnings';
import { ledgerOfArchive } from '../../sale/views/archive';
import type { Asker } from '../../sale/steps/asker';
import { startingChanges } from '../../sale/steps/blocks';
import { redefineInSlices, relabelInSlices, reopen } from '../../sale/steps/manage';
import { seatingOf } from '../../sale/state/seating-of';
import type { Change } from '../../sale/schema';
import type { Transaction } from '../../sale/state/transaction';
import { orUnavailable } from '../../store/redis/connection';
import { hasCurrentPlan } from '../../store/plans/planning-lanes';
import type { Hall } from '../../venue/hall';
import type { Backend } from '../base/backend';
import type { Desks } from '../desk/desks';
import { giveWay, inSlices } from '../base/pace';
import { summaryOf } from './presenters';
import { checkSent, warningsOfSent } from './sent-events';

interface EditOptions {
  /** The key that the edit is recorded under. */
  keyId?: string;
  createOnly?: boolean;
  ifRevision?: number;
}

/** One way to go from an event to its next revision. */
interface Editor {
  revise(before: SaleEvent): Sliceable<SaleEvent>;
  match(before: Hall, after: Hall): SeatMatch;
  apply(transaction: Transaction, event: SaleEvent, match: SeatMatch): Sliceable;
}

interface Draft {
  before: SaleEvent;
  event: SaleEvent;
  match: SeatMatch;
  edits: Edit[];
}

/** Each part of this is long for a stadium. */
function* draft(editor: Editor, before: SaleEvent): Sliceable<Draft> {
  const event = yield* editor.revise(before);
  yield;
  const match = editor.match(before.hall, event.hall);
  yield;
  return { before, event, match, edits: yield* editsBetween(before, event, match) };
}

/** The life of whole events: made, edited, deleted. */
export class EventAdmin {
  constructor(
    private readonly backend: Backend,
    private readonly desks: Desks,
    private readonly maxEvents: number,
  ) {}

  async summary(id: string): Promise<EventSummary> {
    return summaryOf(await this.desks.settled(await this.backend.sales.head(id)));
  }

  async put(
    id: string,
    sent: Omit<EventDefinition, 'id'> & { id?: string },
    { createOnly, ifRevision, keyId }: EditOptions = {},
  ): Promise<SentEvent> {
    if ((sent.id ?? id) !== id) throw fieldError('id', `should be ${id}, as in the address`);
    if (createOnly && ifRevision !== undefined)
      throw fieldError('ifRevision', 'cannot go with createOnly, since a new event has no revision');
    const definition = { ...sent, id };
    const stored = await this.createOrEdit(definition, { createOnly, ifRevision, keyId });
    const warnings = [...(stored.warnings ?? []), ...(await warningsOfSent(definition))];
    return { ...stored, warnings: warnings.length > 0 ? warnings : undefined };
  }

  private async createOrEdit(
    definition: EventDefinition,
    { createOnly, ifRevision, keyId }: EditOptions,
  ): Promise<SentEvent> {
    const { id } = definition;
    if (ifRevision === undefined && !(await this.backend.sales.findHead(id))) {
      await giveWay();
      checkSent(definition);
      const event = await inSlices(compileEventInSlices(definition));
      if (await this.create(event, startingChanges(event, Date.now())))
        return { ...(await this.plan(id)), revision: 1, result: 'created', edits: [] };
    }
    if (createOnly) throw new FullhouseError('conflict', `Event ${id} exists already.`, 'createOnly');
    const revise = (before: SaleEvent): Sliceable<SaleEvent> => {
      checkSent(definition, before.definition);
      return compileEdited(definition, before);
    };
    return this.edit(id, { revise, match: matchByLabel, apply: redefineInSlices }, { ifRevision, keyId });
  }

  relabel(id: string, renaming: Renaming, options: EditOptions): Promise<SentEvent> {
    const revise = (before: SaleEvent): Sliceable<SaleEvent> => renameEvent(before, renaming);
    return this.edit(id, { revise, match: matchByPlace, apply: relabelInSlices }, options);
  }

  /** Runs a step on the sale as a whole. */
  async manage(
    id: string,
    { keyId }: Asker,
    step: (transaction: Transaction) => void,
  ): Promise<EventSummary> {
    await this.desks.of(id).write((transaction) => transaction.by(keyId, step));
    return this.summary(id);
  }

  async reopen(id: string, asker: Asker): Promise<EventSummary> {
    await this.manage(id, asker, reopen);
    return this.plan(id);
  }

  async delete(id: string): Promise<boolean> {
    const found = await this.backend.sales.findHead(id);
    if (!found) return false;
    const head = await this.desks.settled(found);
    const { status, totals } = summaryOf(head);
    if (status !== 'closed' && totals.sold + totals.held > 0) {
      throw new FullhouseError('conflict', `Event ${id} has bookings. Close it before deleting it.`);
    }
    if (!(await this.backend.catalogue.delete(head))) return this.delete(id);
    this.backend.activity.noteChange(id);
    this.desks.of(id).keeper.forget();
    return true;
  }

  async checkRoom(wanted = 1): Promise<void> {
    const room = this.maxEvents - (await this.backend.catalogue.count());
    if (room >= wanted) return;
    const problem = room > 0 ? `leaves room for only ${room} more` : 'is reached';
    throw new FullhouseError('limit', `The limit of ${this.maxEvents} events ${problem}. Delete one first.`);
  }

  /** Returns false where the id is in use. */
  async create(event: SaleEvent, changes: Change[]): Promise<boolean> {
    await this.checkRoom();
    await giveWay();
    const ledger = ledgerOfArchive(changes);
    const { occupancy } = seatingOf(event, ledger);
    return this.backend.catalogue.create(event, { changes, tally: ledger.tally, occupancy });
  }

  /** Queues planning unless the event has its plan or is closed, so sending a failed event again tries again. */
  async plan(id: string): Promise<EventSummary> {
    const { sales, plans, planning } = this.backend;
    const head = await sales.head(id);
    const summary = summaryOf({ ...head, cause: undefined });
    if (summary.status === 'closed') return summary;
    if (head.cause) await orUnavailable(plans.noteProgress(head, { stage: 'queued', fraction: 0 }));
    if (head.cause || !hasCurrentPlan(head)) await planning.request(head);
    return summary;
  }

  /** The revision is compared in the commit that changes it, so of two admins who read the same one, one is refused. */
  private async edit(id: string, editor: Editor, { ifRevision, keyId }: EditOptions): Promise<SentEvent> {
    let made = await inSlices(draft(editor, await this.desks.of(id).read(({ sale }) => sale.event)));
    const revision = await this.desks.of(id).writeInSlices(function* (transaction, { head }) {
      // Only where another edit came in between.
      if (made.before !== transaction.sale.event) made = yield* draft(editor, transaction.sale.event);
      const isSame = made.edits.length === 0;
      // A call that is repeated, because its answer was lost, finds its own edit.
      const isRepeat = isSame && head.revision - 1 === ifRevision;
      if ((ifRevision ?? head.revision) !== head.revision && !isRepeat) {
        const message = `Event ${id} is at revision ${head.revision}, not ${ifRevision}. Read it again first.`;
        throw new FullhouseError('conflict', message, 'ifRevision');
      }
      if (isSame) return head.revision;
      yield* transaction.byInSlices(keyId, editor.apply(transaction, made.event, made.match));
      return head.revision + 1;
    });
    const { edits } = made;
    const message = leftBehindWarning(made.before, made.event);
    const warnings = message === undefined ? undefined : [{ code: 'sale-times-not-moved' as const, message }];
    // The revision is that of this edit, though another may have followed it by now.
    return {
      ...(await this.plan(id)),
      revision,
      result: edits.length > 0 ? 'changed' : 'unchanged',
      edits,
      warnings,
    };
  }
}
