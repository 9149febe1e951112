/** The largest event that is planned and sold. Anything past these is refused by name. */
export const LIMITS = {
  seats: 100_000,
  runSeats: 500,
  /** Standing areas in one venue, and their places in all. */
  areas: 100,
  standingPlaces: 250_000,
  groupSize: 16,
  /** Seats within an event's `distance` of any one seat. */
  seatsWithinDistance: 200,
  /** The same, summed over all seats. */
  pairsWithinDistance: 3_000_000,
  scenarios: 100_000,
  categories: 64,
  requests: 10_000_000,
  labelLength: 200,
  /** In seat widths, either way from the origin. */
  coordinate: 1e7,
  /** People in one booking, where it may sit in parts. */
  party: 1000,
  /** Groups on one event's waiting list. */
  waiting: 10_000,
  /** In one event. */
  allocations: 100,
  /** Requests in one call of `bookMany`. */
  batch: 1000,
  /** Events in one series. */
  series: 100,
  holdSeconds: 7 * 24 * 3600,
  webhooks: 50,
} as const;
