import { useState } from 'preact/hooks';
import { useWindowEvent } from './hooks';

export const ADDRESSES = {
  events: '#/',
  newEvent: '#/new',
  live: (event: string): string => `#/events/${event}`,
  boxOffice: (event: string): string => `#/events/${event}/box-office`,
};

type Place = { page: 'events' } | { page: 'new' } | { page: 'live' | 'box-office'; event: string };

function placeOf(address: string): Place {
  const [, event, boxOffice] = /^#\/events\/([\w-]+)(\/box-office)?$/.exec(address) ?? [];
  if (event) return { page: boxOffice ? 'box-office' : 'live', event };
  return { page: address === ADDRESSES.newEvent ? 'new' : 'events' };
}

export function usePlace(): Place {
  const [address, setAddress] = useState(location.hash);
  useWindowEvent('hashchange', () => setAddress(location.hash));
  return placeOf(address);
}
