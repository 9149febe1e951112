// Free of dependencies, because the browser client loads it.

export const ROLES = ['viewer', 'sales', 'staff', 'admin'] as const;
export type Role = (typeof ROLES)[number];

export interface Route {
  method: 'GET' | 'PUT' | 'POST' | 'DELETE';
  path: string;
  /** The least role that may call it. */
  role: Role;
  /** Whether a buyer token may call it. Buyers are strangers, so the server narrows each such call to their own. */
  forBuyers: boolean;
  /** The input field that is the whole HTTP body. Such bodies may be large, so the client sends them over HTTP. */
  body?: 'definition' | 'archive' | 'file';
  /** Whether sending it twice could do twice the work, or report a false failure. */
  once?: true;
}

const EVENT = '/v1/events/:event';
const BOOKING = `${EVENT}/bookings/:bookingId`;
const WEBHOOK = '/v1/webhooks/:webhookId';

/** Every operation, by its Socket.IO name. */
export const ROUTES = {
  getSession: { method: 'GET', path: '/v1/session', role: 'viewer', forBuyers: false },
  listEvents: { method: 'GET', path: '/v1/events', role: 'viewer', forBuyers: false },
  putEvent: { method: 'PUT', path: EVENT, role: 'admin', forBuyers: false, body: 'definition' },
  getEvent: { method: 'GET', path: EVENT, role: 'viewer', forBuyers: false },
  deleteEvent: { method: 'DELETE', path: EVENT, role: 'admin', forBuyers: false },
  getDefinition: { method: 'GET', path: `${EVENT}/definition`, role: 'viewer', forBuyers: false },
  getHall: { method: 'GET', path: `${EVENT}/hall`, role: 'viewer', forBuyers: true },
  getView: { method: 'GET', path: `${EVENT}/view`, role: 'viewer', forBuyers: false },
  availability: { method: 'GET', path: `${EVENT}/availability`, role: 'viewer', forBuyers: true },
  offer: { method: 'GET', path: `${EVENT}/offer`, role: 'viewer', forBuyers: true },
  listChanges: { method: 'GET', path: `${EVENT}/changes`, role: 'viewer', forBuyers: false },
  pause: { method: 'POST', path: `${EVENT}/pause`, role: 'admin', forBuyers: false },
  resume: { method: 'POST', path: `${EVENT}/resume`, role: 'admin', forBuyers: false },
  close: { method: 'POST', path: `${EVENT}/close`, role: 'admin', forBuyers: false },
  reopen: { method: 'POST', path: `${EVENT}/reopen`, role: 'admin', forBuyers: false },
  callOff: { method: 'POST', path: `${EVENT}/call-off`, role: 'admin', forBuyers: false },
  relabel: { method: 'POST', path: `${EVENT}/relabel`, role: 'admin', forBuyers: false, once: true },
  copyEvent: { method: 'POST', path: `${EVENT}/copies`, role: 'admin', forBuyers: false, once: true },
  releaseWheelchairPlaces: {
    method: 'POST',
    path: `${EVENT}/wheelchair-release`,
    role: 'admin',
    forBuyers: false,
  },
  block: { method: 'POST', path: `${EVENT}/block`, role: 'admin', forBuyers: false },
  unblock: { method: 'POST', path: `${EVENT}/unblock`, role: 'admin', forBuyers: false },
  listAllocations: { method: 'GET', path: `${EVENT}/allocations`, role: 'viewer', forBuyers: false },
  book: { method: 'POST', path: `${EVENT}/bookings`, role: 'sales', forBuyers: true },
  bookMany: { method: 'POST', path: `${EVENT}/batches`, role: 'sales', forBuyers: false },
  loadBookings: { method: 'POST', path: `${EVENT}/loads`, role: 'admin', forBuyers: false, body: 'file' },
  listBookings: { method: 'GET', path: `${EVENT}/bookings`, role: 'viewer', forBuyers: false },
  bookingsCsv: { method: 'GET', path: `${EVENT}/bookings.csv`, role: 'viewer', forBuyers: false },
  getBooking: { method: 'GET', path: BOOKING, role: 'viewer', forBuyers: true },
  confirm: { method: 'POST', path: `${BOOKING}/confirm`, role: 'sales', forBuyers: false },
  extend: { method: 'POST', path: `${BOOKING}/extend`, role: 'sales', forBuyers: true },
  release: { method: 'POST', path: `${BOOKING}/release`, role: 'sales', forBuyers: true },
  cancel: { method: 'DELETE', path: BOOKING, role: 'sales', forBuyers: false },
  amend: { method: 'POST', path: `${BOOKING}/amend`, role: 'sales', forBuyers: false },
  swap: { method: 'POST', path: `${BOOKING}/swap`, role: 'staff', forBuyers: false },
  exchange: { method: 'POST', path: `${BOOKING}/exchange`, role: 'sales', forBuyers: false },
  bookSeries: { method: 'POST', path: '/v1/series-bookings', role: 'sales', forBuyers: false },
  findBookings: { method: 'GET', path: '/v1/bookings', role: 'viewer', forBuyers: false },
  setCustomer: { method: 'PUT', path: `${BOOKING}/customer`, role: 'sales', forBuyers: false },
  createBuyerToken: { method: 'POST', path: `${EVENT}/buyer-tokens`, role: 'sales', forBuyers: false },
  wait: { method: 'POST', path: `${EVENT}/waiting`, role: 'sales', forBuyers: true },
  listWaiting: { method: 'GET', path: `${EVENT}/waiting`, role: 'viewer', forBuyers: false },
  leaveWaiting: { method: 'DELETE', path: `${EVENT}/waiting/:waitId`, role: 'sales', forBuyers: true },
  moveWaiting: { method: 'POST', path: `${EVENT}/waiting/:waitId/move`, role: 'staff', forBuyers: false },
  exportEvent: { method: 'GET', path: `${EVENT}/export`, role: 'admin', forBuyers: false },
  importEvent: {
    method: 'POST',
    path: `${EVENT}/import`,
    role: 'admin',
    forBuyers: false,
    body: 'archive',
    once: true,
  },
  checkEvent: {
    method: 'POST',
    path: '/v1/event-checks',
    role: 'admin',
    forBuyers: false,
    body: 'definition',
  },
  readSeatMap: { method: 'POST', path: '/v1/seat-maps', role: 'admin', forBuyers: false, body: 'file' },
  listKeys: { method: 'GET', path: '/v1/keys', role: 'admin', forBuyers: false },
  createKey: { method: 'POST', path: '/v1/keys', role: 'admin', forBuyers: false, once: true },
  revokeKey: { method: 'DELETE', path: '/v1/keys/:keyId', role: 'admin', forBuyers: false, once: true },
  listWebhooks: { method: 'GET', path: '/v1/webhooks', role: 'admin', forBuyers: false },
  createWebhook: { method: 'POST', path: '/v1/webhooks', role: 'admin', forBuyers: false, once: true },
  deleteWebhook: { method: 'DELETE', path: WEBHOOK, role: 'admin', forBuyers: false, once: true },
  testWebhook: { method: 'POST', path: `${WEBHOOK}/test`, role: 'admin', forBuyers: false, once: true },
  resumeWebhook: { method: 'POST', path: `${WEBHOOK}/resume`, role: 'admin', forBuyers: false },
} as const satisfies Record<string, Route>;

export type OperationName = keyof typeof ROUTES;
export const OPERATION_NAMES = Object.keys(ROUTES) as OperationName[];

export type BuyerOperationName = {
  [Name in OperationName]: (typeof ROUTES)[Name]['forBuyers'] extends true ? Name : never;
}[OperationName];

/** The calls that only a socket has. Changes and views name buyers and bookings, so buyers follow seats alone. */
export const FEED_CALLS = {
  watch: { role: 'viewer', forBuyers: false },
  unwatch: { role: 'viewer', forBuyers: false },
  watchView: { role: 'viewer', forBuyers: false },
  unwatchView: { role: 'viewer', forBuyers: false },
  watchSeats: { role: 'viewer', forBuyers: true },
  unwatchSeats: { role: 'viewer', forBuyers: true },
} as const satisfies Record<string, Pick<Route, 'role' | 'forBuyers'>>;

export type FeedCallName = keyof typeof FEED_CALLS;

export function roleAllows(role: Role, needed: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(needed);
}

/** The least role that may make this very call: overrides, house sales and blocking seats are for staff. */
export function roleFor(
  name: OperationName,
  { override, house, block }: { override?: boolean; house?: boolean; block?: boolean },
): Role {
  const { role } = ROUTES[name];
  const needsStaff = override || house || block;
  return needsStaff && !roleAllows(role, 'staff') ? 'staff' : role;
}
