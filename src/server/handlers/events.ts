import type { SentEvent } from '../../api/models';
import type { EVENT_OPERATIONS } from '../../api/operations/events';
import { compileEvent } from '../../event/event';
import type { EventDefinition } from '../../event/schema';
import { setControl } from '../../sale/manage';
import { layoutOf, serverWarnings } from '../presenters';
import { readUploadedSeatMap } from '../ways-in/seat-map-upload';
import { type HandlersOf, type Parts, unbuilt } from './handlers';

export function eventHandlers({ backend, desks, events }: Parts): HandlersOf<typeof EVENT_OPERATIONS> {
  return {
    listEvents: async (_, caller) => ({
      events: await events.list((id) => caller.maySee(id)),
      warnings: await serverWarnings(backend),
    }),
    putEvent: ({ event, definition }) => events.put(event, definition) as Promise<SentEvent>,
    getEvent: ({ event }) => events.summary(event),
    deleteEvent: async ({ event }) => ({ deleted: await events.delete(event) }),
    copyEvent: unbuilt,
    relabel: unbuilt,
    getDefinition: ({ event }) => backend.sales.definition(event) as Promise<EventDefinition>,
    getHall: ({ event }) => desks.of(event).read(({ sale }) => layoutOf(sale.event)),
    pause: ({ event }) => events.manage(event, (transaction) => setControl(transaction, 'paused')),
    resume: ({ event }) => events.manage(event, (transaction) => setControl(transaction, 'running')),
    close: ({ event }) => events.manage(event, (transaction) => setControl(transaction, 'closed')),
    reopen: unbuilt,
    checkEvent: async ({ definition }) => layoutOf(compileEvent(definition)),
    readSeatMap: ({ file, options }) => readUploadedSeatMap(file, options),
  };
}
