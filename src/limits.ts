/** The largest event that is planned and sold. Anything past these is refused by name. */
export const LIMITS = {
  seats: 100_000,
  runSeats: 500,
  groupSize: 16,
  scenarios: 100_000,
  categories: 64,
  requests: 10_000_000,
  labelLength: 200,
} as const;
