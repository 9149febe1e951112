export type {
  Availability,
  EventSummary,
  EventView,
  HallLayout,
  KeyInfo,
  Snapshot,
  Warning,
} from '../api/models';
export type { Role } from '../api/routes';
export { type ErrorCode, FullhouseError } from '../errors';
export type { EventInput } from '../event/schema';
export { explainDecision } from '../policy/explain';
export type { Booking, Change, Decision } from '../sale/schema';
export { SEAT_MARKS } from '../sale/seat-marks';
export type { Seat, SeatLabel } from '../venue/schema';
export { type Client, type ClientOptions, connect } from './client';
export type { ConnectionState } from './connection';
export type { ViewOptions, WatchOptions } from './watches';
