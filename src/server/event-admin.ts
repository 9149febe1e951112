import type { EventSummary } from '../api/models';
import { fieldError, FullhouseError } from '../errors';
import { compileEvent, type SaleEvent } from '../event/event';
import type { EventDefinition } from '../event/schema';
import { ledgerOfArchive } from '../sale/archive';
import { redefine } from '../sale/manage';
import { seatingOf } from '../sale/placement';
import type { Change } from '../sale/schema';
import type { Transaction } from '../sale/transaction';
import { orUnavailable } from '../store/connection';
import type { Backend } from './backend';
import type { Desks } from './desk/desks';
import { summaryOf } from './presenters';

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

  async list(maySee: (id: string) => boolean): Promise<EventSummary[]> {
    const { catalogue, sales } = this.backend;
    const heads = await Promise.all((await catalogue.ids()).filter(maySee).map((id) => sales.findHead(id)));
    return heads
      .flatMap((head) => (head ? [summaryOf(head)] : []))
      .sort((a, b) => b.createdAt.localeCompare(a.createdAt));
  }

  async put(id: string, definition: Omit<EventDefinition, 'id'> & { id?: string }): Promise<EventSummary> {
    if ((definition.id ?? id) !== id) throw fieldError('id', `should be ${id}, as in the address`);
    const event = compileEvent({ ...definition, id });
    const isNew = !(await this.backend.sales.findHead(id)) && (await this.create(event, []));
    if (!isNew) await this.desks.of(id).write((transaction) => redefine(transaction, event));
    return this.plan(id);
  }

  /** Runs a step on the sale as a whole. */
  async manage(id: string, step: (transaction: Transaction) => void): Promise<EventSummary> {
    await this.desks.of(id).write(step);
    return this.summary(id);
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
    this.desks.of(id).keeper.forget();
    return true;
  }

  async create(event: SaleEvent, changes: Change[], memory?: string): Promise<boolean> {
    const { catalogue } = this.backend;
    const ledger = ledgerOfArchive(changes);
    const { occupancy } = seatingOf(event, ledger);
    if ((await catalogue.count()) >= this.maxEvents) {
      throw new FullhouseError(
        'limit',
        `The limit of ${this.maxEvents} events is reached. Delete one first.`,
      );
    }
    return catalogue.create(event, { changes, tally: ledger.tally, occupancy, memory });
  }

  /** Queues planning unless the event has its plan, so sending a failed event again tries again. */
  async plan(id: string): Promise<EventSummary> {
    const { sales, plans, planning } = this.backend;
    const head = await sales.head(id);
    if (head.cause) await orUnavailable(plans.noteProgress(head, { stage: 'queued', fraction: 0 }));
    if (head.cause || head.planRevision !== head.revision) await planning.request(head);
    return summaryOf({ ...head, cause: undefined });
  }
}
