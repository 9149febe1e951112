import type { EVENT_OPERATIONS } from '../../api/operations/events';
import { compileEventInSlices } from '../../event/event';
import { callOff, setControl } from '../../sale/steps/manage';
import { copyEvent } from './event-copies';
import { listEvents } from '../events/event-list';
import { hallAnswer } from '../events/hall-answer';
import { JsonText, standingFor } from '../base/json-text';
import { inSlices } from '../base/pace';
import { layoutOf, serverWarnings } from '../events/presenters';
import { checkSent } from '../events/sent-events';
import { readInThread } from '../base/threads';
import type { HandlersOf, Parts } from './handlers';

export function eventHandlers(parts: Parts): HandlersOf<typeof EVENT_OPERATIONS> {
  const { backend, desks, events, webhooks } = parts;
  return {
    listEvents: async (query, caller) => ({
      ...(await listEvents(backend, query, (id) => caller.maySee(id))),
      warnings: await serverWarnings(backend),
    }),
    putEvent: ({ event, definition, ...conditions }, { asker: { keyId } }) =>
      events.put(event, definition, { ...conditions, keyId }),
    getEvent: ({ event }) => events.summary(event),
    async deleteEvent({ event }) {
      const undelivered = await webhooks.undeliveredOf(event);
      const deleted = await events.delete(event);
      return undelivered > 0 ? { deleted, undelivered } : { deleted };
    },
    copyEvent: async (asked, caller) => ({
      events: await copyEvent(parts, asked, (id) => caller.maySee(id)),
    }),
    relabel: ({ event, ifRevision, ...renaming }, { asker: { keyId } }) =>
      events.relabel(event, renaming, { ifRevision, keyId }),
    getDefinition: async ({ event }) => standingFor(new JsonText(await backend.sales.definitionJson(event))),
    async getHall({ event }) {
      const layout = await desks.of(event).read(({ sale }) => layoutOf(sale.event, sale.seating));
      return standingFor(await hallAnswer(layout));
    },
    pause: ({ event }, { asker }) =>
      events.manage(event, asker, (transaction) => setControl(transaction, 'paused')),
    resume: ({ event }, { asker }) =>
      events.manage(event, asker, (transaction) => setControl(transaction, 'running')),
    close: ({ event }, { asker }) =>
      events.manage(event, asker, (transaction) => setControl(transaction, 'closed')),
    callOff: ({ event }, { asker }) => events.manage(event, asker, callOff),
    reopen: ({ event }, { asker }) => events.reopen(event, asker),
    async checkEvent({ definition }) {
      checkSent(definition);
      return layoutOf(await inSlices(compileEventInSlices(definition)));
    },
    readSeatMap: ({ file, options }) => readInThread('seat-map', file, options),
  };
}
