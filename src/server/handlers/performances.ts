import type { PERFORMANCE_OPERATIONS } from '../../api/operations/performances';
import { fieldError } from '../../errors';
import { fingerprint } from '../../sale/steps/requests';
import { Customers } from '../../store/events/customers';
import { digestOf, entryKey } from '../../store/joint/journal';
import { findInEvents } from '../bookings/find-in-events';
import { prepareExchange } from '../joint/exchange';
import { prepareSeries, previewSeries } from '../joint/series';
import { Turns } from '../joint/turns';
import type { HandlersOf, Parts } from './handlers';

export function performanceHandlers({
  backend,
  desks,
  coordinator,
}: Parts): HandlersOf<typeof PERFORMANCE_OPERATIONS> {
  const customers = new Customers(backend.redis);
  const turns = new Turns();
  return {
    bookSeries({ events, customer, preview, ...request }, { asker }) {
      const series = { events, request, asker };
      if (preview) return turns.run(events, () => previewSeries(desks, series));
      const { requestId } = request;
      return turns.run(events, () =>
        coordinator.answer({
          key: entryKey('series', asker.scope, requestId),
          requestId,
          fingerprint: digestOf([...events].sort().join() + fingerprint(request)),
          customer,
          prepare: (attempts) => prepareSeries(desks, series, attempts),
        }),
      );
    },
    async exchange(input, { asker }) {
      const { event, bookingId, to, requestId } = input;
      if (to === event)
        throw fieldError('to', 'should be another event; amend moves a booking within its own');
      return turns.run([`${event}\n${bookingId}`], () =>
        coordinator.answer({
          key: entryKey('exchange', event, asker.scope, requestId),
          requestId,
          fingerprint: digestOf(fingerprint(input)),
          prepare: () => prepareExchange(desks, input, asker),
        }),
      );
    },
    findBookings: (query, caller) =>
      findInEvents({ backend, desks, customers }, query, (id) => caller.maySee(id)),
  };
}
