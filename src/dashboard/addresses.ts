import { useState } from 'preact/hooks';
import { useWindowEvent } from './hooks';

/** The folder that the page came from, which behind a proxy need not be the root. */
export const SERVER_URL = new URL('.', location.href).href;

export const ADDRESSES = {
  events: '#/',
  newEvent: '#/new',
  keys: '#/keys',
  webhooks: '#/webhooks',
  customers: '#/customers',
  live: (event: string): string => `#/events/${event}`,
  boxOffice: (event: string): string => `#/events/${event}/box-office`,
  booking: (event: string, booking: string): string =>
    `#/events/${event}/box-office?${new URLSearchParams({ booking })}`,
  edit: (event: string): string => `#/events/${event}/edit`,
};

type EventPage = 'live' | 'box-office' | 'edit';
const OTHER_PAGES = ['newEvent', 'keys', 'webhooks', 'customers'] as const;

type Place =
  | { page: 'events' | (typeof OTHER_PAGES)[number]; event?: undefined; bookingId?: undefined }
  | { page: EventPage; event: string; bookingId?: string };

function placeOf(address: string): Place {
  const [, event, page = 'live', query] =
    /^#\/events\/([\w-]+)(?:\/(box-office|edit))?(\?.*)?$/.exec(address) ?? [];
  if (!event) return { page: OTHER_PAGES.find((name) => ADDRESSES[name] === address) ?? 'events' };
  return {
    page: page as EventPage,
    event,
    bookingId: new URLSearchParams(query).get('booking') ?? undefined,
  };
}

export function usePlace(): Place {
  const [address, setAddress] = useState(location.hash);
  useWindowEvent('hashchange', () => setAddress(location.hash));
  return placeOf(address);
}
