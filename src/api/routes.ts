// Free of dependencies, because the browser client loads it.

export const ROLES = ['viewer', 'sales', 'staff', 'admin'] as const;
export type Role = (typeof ROLES)[number];

export interface Route {
  method: 'GET' | 'PUT' | 'POST' | 'DELETE';
  path: string;
  /** The least role that may call it. */
  role: Role;
  /** The input field that is the whole HTTP body. Such bodies may be large, so the client sends them over HTTP. */
  body?: 'definition' | 'archive' | 'file';
  /** Whether sending it twice could do twice the work, or report a false failure. */
  once?: true;
}

const EVENT = '/v1/events/:event';
const BOOKING = `${EVENT}/bookings/:bookingId`;

/** Every operation, by its Socket.IO name. */
export const ROUTES = {
  getSession: { method: 'GET', path: '/v1/session', role: 'viewer' },
  listEvents: { method: 'GET', path: '/v1/events', role: 'viewer' },
  putEvent: { method: 'PUT', path: EVENT, role: 'admin', body: 'definition' },
  getEvent: { method: 'GET', path: EVENT, role: 'viewer' },
  deleteEvent: { method: 'DELETE', path: EVENT, role: 'admin' },
  getDefinition: { method: 'GET', path: `${EVENT}/definition`, role: 'viewer' },
  getHall: { method: 'GET', path: `${EVENT}/hall`, role: 'viewer' },
  getView: { method: 'GET', path: `${EVENT}/view`, role: 'viewer' },
  availability: { method: 'GET', path: `${EVENT}/availability`, role: 'viewer' },
  offer: { method: 'GET', path: `${EVENT}/offer`, role: 'viewer' },
  listChanges: { method: 'GET', path: `${EVENT}/changes`, role: 'viewer' },
  pause: { method: 'POST', path: `${EVENT}/pause`, role: 'admin' },
  resume: { method: 'POST', path: `${EVENT}/resume`, role: 'admin' },
  close: { method: 'POST', path: `${EVENT}/close`, role: 'admin' },
  reopen: { method: 'POST', path: `${EVENT}/reopen`, role: 'admin' },
  relabel: { method: 'POST', path: `${EVENT}/relabel`, role: 'admin', once: true },
  copyEvent: { method: 'POST', path: `${EVENT}/copies`, role: 'admin', once: true },
  releaseWheelchairPlaces: { method: 'POST', path: `${EVENT}/wheelchair-release`, role: 'admin' },
  block: { method: 'POST', path: `${EVENT}/block`, role: 'admin' },
  unblock: { method: 'POST', path: `${EVENT}/unblock`, role: 'admin' },
  book: { method: 'POST', path: `${EVENT}/bookings`, role: 'sales' },
  bookMany: { method: 'POST', path: `${EVENT}/batches`, role: 'sales' },
  loadBookings: { method: 'POST', path: `${EVENT}/loads`, role: 'admin', body: 'file' },
  listBookings: { method: 'GET', path: `${EVENT}/bookings`, role: 'viewer' },
  bookingsCsv: { method: 'GET', path: `${EVENT}/bookings.csv`, role: 'viewer' },
  getBooking: { method: 'GET', path: BOOKING, role: 'viewer' },
  confirm: { method: 'POST', path: `${BOOKING}/confirm`, role: 'sales' },
  extend: { method: 'POST', path: `${BOOKING}/extend`, role: 'sales' },
  release: { method: 'POST', path: `${BOOKING}/release`, role: 'sales' },
  cancel: { method: 'DELETE', path: BOOKING, role: 'sales' },
  amend: { method: 'POST', path: `${BOOKING}/amend`, role: 'sales' },
  setCustomer: { method: 'PUT', path: `${BOOKING}/customer`, role: 'sales' },
  wait: { method: 'POST', path: `${EVENT}/waiting`, role: 'sales' },
  listWaiting: { method: 'GET', path: `${EVENT}/waiting`, role: 'viewer' },
  leaveWaiting: { method: 'DELETE', path: `${EVENT}/waiting/:waitId`, role: 'sales' },
  exportEvent: { method: 'GET', path: `${EVENT}/export`, role: 'admin' },
  importEvent: { method: 'POST', path: `${EVENT}/import`, role: 'admin', body: 'archive', once: true },
  checkEvent: { method: 'POST', path: '/v1/event-checks', role: 'admin', body: 'definition' },
  readSeatMap: { method: 'POST', path: '/v1/seat-maps', role: 'admin', body: 'file' },
  listKeys: { method: 'GET', path: '/v1/keys', role: 'admin' },
  createKey: { method: 'POST', path: '/v1/keys', role: 'admin', once: true },
  revokeKey: { method: 'DELETE', path: '/v1/keys/:keyId', role: 'admin', once: true },
} as const satisfies Record<string, Route>;

export type OperationName = keyof typeof ROUTES;
export const OPERATION_NAMES = Object.keys(ROUTES) as OperationName[];

export function roleAllows(role: Role, needed: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(needed);
}

/** The least role that may make this very call: overrides and house sales are for staff. */
export function roleFor(
  name: OperationName,
  { override, house }: { override?: boolean; house?: boolean },
): Role {
  return override || house ? 'staff' : ROUTES[name].role;
}
