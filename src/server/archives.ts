import type { EventSummary } from '../api/models';
import { FullhouseError } from '../errors';
import { compileEvent } from '../event/event';
import type { EventDefinition } from '../event/schema';
import { FORMAT } from '../format';
import type { Archive } from '../sale/archive';
import type { Change } from '../sale/schema';
import { isSameEdition } from '../store/head';
import type { Backend } from './backend';
import type { EventAdmin } from './event-admin';

/** Moves whole events, with their history, between servers. */
export class Archives {
  constructor(
    private readonly backend: Backend,
    private readonly events: EventAdmin,
  ) {}

  async import(id: string, { definition, changes, memory }: Archive): Promise<EventSummary> {
    const isCreated =
      !(await this.backend.sales.findHead(id)) &&
      (await this.events.create(compileEvent({ ...definition, id }), changes, memory));
    if (!isCreated)
      throw new FullhouseError(
        'conflict',
        `Event ${id} exists. Delete it first, or import under another id.`,
      );
    return this.events.plan(id);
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
}
