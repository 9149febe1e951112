import type { EventSummary } from '../api/models';
import { fieldError, FullhouseError } from '../errors';
import { compileEvent, type SaleEvent } from '../event/event';
import type { EventDefinition } from '../event/schema';
import { FORMAT } from '../format';
import { type Archive, ledgerOfArchive } from '../sale/archive';
import { redefine } from '../sale/manage';
import { seatingOf } from '../sale/placement';
import type { Change } from '../sale/schema';
import { orUnavailable } from '../store/connection';
import { isSameEdition } from '../store/head';
import type { Backend } from './backend';
import type { Desks } from './desk/desks';
import { summaryOf } from './presenters';

/** The life of whole events: made, edited, moved between servers, deleted. */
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

  async import(id: string, { definition, changes, memory }: Archive): Promise<EventSummary> {
    const isCreated =
      !(await this.backend.sales.findHead(id)) &&
      (await this.create(compileEvent({ ...definition, id }), changes, memory));
    if (!isCreated)
      throw new FullhouseError(
        'conflict',
        `Event ${id} exists. Delete it first, or import under another id.`,
      );
    return this.plan(id);
  }

  async export(id: string): Promise<Archive> {
    const { sales } = this.backend;
    const head = await sales.head(id);
    const definition = (await sales.definition(id)) as EventDefinition;
    if (!isSameEdition(head, await sales.head(id))) return this.export(id);
    const changes: Change[] = [];
    for await (const page of sales.history(head)) changes.push(...page);
    return { format: FORMAT, definition, memory: head.memory, changes };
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

  private async create(event: SaleEvent, changes: Change[], memory?: string): Promise<boolean> {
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
  private async plan(id: string): Promise<EventSummary> {
    const { sales, plans, planning } = this.backend;
    const head = await sales.head(id);
    if (head.cause) await orUnavailable(plans.noteProgress(head, { stage: 'queued', fraction: 0 }));
    if (head.cause || head.planRevision !== head.revision) await planning.request(head);
    return summaryOf({ ...head, cause: undefined });
  }
}
