import type { EventSummary } from '../../api/models';
import { FullhouseError } from '../../errors';
import { compileImported } from '../../event/stored';
import { seatingOf } from '../../sale/state/seating-of';
import { isSameEdition } from '../../store/events/head';
import { Staging } from '../../store/events/staging';
import type { Backend } from '../base/backend';
import type { EventAdmin } from '../events/event-admin';
import { JsonStream } from '../base/json-text';
import { giveWay } from '../base/pace';
import { readArchive } from './read';
import { writeArchive } from './write';

function exists(id: string): FullhouseError {
  return new FullhouseError('conflict', `Event ${id} exists. Delete it first, or import under another id.`);
}

/** HTTP gives the bytes as they come, and a socket the object. */
function bytesOf(archive: unknown): AsyncIterable<Uint8Array> | Uint8Array[] {
  const isStream = Symbol.asyncIterator in Object(archive);
  return isStream ? (archive as AsyncIterable<Uint8Array>) : [Buffer.from(JSON.stringify(archive ?? {}))];
}

/** Moves whole events, with their history, between servers. */
export class Archives {
  constructor(
    private readonly backend: Backend,
    private readonly events: EventAdmin,
  ) {}

  async import(id: string, archive: unknown): Promise<EventSummary> {
    const { sales, catalogue, redis } = this.backend;
    if (await sales.findHead(id)) throw exists(id);
    await this.events.checkRoom();
    const staging = new Staging(redis, id);
    try {
      const { format, definition, times, memory, ledger } = await readArchive(bytesOf(archive), staging);
      await giveWay();
      const event = compileImported({ ...definition, id }, format, times);
      await giveWay();
      const { occupancy } = seatingOf(event, ledger);
      await giveWay();
      const beginning = { changes: [], tally: ledger.tally, occupancy, memory };
      if (!(await catalogue.create(event, beginning, staging))) throw exists(id);
    } catch (error) {
      await staging.discard();
      throw error;
    }
    return this.events.plan(id);
  }

  async export(id: string): Promise<JsonStream> {
    const { sales } = this.backend;
    const head = await sales.head(id);
    const definition = await sales.definitionJson(id);
    if (!isSameEdition(head, await sales.head(id))) return this.export(id);
    return new JsonStream(writeArchive(this.backend, head, definition));
  }
}
